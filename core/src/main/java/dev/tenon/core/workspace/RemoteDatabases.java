package dev.tenon.core.workspace;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.database.PrivateDatabase;
import dev.tenon.format.database.Remote;
import dev.tenon.format.database.SharedDatabase;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** One command's way to the shared databases: their last fetched states, fetching, and their files' content. */
public final class RemoteDatabases {
    private final Workspace workspace;
    private final PrivateDatabase database;
    private final Map<String, SharedDatabase> shared = new ConcurrentHashMap<>();
    private boolean contacted;

    RemoteDatabases(Workspace workspace, PrivateDatabase database) {
        this.workspace = workspace;
        this.database = database;
    }

    Databases beside(Catalog own) {
        Map<String, Supplier<Catalog>> sources = new LinkedHashMap<>();
        Remote.listIn(own)
                .forEach(remote ->
                        sources.put(remote.name(), () -> shared(remote).catalog()));
        return new Databases(own, sources);
    }

    public List<Remote> all() {
        return Remote.listIn(database.catalog());
    }

    public SharedDatabase named(String name) {
        if (name.equals(DatabaseInfo.PRIVATE)) {
            throw TenonException.refused(
                    "not_shared", "this needs a shared database, and private is not one", "Name a project or public.");
        }
        return all().stream()
                .filter(remote -> remote.name().equals(name))
                .findAny()
                .map(this::shared)
                .orElseThrow(() -> workspace.databases().unknown(name));
    }

    private SharedDatabase shared(Remote remote) {
        return shared.computeIfAbsent(remote.id() + remote.location().text(), key -> database.shared(remote));
    }

    /** Fetches every shared catalog, and goes on past those that fail. */
    public FetchResult fetch() {
        return workspace.locked(() -> {
            Map<String, TenonException> failures = new LinkedHashMap<>();
            for (Remote remote : all()) {
                try {
                    shared(remote).fetch();
                    contacted = true;
                } catch (TenonException e) {
                    failures.put(remote.name(), e);
                }
            }
            database.tidy();
            return new FetchResult(failures, workspace.reporter());
        });
    }

    /** Whether a shared database has been reached since this was last asked, so that messages may have come. */
    public boolean takeContact() {
        boolean was = contacted;
        contacted = false;
        return was;
    }

    /** Makes sure that the versions' files are in the local store, fetching only what it lacks. */
    public void download(Collection<Version> versions) {
        Map<String, List<FileEntry>> wanted = new TreeMap<>();
        for (Version version : versions) {
            if (!version.id().isPrivate()) {
                wanted.computeIfAbsent(version.database(), name -> new ArrayList<>())
                        .addAll(version.files());
            }
        }
        wanted.forEach((name, entries) -> {
            if (!entries.stream().allMatch(database.content()::has)) {
                workspace.locked(() -> {
                    named(name).download(entries);
                    return name;
                });
            }
        });
    }

    /** One small file of a version, fetched if need be. */
    public byte[] read(Version version, FileEntry file) {
        if (!version.id().isPrivate() && !database.content().has(file)) {
            workspace.locked(() -> {
                named(version.database()).download(List.of(file));
                return file;
            });
        }
        return database.content().bytes(file);
    }

    void reached() {
        contacted = true;
    }
}
