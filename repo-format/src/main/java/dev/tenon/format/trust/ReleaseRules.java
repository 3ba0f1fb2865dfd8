package dev.tenon.format.trust;

import dev.tenon.format.Caller;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Signer;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionTable;
import dev.tenon.format.yaml.Fields;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one commit may do to versions and labels under a policy, beyond what {@link Succession} allows anywhere. */
final class ReleaseRules {
    private static final Pattern VERSION_FILE = Pattern.compile("(objects/.*/\\d+)(\\.document|\\.deleted)?\\.yaml");
    private static final String LABELS = Layout.LABELS + ".yaml";

    private final Catalog before;
    private final Catalog after;
    private final Catalog ruling;
    private final Signer author;
    private final Caller caller;

    /** The paths that the releases of this commit account for. */
    private final Set<String> approved = new HashSet<>();

    ReleaseRules(Catalog before, Catalog after, Catalog ruling, Signer author, Caller caller) {
        this.before = before;
        this.after = after;
        this.ruling = ruling;
        this.author = author;
        this.caller = caller;
    }

    Optional<String> violation(List<String> paths) {
        List<String> labels = paths.stream()
                .filter(path -> path.startsWith(Layout.OBJECTS + "/") && path.endsWith("/" + LABELS))
                .toList();
        return first(labels, this::labels).or(() -> first(paths, this::file));
    }

    private static Optional<String> first(List<String> items, Function<String, Optional<String>> check) {
        return items.stream().map(check).flatMap(Optional::stream).findFirst();
    }

    private Optional<String> labels(String path) {
        String name = Layout.tableFor(path)
                .flatMap(after::tableAt)
                .map(VersionTable::name)
                .orElse("");
        if (!path.equals(Layout.objectFolder(name) + "/" + LABELS)) {
            return Optional.of("labels are stored in the wrong place, " + path);
        }
        Set<String> earlier = before.fields(path).items(Layout.LABELS).stream()
                .map(label -> Names.fold(label.text("label")))
                .collect(Collectors.toSet());
        Set<String> seen = new HashSet<>();
        for (Fields label : after.fields(path).items(Layout.LABELS)) {
            String text = label.text("label");
            Optional<String> reason = !seen.add(Names.fold(text))
                    ? Optional.of("the label is given twice")
                    : earlier.contains(Names.fold(text))
                            ? Optional.empty()
                            : release(name, text, label.number("number"));
            if (reason.isPresent()) {
                return Optional.of("the release " + name + "@" + text + " is not approved: " + reason.get());
            }
        }
        return Optional.empty();
    }

    private Optional<String> release(String name, String label, int number) {
        Optional<Version> root = after.version(name, number);
        Optional<SignedRelease> record =
                SignedRelease.of(after, name, label).filter(found -> Names.same(found.label(), label));
        if (root.isEmpty() || record.isEmpty()) {
            return Optional.of(root.isEmpty() ? "its version does not exist" : "it has no signatures");
        }
        ReleaseContents contents = ReleaseContents.of(after, root.get());
        approved.add(SignedRelease.path(name, label));
        for (Version member : contents.members()) {
            Stream.of("", Layout.DOCUMENT)
                    .forEach(kind ->
                            approved.add(Layout.numbered(Layout.objectFolder(member.name()), member.number(), kind)));
        }
        Manifest manifest = record.get().manifest(after, contents);
        return record.get()
                .flaw(manifest, ruling, caller)
                .or(() -> record.get().tally(manifest, ruling, caller).shortfall());
    }

    private Optional<String> file(String path) {
        String file = path.substring(path.lastIndexOf('/') + 1);
        if (path.startsWith(Veto.FOLDER + "/")) {
            return unless(
                    file.equals(Veto.file(author.designer())), "someone else's rejection or withdrawal was changed");
        }
        if (Layout.isTable(path)) {
            // A label is looked up under its table's name.
            return unless(
                    after.tableAt(path)
                            .filter(table -> path.equals(Layout.objectFolder(table.name()) + "/" + Layout.TABLE))
                            .isPresent(),
                    "the version table " + path + " names another object");
        }
        if (path.startsWith(Layout.OBJECTS + "/") && file.startsWith(SignedRelease.NOTE)) {
            return unless(
                    approved.contains(path),
                    "the signatures in " + path + " were changed, or belong to no new release");
        }
        Matcher version = VERSION_FILE.matcher(path);
        return version.matches() ? version(path, version.group(1)) : Optional.empty();
    }

    private Optional<String> version(String path, String stem) {
        if (after.info().isPublic()) {
            return unless(
                    approved.contains(path),
                    after.versionAt(stem + ".yaml").map(Version::toString).orElse(path) + " is in no approved release");
        }
        String deleted = stem + "." + Layout.DELETED + ".yaml";
        if (before.tree().exists(deleted)) {
            return Optional.of("the deleted version at " + deleted + " was replaced");
        }
        return unless(
                author.isAdministrator()
                        || !(path.equals(deleted) || before.tree().exists(path)),
                "only an administrator may delete or split a version");
    }

    private static Optional<String> unless(boolean holds, String violation) {
        return holds ? Optional.empty() : Optional.of(violation);
    }
}
