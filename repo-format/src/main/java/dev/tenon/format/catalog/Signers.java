package dev.tenon.format.catalog;

import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.signing.SshKey;
import dev.tenon.format.yaml.Fields;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The keys and roles of a database's members. Those of a designer who is no longer listed as one do not count. */
public record Signers(List<Signer> all) {
    private static final String LIST = "signers";

    public static Signers of(Catalog catalog) {
        Fields members = catalog.fields(Layout.MEMBERS);
        Set<String> administrators = folded(members.texts("administrators"));
        Set<String> others = folded(members.texts("members"));
        return new Signers(catalog.fields(Layout.SIGNERS).items(LIST).stream()
                .map(fields -> new Signer(
                        fields.text("designer"),
                        administrators.contains(Names.fold(fields.text("designer"))),
                        fields.texts("keys").stream().map(Signers::key).toList(),
                        fields.texts("roles")))
                .filter(signer -> signer.isAdministrator() || others.contains(Names.fold(signer.designer())))
                .toList());
    }

    private static Set<String> folded(List<String> names) {
        return names.stream().map(Names::fold).collect(Collectors.toSet());
    }

    private static SshKey key(String line) {
        return SshKey.parse(line)
                .orElseThrow(() -> TenonException.damaged("a key in " + Layout.SIGNERS + " is malformed"));
    }

    public void store(Catalog catalog) {
        catalog.put(
                Layout.SIGNERS,
                new Fields()
                        .put(
                                LIST,
                                all.stream()
                                        .filter(signer -> !signer.keys().isEmpty()
                                                || !signer.roles().isEmpty())
                                        .sorted(Comparator.comparing(Signer::designer))
                                        .map(signer -> new Fields()
                                                .put("designer", signer.designer())
                                                .put(
                                                        "keys",
                                                        signer.keys().stream()
                                                                .map(SshKey::toString)
                                                                .toList())
                                                .put("roles", signer.roles()))
                                        .toList()));
    }

    /** Anyone else has no keys and no roles. */
    public Signer named(String designer) {
        return all.stream()
                .filter(signer -> Names.same(signer.designer(), designer))
                .findFirst()
                .orElse(new Signer(designer, false, List.of(), List.of()));
    }

    public Signers with(Signer signer) {
        return new Signers(Stream.concat(
                        all.stream().filter(other -> !Names.same(other.designer(), signer.designer())),
                        Stream.of(signer))
                .toList());
    }

    public List<Signer> withKeys() {
        return all.stream().filter(signer -> !signer.keys().isEmpty()).toList();
    }

    public List<Signer> administrators() {
        return withKeys().stream().filter(Signer::isAdministrator).toList();
    }

    /** What would let one person count twice. */
    public Optional<String> ambiguity() {
        Set<String> names = new HashSet<>();
        Map<String, String> owners = new HashMap<>();
        for (Signer signer : all) {
            if (!names.add(Names.fold(signer.designer()))) {
                return Optional.of(signer.designer() + " is listed twice");
            }
            for (String key : Set.copyOf(signer.fingerprints())) {
                String other = owners.put(key, signer.designer());
                if (other != null) {
                    return Optional.of(other + " and " + signer.designer() + " have the same key, " + key);
                }
            }
        }
        return Optional.empty();
    }
}
