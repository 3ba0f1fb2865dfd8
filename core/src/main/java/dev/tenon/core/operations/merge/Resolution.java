package dev.tenon.core.operations.merge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.NodeParser;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.TextMerge;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Resolves a merge's conflicts by choosing a side for each. */
public final class Resolution {
    private final Change change;
    private final Version version;
    private final List<Conflict> conflicts;
    private final Map<String, FileEntry> files;
    private Document document;

    /** {@code version} is open and transient. */
    public Resolution(Change change, Version version) {
        this.change = change;
        this.version = version;
        conflicts = Conflict.of(change.databases(), version);
        files = FileMerge.byPath(version.files());
        document = change.databases().document(version);
    }

    public List<Conflict> conflicts() {
        return conflicts;
    }

    /** The conflicts that a word names: by their whole name, their last keys, or a path from {@code folder}. */
    public List<Conflict> named(Path folder, String word) {
        Optional<String> path = change.workspace().files().pathIfAny(folder, word);
        List<Conflict> found = conflicts.stream()
                .filter(conflict -> conflict.name().equals(word)
                        || (conflict.kind() != Conflict.Kind.VALUE
                                && path.filter(typed -> typed.equals(conflict.name())
                                                || change.workspace().files().isRespelling(typed, conflict.name()))
                                        .isPresent()))
                .toList();
        if (found.isEmpty()) {
            found = conflicts.stream()
                    .filter(conflict -> conflict.kind() == Conflict.Kind.VALUE
                            && conflict.name().endsWith("." + word))
                    .toList();
            if (found.size() != 1) {
                throw TenonException.refused(
                        "not_found",
                        "'" + word + "' does not name one conflict of " + version,
                        conflicts.isEmpty()
                                ? "It has none."
                                : "It has "
                                        + Phrases.some(conflicts.stream()
                                                .map(Conflict::name)
                                                .toList()) + ".");
            }
        }
        return found;
    }

    /** Ours is what the version holds now, which the designer may have reworked since the merge. */
    public Version choose(Collection<Conflict> ours, Collection<Conflict> theirs) {
        if (ours.isEmpty() && theirs.isEmpty()) {
            return version;
        }
        ours.forEach(conflict -> settle(conflict, true));
        theirs.forEach(conflict -> settle(conflict, false));
        Conflict.store(
                change.catalog(),
                version.id(),
                conflicts.stream()
                        .filter(conflict -> !ours.contains(conflict) && !theirs.contains(conflict))
                        .toList());
        return new Merge(change).save(version, document, List.copyOf(files.values()));
    }

    private void settle(Conflict conflict, boolean ours) {
        if (conflict.kind() == Conflict.Kind.TEXT) {
            files.computeIfPresent(conflict.name(), (path, file) -> withoutMarkers(file, ours));
        } else if (conflict.kind() == Conflict.Kind.FILE) {
            conflict.beside().ifPresent(this::removeUnlessEdited);
            if (!ours) {
                files.compute(conflict.name(), (path, file) -> conflict.theirFile());
            }
        } else if (!ours) {
            Object value = conflict.theirs().isEmpty()
                    ? null
                    : DocumentValues.of(
                            conflict.path(),
                            NodeParser.parse(conflict.theirs(), conflict.other().toString()));
            document = DocumentMerge.saying(document, conflict.path(), value);
        }
    }

    private FileEntry withoutMarkers(FileEntry file, boolean ours) {
        String chosen = TextMerge.choose(new String(change.content().bytes(file), ISO_8859_1), ours);
        if (TextMerge.hasMarkers(chosen)) {
            throw TenonException.refused(
                    "unresolved_conflicts",
                    "the markers in " + file.path() + " have been edited, so the two sides cannot be told apart",
                    "Remove the rest of them by hand, and save with 'tenon replace'.");
        }
        return change.content().save(file.path(), chosen.getBytes(ISO_8859_1)).withExecutable(file.executable());
    }

    private void removeUnlessEdited(FileEntry beside) {
        WorkingFiles disk = change.workspace().files();
        files.remove(beside.path());
        if (disk.holds(beside)) {
            change.put(beside.path(), null);
        } else if (disk.exists(beside.path())) {
            change.workspace().reporter().note(beside.path() + " has been edited, so it stays");
        }
    }
}
