package dev.tenon.core.operations.status;

import dev.tenon.core.base.document.Keys;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.UsedByIndex;
import dev.tenon.core.model.notification.Interdependencies;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.files.CacheFile;
import dev.tenon.format.Names;
import dev.tenon.format.Parallel;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Index;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.git.Tree;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Keeps a cache of every open object, and works out again only those that the operations since can have touched. */
final class OpenObjects {
    /** Tables whose keys are objects that a change to the table concerns. */
    private static final List<String> INDEXES = List.of(OpenVersions.INDEX, Interdependencies.INDEX);

    /** Raise this when {@link OpenObject} stores anything else. */
    private static final int LAYOUT = 3;

    /** Working out one object takes about as long as writing this many. */
    private static final int WRITES_FOR_ONE = 20;

    private final Binder binder;
    private final Databases databases;
    private final Path file;
    private final Findings findings;

    /** What the cache file holds. It stays in memory for as long as the workspace's folder does. */
    private static final class Findings {
        String setting = "";
        List<String> states = List.of();
        final OpenTable objects = new OpenTable();

        /** The objects that were worked out since the file was written. */
        final Set<String> unsaved = new HashSet<>();
    }

    OpenObjects(Workspace workspace, Binder binder) {
        this.binder = binder;
        databases = binder.databases();
        file = workspace.stateFile("cache").resolve("open-objects");
        findings = workspace.folder().remembered(Findings.class, Findings::new);
    }

    OpenTable all() {
        List<String> states = databases.names().stream()
                .map(name -> databases.catalog(name).stateId().orElseThrow())
                .toList();
        String setting =
                LAYOUT + " " + databases.names() + " " + binder.context().choices();
        OpenTable objects = findings.objects;
        boolean inMemory = findings.setting.equals(setting);
        List<String> cached = inMemory ? findings.states : load(setting);
        // Until they are brought up to date, the objects are those of no state.
        findings.setting = "";
        if (!cached.equals(states)) {
            OpenVersions open = new OpenVersions(databases);
            Optional<Set<String>> touched = touchedSince(cached);
            List<Version> stale;
            if (touched.isPresent()) {
                stale = new ArrayList<>();
                for (String name : touched.get()) {
                    open.of(name).ifPresentOrElse(stale::add, () -> objects.remove(name));
                }
            } else {
                objects.clear();
                stale = open.all();
            }
            Parallel.map(stale, new OpenObjectReader(binder, open)::read).forEach(objects::put);
            stale.forEach(version -> findings.unsaved.add(version.name()));
            // A file of an earlier state still serves, so a process that stays need not write it after each operation.
            if (!inMemory || (long) findings.unsaved.size() * WRITES_FOR_ONE >= objects.size()) {
                save(setting, states);
            }
        }
        findings.setting = setting;
        findings.states = states;
        return objects;
    }

    /** Folded names; empty if there is no telling. */
    private Optional<Set<String>> touchedSince(List<String> states) {
        if (states.isEmpty()) {
            return Optional.empty();
        }
        Set<String> changed = new HashSet<>();

        for (int i = 0; i < states.size(); i++) {
            Catalog now = databases.catalog(databases.names().get(i));
            Optional<Catalog> then = now.at(states.get(i));
            if (then.isEmpty()) {
                return Optional.empty();
            }
            for (String path : Tree.differences(then.get().tree(), now.tree())) {
                Layout.tableFor(path).flatMap(now::tableAt).ifPresent(table -> changed.add(Names.fold(table.name())));
                for (String index : INDEXES) {
                    if (path.startsWith(index + "/")) {
                        Index was = then.get().index(index);
                        Index is = now.index(index);
                        Keys.union(was.keysIn(path), is.keysIn(path)).stream()
                                .filter(key -> !was.get(key).equals(is.get(key)))
                                .forEach(changed::add);
                    }
                }
            }
        }
        Set<String> touched = new HashSet<>(changed);
        for (String database : databases.names()) {
            Catalog catalog = databases.catalog(database);
            changed.forEach(name -> UsedByIndex.users(catalog, name).forEach(user -> touched.add(Names.fold(user))));
        }
        return Optional.of(touched);
    }

    /** Returns the state of each database that the cache was made from; none if it is of no use. */
    private List<String> load(String setting) {
        findings.objects.clear();
        Optional<ByteBuffer> cache = CacheFile.read(file);
        if (cache.isEmpty() || !CacheFile.text(cache.get()).equals(setting)) {
            return List.of();
        }
        ByteBuffer in = cache.get();
        List<String> states = List.of(CacheFile.text(in).split(" ", -1));
        while (in.hasRemaining()) {
            findings.objects.put(OpenObject.read(in));
        }
        return states;
    }

    private void save(String setting, List<String> states) {
        findings.unsaved.clear();
        CacheFile.write(file, out -> {
            CacheFile.text(out, setting);
            CacheFile.text(out, String.join(" ", states));
            for (OpenObject object : findings.objects.all()) {
                object.write(out);
            }
        });
    }
}
