package dev.tenon.format.catalog;

import static java.util.Objects.requireNonNull;

import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** What may not change from one state of a shared database to a later one, whoever pushes it. */
public final class Succession {
    private static final Pattern VERSION_FILE = Pattern.compile("(objects/.*/\\d+)(\\.document|\\.deleted)?\\.yaml");

    public static final String REWRITTEN = "its history was rewritten";

    private Succession() {}

    /**
     * What each commit up to {@code tip} breaks, after {@code start} or from the first. This also finds a breach that
     * a later commit hides.
     */
    public static List<String> violations(Store store, @Nullable Catalog start, ObjectId tip) {
        ObjectId known = start == null ? null : start.commit();
        if (known != null && !Commits.leadsTo(store, known, tip)) {
            return List.of(REWRITTEN);
        }
        List<String> violations = new ArrayList<>();
        Catalog before = start;
        for (ObjectId commit : Commits.line(store, known, tip)) {
            Catalog after = new Catalog(store, commit);
            if (before != null) {
                violation(store, before, after)
                        .ifPresent(violation -> violations.add(violation + ", in commit " + commit.name() + " by "
                                + after.lastOperation().designer()));
            }
            before = after;
        }
        return violations;
    }

    /** The first rule that the step from {@code before} to {@code after} breaks, if any. */
    public static Optional<String> violation(Store store, Catalog before, Catalog after) {
        if (!before.info().id().equals(after.info().id()) || !before.name().equals(after.name())) {
            return Optional.of("it has become another database");
        }
        if (!Commits.leadsTo(store, requireNonNull(before.commit()), requireNonNull(after.commit()))) {
            return Optional.of(REWRITTEN);
        }
        for (String path : Tree.differences(before.tree(), after.tree())) {
            Optional<String> violation =
                    before.tree().exists(path) ? violation(path, before, after) : violationByNew(path, before);
            if (violation.isPresent()) {
                return violation;
            }
        }
        return Optional.empty();
    }

    /** Decided by the path alone, so that a fetch need not read the versions that it brings. */
    private static Optional<String> violationByNew(String path, Catalog before) {
        Optional<VersionTable> table = Layout.tableFor(path).flatMap(before::tableAt);
        if (table.isEmpty()) {
            return Optional.empty();
        }
        String file = path.substring(path.lastIndexOf('/') + 1);
        int number = Layout.numberIn(file, ".yaml");
        if (number > 0 && number < table.get().next()) {
            return Optional.of(
                    "the version number " + number + " of " + table.get().name() + " was given out again");
        }
        return Optional.empty();
    }

    private static Optional<String> violation(String path, Catalog before, Catalog after) {
        if (path.equals(Layout.INFO)
                && after.fields(path).number("format") < before.fields(path).number("format")) {
            return Optional.of("its format was lowered");
        }
        if (path.startsWith(Layout.ORDERS + "/")
                && Layout.numberIn(path.substring(path.lastIndexOf('/') + 1), ".yaml") > 0) {
            return Optional.of("the change order " + path + " was changed or removed");
        }
        if (Layout.isTable(path)) {
            VersionTable table = before.tableAt(path).orElseThrow();
            return after.tableAt(path).map(VersionTable::next).orElse(0) < table.next()
                    ? Optional.of("version numbers of " + table.name() + " were given back")
                    : Optional.empty();
        }
        if (path.endsWith("/" + Layout.LABELS + ".yaml")) {
            List<String> kept = labels(after, path);
            return labels(before, path).stream()
                    .filter(label -> !kept.contains(label))
                    .findFirst()
                    .map(label -> "the label " + label + " was moved or removed");
        }
        Matcher file = VERSION_FILE.matcher(path);
        if (!file.matches()) {
            return Optional.empty();
        }
        Optional<Version> was = descriptor(before, file.group(1));
        Optional<Version> is = descriptor(after, file.group(1));
        String what =
                was.map(version -> version.state() + " version " + version).orElse(path);
        if (is.isEmpty() || (before.info().isPublic() && !after.tree().exists(path))) {
            return Optional.of("the " + what + " was deleted");
        }
        // A project's administrator may delete a version or split it from its parent; nothing else changes one.
        boolean allowed = !before.info().isPublic()
                && file.group(2) == null
                && was.isPresent()
                && (is.get().equals(was.get()) || is.get().equals(was.get().withParent(0)));
        return allowed ? Optional.empty() : Optional.of("the " + what + " was changed");
    }

    private static Optional<Version> descriptor(Catalog catalog, String stem) {
        return catalog.versionAt(stem + ".yaml").or(() -> catalog.versionAt(stem + "." + Layout.DELETED + ".yaml"));
    }

    private static List<String> labels(Catalog catalog, String path) {
        return catalog.fields(path).items(Layout.LABELS).stream()
                .map(label -> label.text("label") + " of version " + label.number("number"))
                .toList();
    }
}
