package dev.tenon.format.catalog;

import dev.tenon.format.TenonException;
import dev.tenon.format.yaml.Fields;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Who must agree to a release into a database.
 *
 * @param required how many people of each role
 */
public record Policy(SortedMap<String, Integer> required) {
    /** The role that every member has. */
    public static final String ANY = "any";

    public static final int MAX_COUNT = 99;
    private static final String REQUIRE = "require";
    private static final Pattern ROLE = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}_-]{0,63}");

    public static boolean isRole(String text) {
        return ROLE.matcher(text).matches();
    }

    public static Optional<Policy> of(Catalog catalog) {
        return catalog.tree().exists(Layout.POLICY)
                ? Optional.of(read(catalog.fields(Layout.POLICY)))
                : Optional.empty();
    }

    public static Policy read(Fields fields) {
        SortedMap<String, Integer> required = new TreeMap<>();
        fields.items(REQUIRE).forEach(item -> required.merge(item.text("role"), item.number("count"), Math::max));
        if (required.isEmpty() || required.values().stream().anyMatch(count -> count < 1 || count > MAX_COUNT)) {
            throw TenonException.damaged("the policy is malformed");
        }
        return new Policy(required);
    }

    public Fields fields() {
        return new Fields()
                .put(
                        REQUIRE,
                        required.entrySet().stream()
                                .map(need ->
                                        new Fields().put("role", need.getKey()).put("count", need.getValue()))
                                .toList());
    }

    /** Also raises the format, so that no Tenon which knows nothing of policies writes around it. */
    public void store(Catalog catalog) {
        catalog.put(Layout.POLICY, fields());
        catalog.put(Layout.INFO, catalog.info().fields().put("format", DatabaseInfo.SIGNED_FORMAT));
    }

    /** Whether this member's approval can fill any place. */
    public boolean asks(Signer signer) {
        return required.keySet().stream().anyMatch(signer::has);
    }

    /** How many of each role are lacking once each of these different people has taken the one place where they help most. */
    public SortedMap<String, Integer> lacking(List<Signer> approving) {
        // Named roles first, so that what is reported as lacking is the easiest to supply.
        List<String> places = required.keySet().stream()
                .sorted(Comparator.comparing(ANY::equals))
                .flatMap(role -> Collections.nCopies(required.getOrDefault(role, 0), role).stream())
                .toList();
        Map<Signer, String> seated = new HashMap<>();
        SortedMap<String, Integer> lacking = new TreeMap<>();
        for (String role : places) {
            if (!fill(role, approving, seated, new HashSet<>())) {
                lacking.merge(role, 1, Integer::sum);
            }
        }
        return lacking;
    }

    /** Someone who has a place may move, if another can take it over. */
    private static boolean fill(String role, List<Signer> people, Map<Signer, String> seated, Set<Signer> tried) {
        for (Signer person : people) {
            if (person.has(role) && tried.add(person)) {
                String left = seated.get(person);
                if (left == null || fill(left, people, seated, tried)) {
                    seated.put(person, role);
                    return true;
                }
            }
        }
        return false;
    }

    /** As it is typed: {@code any=1, quality=1}. */
    public static String spelled(Map<String, Integer> counts) {
        return counts.entrySet().stream()
                .map(need -> need.getKey() + "=" + need.getValue())
                .collect(Collectors.joining(", "));
    }

    @Override
    public String toString() {
        return spelled(required);
    }
}
