package dev.tenon.core.operations.daily;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Removal;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a designer has named with {@code PATH|NAME…}. An open object of that name comes before a path.
 *
 * @param paths from the workspace's top; a folder stands for all in it, and the empty path for everything
 */
public record Selection(List<Version> objects, List<String> paths) {
    public static Selection of(Workspace workspace, Path folder, List<String> words) {
        OpenVersions open = new OpenVersions(workspace.databases());
        List<Version> objects = new ArrayList<>();
        List<String> paths = new ArrayList<>();
        for (String word : words) {
            open.of(word)
                    .or(() -> word.endsWith("@") ? open.of(word.substring(0, word.length() - 1)) : Optional.empty())
                    .ifPresentOrElse(objects::add, () -> paths.add(path(workspace, folder, word)));
        }
        return new Selection(objects, paths);
    }

    /** Where the drive takes several spellings for one file or folder, this is the one under which it was saved. */
    public static String path(Workspace workspace, Path folder, String word) {
        String typed = asTyped(workspace, folder, word);
        WorkingFiles files = workspace.files();
        OpenVersions open = new OpenVersions(workspace.databases());
        boolean ignoresCase = files.isRespelling(typed, typed.toUpperCase(Locale.ROOT))
                || files.isRespelling(typed, typed.toLowerCase(Locale.ROOT));
        List<Version> owners =
                ignoresCase && Files.isDirectory(workspace.root().resolve(typed)) ? open.all() : open.at(typed);

        List<String> saved = owners.stream()
                .flatMap(owner -> OpenVersions.paths(owner).stream())
                .map(path -> start(path, typed))
                .distinct()
                .toList();
        return saved.contains(typed)
                ? typed
                : saved.stream()
                        .filter(path -> files.isRespelling(path, typed))
                        .findFirst()
                        .orElse(typed);
    }

    public static String asTyped(Workspace workspace, Path folder, String word) {
        return workspace.files().relative(folder, word.replace('\\', '/'));
    }

    /** As many of a path's names as the other has. */
    static String start(String path, String other) {
        return Stream.of(path.split("/", -1)).limit(other.split("/", -1).length).collect(Collectors.joining("/"));
    }

    boolean isEmpty() {
        return objects.isEmpty() && paths.isEmpty();
    }

    boolean names(String object) {
        return objects.stream().anyMatch(version -> Names.same(version.name(), object));
    }

    boolean covers(String path) {
        return paths.stream().anyMatch(named -> isUnder(path, named));
    }

    static boolean isUnder(String path, String named) {
        return named.isEmpty() || path.equals(named) || path.startsWith(named + "/");
    }

    /** The open versions that have a file or their document at or under a path. */
    static List<Version> owners(OpenVersions open, String named) {
        List<Version> exact = named.isEmpty()
                ? List.of()
                : open.at(named).stream()
                        .filter(version -> OpenVersions.paths(version).contains(named))
                        .toList();
        return !exact.isEmpty()
                ? exact
                : open.all().stream()
                        .filter(version -> OpenVersions.paths(version).stream().anyMatch(path -> isUnder(path, named)))
                        .toList();
    }

    static TenonException unknown(Workspace workspace, String named) {
        if (!named.isEmpty() && workspace.files().exists(named)) {
            return TenonException.refused(
                    "untracked",
                    "Tenon does not track " + named,
                    "'tenon add " + Phrases.typed(named) + "' adds it to the design.");
        }
        for (Removal removal : Removal.pending(workspace.databases())) {
            if (removal.renamedTo().isEmpty()
                    && (Names.same(removal.name(), named)
                            || workspace
                                    .databases()
                                    .evenIfDeleted(removal.last())
                                    .filter(last -> OpenVersions.paths(last).contains(named))
                                    .isPresent())) {
                return TenonException.refused(
                        "not_found",
                        named + " was removed with 'tenon rm " + Phrases.typed(removal.name()) + "'",
                        "'tenon undo' takes that back, and 'tenon history' shows what came after it.");
            }
        }
        List<String> known = new OpenVersions(workspace.databases())
                .all().stream()
                        .flatMap(version -> Stream.concat(
                                Stream.of(version.name()),
                                version.files().stream().map(FileEntry::path)))
                        .toList();
        return TenonException.refused(
                "not_found",
                "'" + named + "' is neither an open object nor a tracked file",
                Spelling.suggestion(named, known) + "'tenon list --open' shows the objects.");
    }
}
