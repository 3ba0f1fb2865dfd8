package dev.tenon.core.operations.naming;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.TenonException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Says what a typed word means: an object of that name, or else the objects that have a file or folder there. */
public final class NameLookup {
    /**
     * What one word means.
     *
     * @param objects never empty; several where a folder or a shared file was named
     * @param path relative to the workspace, if the word was a path; the empty text is the top folder
     */
    public record Named(List<Reference> objects, Optional<String> path) {}

    private final Workspace workspace;
    private final Path folder;
    private final List<Databases> states;

    /** {@code folder} is where relative paths start. */
    public NameLookup(Workspace workspace, Path folder) {
        this(workspace, folder, List.of(workspace.databases()));
    }

    /** Looks in several states of the databases, such as a past one and today's, and takes the first answer. */
    public NameLookup(Workspace workspace, Path folder, List<Databases> states) {
        this.workspace = workspace;
        this.folder = folder;
        this.states = states;
    }

    /** The one version that a word names. A path with several owners is refused. */
    public Reference one(String word) {
        List<Reference> objects = of(word).objects();
        if (objects.size() > 1) {
            throw TenonException.refused(
                    "several_owners",
                    "'" + word + "' belongs to more than one object: " + Phrases.some(objects),
                    "Name the one that you mean.");
        }
        return objects.get(0);
    }

    /** Every object that some words name, once each. */
    public List<Reference> all(List<String> words) {
        return words.stream()
                .flatMap(word -> of(word).objects().stream())
                .distinct()
                .toList();
    }

    /** A word that is neither object nor path comes back as a name, for the caller to fetch or to miss. */
    public Named of(String word) {
        Optional<Named> owned = asPath(word);
        if (owned.isEmpty() && isFile(word) && !isObject(word)) {
            throw TenonException.refused(
                    "not_found",
                    "'" + word + "' is a file that belongs to no object",
                    "'tenon add' makes it part of the design.");
        }
        return owned.orElseGet(() -> new Named(List.of(Reference.parse(word)), Optional.empty()));
    }

    /** Empty unless the word is a path that some object has. It may end as a name does: {@code a.step@rover:3}. */
    public Optional<Named> asPath(String word) {
        if (isObject(word)) {
            return Optional.empty();
        }
        return owned(word, Reference::to)
                .or(() -> parsed(word)
                        .filter(typed -> !typed.isBare() && isSpelledAsPath(typed.name()))
                        .flatMap(typed ->
                                owned(typed.name(), name -> new Reference(name, typed.database(), typed.selector()))));
    }

    /** Whether the word names an object, or a version that has been deleted. */
    public boolean isObject(String word) {
        return parsed(word)
                .filter(typed -> states.stream().anyMatch(databases -> knows(databases, typed)))
                .isPresent();
    }

    private static boolean knows(Databases databases, Reference typed) {
        return databases.names().stream()
                .map(databases::catalog)
                .anyMatch(catalog -> catalog.has(typed.name())
                        || (!typed.isBare() && catalog.table(typed.name()).next() > 1));
    }

    /** The word as a path relative to the workspace, whether or not anything is there. Empty if it leads outside. */
    public Optional<String> path(String word) {
        return workspace.files().pathIfAny(folder, word);
    }

    /** Whether the word leads to an ordinary file in the workspace, tracked or not. */
    public boolean isFile(String word) {
        return path(word)
                .map(workspace.root()::resolve)
                .filter(Files::isRegularFile)
                .isPresent();
    }

    private Optional<Named> owned(String word, Function<String, Reference> naming) {
        return path(word).flatMap(path -> {
            boolean surely = word.contains("/") || word.contains("\\");
            boolean mayBeFolder = surely || Files.isDirectory(workspace.root().resolve(path));
            for (Databases databases : states) {
                List<String> names = PathOwners.open(databases, path, mayBeFolder);
                names = names.isEmpty() && isSpelledAsPath(word) ? PathOwners.closed(databases, path, surely) : names;
                if (!names.isEmpty()) {
                    return Optional.of(new Named(names.stream().map(naming).toList(), Optional.of(path)));
                }
            }
            return Optional.empty();
        });
    }

    private static boolean isSpelledAsPath(String word) {
        return word.chars().anyMatch(c -> c == '/' || c == '\\' || c == '.');
    }

    private static Optional<Reference> parsed(String word) {
        try {
            return Optional.of(Reference.parse(word));
        } catch (TenonException noName) {
            return Optional.empty();
        }
    }
}
