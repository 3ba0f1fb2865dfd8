package dev.tenon.core.operations.timeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.lineage.Renaming;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Operation;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.git.Tree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A version as one operation left it.
 *
 * @param before what it was made from: itself before it was saved over, its source, or its parent
 * @param state the database after the operation
 * @param earlier the database that has {@code before}
 */
record SavedVersion(Version version, Catalog state, Optional<Version> before, Catalog earlier) {

    private static final Pattern DESCRIPTOR = Pattern.compile(Layout.OBJECTS + "/.*/\\d+\\.yaml");

    /** The versions that an operation made, gave other content, or committed. */
    static List<SavedVersion> by(Operation operation, Databases databases) {
        Catalog after = operation.result();
        Catalog before = operation.previous().orElse(operation).result();
        boolean isCommit = operation.command().equals("commit");
        List<SavedVersion> saved = new ArrayList<>();
        for (String path : Tree.differences(before.tree(), after.tree())) {
            if (DESCRIPTOR.matcher(path).matches()) {
                // A commit takes over what was saved without a reason before it, as by 'mv'.
                Optional<Version> was = before.versionAt(path)
                        .filter(old -> !isCommit
                                || !old.isTransient()
                                || !old.provenance().message().isEmpty());
                after.versionAt(path)
                        .filter(is -> !was.map(Version::identity).equals(Optional.of(is.identity())))
                        .map(is ->
                                was.isPresent() ? new SavedVersion(is, after, was, before) : made(is, after, databases))
                        .ifPresent(saved::add);
            }
        }
        saved.sort(Comparator.comparing(one -> one.version.id()));
        return saved;
    }

    private static SavedVersion made(Version version, Catalog state, Databases databases) {
        Optional<Version> source = version.id().isPrivate() ? databases.origin(version) : Optional.empty();
        Optional<Version> parent = version.parent() == 0
                ? underFormerName(version, state)
                : state.evenIfDeleted(version.name(), version.parent());
        return source.map(origin -> new SavedVersion(version, state, source, databases.catalog(origin.database())))
                .orElseGet(() -> new SavedVersion(version, state, parent, state));
    }

    private static Optional<Version> underFormerName(Version first, Catalog state) {
        return Renaming.formerName(state, first.name()).flatMap(name -> Defaults.of(state, name));
    }

    /** Whether it stands for all that was saved in the version so far, and not just for the last step. */
    boolean isWhole() {
        return before.filter(was -> was.id().equals(version.id())).isEmpty();
    }

    /** False for a mere copy, and for an assembly that only follows its parts. */
    boolean isEdit() {
        return !FileEntry.same(filesBefore(), filesAfter());
    }

    List<FileEntry> filesBefore() {
        return before.map(was -> withDocument(was, earlier)).orElse(List.of());
    }

    List<FileEntry> filesAfter() {
        return withDocument(version, state);
    }

    private static List<FileEntry> withDocument(Version version, Catalog catalog) {
        FileEntry document = FileEntry.of(
                version.body().documentPath(), catalog.document(version.id()).getBytes(UTF_8));
        return Stream.concat(Stream.of(document), version.files().stream()).toList();
    }
}
