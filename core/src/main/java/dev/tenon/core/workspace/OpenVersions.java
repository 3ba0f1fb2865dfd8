package dev.tenon.core.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.UsedByIndex;
import dev.tenon.format.Names;
import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Index;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which version of each object is open, and which objects have a file at each path. Part of the private catalog. */
public final class OpenVersions {
    public static final String INDEX = "workspace/open";

    private final Databases databases;
    private final Index open;
    private final Index owners;

    public OpenVersions(Databases databases) {
        this.databases = databases;
        open = databases.own().index(INDEX);
        owners = databases.own().index("workspace/paths");
    }

    /** A version stays open when it is deleted from a project, until another takes its place. */
    public Optional<Version> of(String name) {
        return open.get(name).stream().findAny().map(place -> version(name, place));
    }

    private Version version(String name, String place) {
        VersionId id = VersionId.parse(name, place);
        return databases
                .evenIfDeleted(id)
                .orElseThrow(() -> TenonException.database(
                        "not_fetched", "the open version " + id + " is not in the fetched state", "Run 'tenon sync'."));
    }

    public boolean isOpen(Version version) {
        return open.get(version.name()).contains(version.id().place());
    }

    /** In order of name. */
    public List<Version> all() {
        return Parallel.map(
                List.copyOf(open.all().entrySet()),
                row -> version(row.getKey(), row.getValue().iterator().next()));
    }

    /** The open versions of other objects that refer to an object. */
    public Stream<Version> users(String name) {
        return databases.names().stream()
                .flatMap(database -> UsedByIndex.users(databases.catalog(database), name).stream())
                .map(Names::fold)
                .distinct()
                .filter(user -> !Names.same(user, name))
                .flatMap(user -> of(user).stream())
                .filter(user -> !UsedByIndex.references(user, name).isEmpty());
    }

    public boolean isTracked(String path) {
        return at(path).stream().anyMatch(version -> paths(version).contains(path));
    }

    /** The open versions that have a file or their document at a path, in any case. */
    public List<Version> at(String path) {
        return owners.get(path).stream().flatMap(name -> of(name).stream()).toList();
    }

    /** {@code previous} is the object's open version as it was, before any change to its descriptor. */
    public void set(Version version, @Nullable Version previous) {
        String key = Names.fold(version.name());
        Set<String> paths = paths(version);
        Set<String> before = previous == null ? Set.of() : paths(previous);
        before.stream().filter(path -> !paths.contains(path)).forEach(path -> owners.remove(path, key));
        paths.stream().filter(path -> !before.contains(path)).forEach(path -> owners.add(path, key));
        if (!isOpen(version)) {
            List.copyOf(open.get(key)).forEach(place -> open.remove(key, place));
            open.add(key, version.id().place());
        }
    }

    /** Touches no file. */
    public void close(Version version) {
        paths(version).forEach(path -> owners.remove(path, Names.fold(version.name())));
        open.remove(version.name(), version.id().place());
    }

    public static Set<String> paths(Version version) {
        Set<String> paths = new LinkedHashSet<>();
        paths.add(version.body().documentPath());
        version.files().forEach(file -> paths.add(file.path()));
        return paths;
    }

    /** Everything that a version puts in a workspace: its document first, then its files. */
    public static List<FileEntry> entries(Databases databases, Version version) {
        String path = version.body().documentPath();
        if (!Document.isDocumentPath(path)) {
            throw TenonException.damaged("the document of " + version + " claims the path " + path);
        }
        List<FileEntry> entries = new ArrayList<>();
        entries.add(FileEntry.of(path, databases.text(version).getBytes(UTF_8)));
        entries.addAll(version.files());
        return entries;
    }
}
