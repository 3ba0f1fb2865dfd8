package dev.tenon.core.workspace;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.team.Members;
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
import java.util.function.Consumer;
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
            FetchResult result = each(SharedDatabase::fetch);
            database.tidy();
            return result;
        });
    }

    /** The same for a command that only reads. Beside a writer it sees the newest states, but does not keep them. */
    public FetchResult refresh() {
        return workspace.lockedOrElse(this::fetch, () -> each(SharedDatabase::glance));
    }

    /** As {@link #refresh()}, for one database. */
    public Catalog refresh(String name) {
        return workspace.lockedOrElse(named(name)::fetch, named(name)::glance);
    }

    /** What is written must rest on states that the workspace keeps. */
    void forgetGlances() {
        shared.values().forEach(SharedDatabase::forgetGlance);
    }

    private FetchResult each(Consumer<SharedDatabase> fetching) {
        Map<String, TenonException> failures = new LinkedHashMap<>();
        for (Remote remote : all()) {
            try {
                fetching.accept(shared(remote));
                contacted = true;
            } catch (TenonException e) {
                failures.put(remote.name(), e);
            }
        }
        return new FetchResult(failures, workspace.reporter());
    }

    /** Whether a shared database has been reached since this was last asked, so that messages may have come. */
    public boolean takeContact() {
        boolean was = contacted;
        contacted = false;
        return was;
    }

    /** Makes sure that the versions' files are in the local store, fetching only what it lacks. It needs no lock. */
    public void download(Collection<Version> versions) {
        Map<String, List<FileEntry>> wanted = new TreeMap<>();
        for (Version version : versions) {
            if (!version.id().isPrivate()) {
                wanted.computeIfAbsent(version.database(), name -> new ArrayList<>())
                        .addAll(version.files());
            }
        }
        wanted.forEach(this::obtain);
    }

    /** One small file of a version, fetched if need be. */
    public byte[] read(Version version, FileEntry file) {
        if (!version.id().isPrivate()) {
            obtain(version.database(), List.of(file));
        }
        return database.content().bytes(file);
    }

    /** All content of a shared database is asked for here, whether or not it was fetched before. */
    private synchronized void obtain(String name, List<FileEntry> files) {
        SharedDatabase source = named(name);
        requireAccess(source.catalog());
        if (!files.stream().allMatch(database.content()::has)) {
            source.download(files);
        }
    }

    /** Refuses versions whose files are not for this designer. */
    public void requireAccess(Databases databases, List<Version> versions) {
        versions.stream()
                .map(Version::database)
                .distinct()
                .map(databases::catalog)
                .forEach(this::requireAccess);
    }

    /** A project with a list of members gives its files to them alone. */
    private void requireAccess(Catalog catalog) {
        if (!catalog.info().isPrivate() && !catalog.info().isPublic()) {
            Members members = Members.of(catalog);
            if (!members.members().isEmpty()) {
                members.requireMember(workspace.caller().designer());
            }
        }
    }

    void reached() {
        contacted = true;
    }
}
