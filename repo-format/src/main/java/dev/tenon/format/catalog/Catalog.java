package dev.tenon.format.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tenon.format.Names;
import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.Tree;
import dev.tenon.format.yaml.Fields;
import dev.tenon.format.yaml.RecordYaml;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * One database at one commit. It reads only what it is asked for, and holds changes in memory until its
 * {@link Transaction} commits. It knows the layout, and none of the model's rules.
 */
public final class Catalog {
    private final Store store;
    private final @Nullable ObjectId commit;
    private final Tree tree;
    private final DatabaseInfo info;
    private final Map<String, String> folders = new ConcurrentHashMap<>();
    private final Map<String, Index> indexes = new ConcurrentHashMap<>();

    /** The first state of a new database. */
    public Catalog(Store store, DatabaseInfo info) {
        this.store = store;
        this.info = info;
        commit = null;
        tree = new Tree(store, null);
        put(Layout.INFO, info.fields());
    }

    public Catalog(Store store, ObjectId commit) {
        this.store = store;
        this.commit = commit;
        tree = Commits.tree(store, commit);
        info = DatabaseInfo.read(tree.bytes(Layout.INFO)
                .map(RecordYaml::read)
                .orElseThrow(() -> TenonException.database(
                        "not_a_database",
                        "the repository is not a Tenon database: its branch main has no " + Layout.INFO,
                        "Check the location, or make a database in an empty repository with 'tenon init --project'.")));
    }

    public DatabaseInfo info() {
        return info;
    }

    public String name() {
        return info.name();
    }

    public @Nullable ObjectId commit() {
        return commit;
    }

    /** Names this state, for caches. Empty while there are uncommitted changes. */
    public Optional<String> stateId() {
        return commit == null || tree.isChanged() ? Optional.empty() : Optional.of(commit.name());
    }

    public Tree tree() {
        return tree;
    }

    /** This database at another of its states, or a copy of this state to try changes on. Empty if it is not here. */
    public Optional<Catalog> at(String stateId) {
        return Optional.of(stateId)
                .filter(ObjectId::isId)
                .map(ObjectId::fromString)
                .filter(store::has)
                .map(id -> new Catalog(store, id));
    }

    /** The last committed state again, to try changes on. */
    public Catalog scratchCopy() {
        return new Catalog(store, requireNonNull(commit));
    }

    /** The operation that made this state; its predecessors are the database's history. */
    public Operation lastOperation() {
        return new Operation(store, requireNonNull(commit));
    }

    /** The objects that have versions, in order of name. This reads every version table. */
    public List<String> names() {
        List<String> tables = new ArrayList<>();
        for (String digit : tree.list(Layout.OBJECTS)) {
            for (String digits : tree.list(Layout.OBJECTS + "/" + digit)) {
                String shard = Layout.OBJECTS + "/" + digit + "/" + digits;
                tree.list(shard).forEach(object -> tables.add(shard + "/" + object));
            }
        }
        return Parallel.map(
                        tables,
                        folder -> tableAt(folder + "/" + Layout.TABLE)
                                .map(VersionTable::name)
                                .filter(this::has))
                .stream()
                .flatMap(Optional::stream)
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .toList();
    }

    /** All versions that it has or had. */
    public List<Version> allVersions() {
        Pattern descriptor = Pattern.compile(Layout.OBJECTS + "/.*/\\d+(\\." + Layout.DELETED + ")?\\.yaml");
        return Tree.differences(new Tree(store, null), tree).stream()
                .filter(path -> descriptor.matcher(path).matches())
                .flatMap(path -> versionAt(path).stream())
                .toList();
    }

    public VersionTable table(String name) {
        return tableAt(folder(name) + "/" + Layout.TABLE).orElseGet(() -> VersionTable.empty(name));
    }

    public Optional<VersionTable> tableAt(String path) {
        return tree.read(path, VersionTable.class, bytes -> VersionTable.read(RecordYaml.read(bytes)));
    }

    public void put(VersionTable table) {
        tree.put(folder(table.name()) + "/" + Layout.TABLE, table, value -> RecordYaml.write(value.fields()));
    }

    public boolean has(String name) {
        return newestNumber(name, number -> true) != 0;
    }

    /** The highest number of an existing version that passes a test, or 0. Only the pages that it needs are read. */
    public int newestNumber(String name, IntPredicate test) {
        return highest(folder(name), test);
    }

    /** The same for any folder of numbered files. */
    public int highest(String folder, IntPredicate test) {
        Set<String> files = tree.list(folder);
        int page = Integer.MAX_VALUE;
        do {
            page = pageBelow(files, page);
            Set<String> onPage = page == 0 ? files : tree.list(folder + "/" + page);
            int[] numbers = numbersIn(onPage);
            for (int i = numbers.length - 1; i >= 0; i--) {
                if (test.test(numbers[i])) {
                    return numbers[i];
                }
            }
        } while (page > 0);
        return 0;
    }

    private static int pageBelow(Set<String> files, int limit) {
        int highest = 0;
        for (String file : files) {
            int number = Layout.numberIn(file, "");
            highest = number < limit ? Math.max(highest, number) : highest;
        }
        return highest;
    }

    /** In rising order. */
    private static int[] numbersIn(Set<String> files) {
        int[] numbers = new int[files.size()];
        int count = 0;
        for (String file : files) {
            numbers[count] = Layout.numberIn(file, ".yaml");
            count += numbers[count] > 0 ? 1 : 0;
        }
        Arrays.sort(numbers, 0, count);
        return Arrays.copyOf(numbers, count);
    }

    /** An object's versions, oldest first. */
    public List<Version> versions(String name) {
        return versionsAfter(name, 0);
    }

    public List<Version> versionsAfter(String name, int number) {
        Deque<Version> versions = new ArrayDeque<>();
        newestNumber(name, found -> {
            if (found > number) {
                version(name, found).ifPresent(versions::addFirst);
            }
            return found <= number;
        });
        return List.copyOf(versions);
    }

    public Optional<Version> version(String name, int number) {
        return descriptor(name, number, "");
    }

    public Optional<Version> evenIfDeleted(String name, int number) {
        Optional<Version> existing = version(name, number);
        return existing.isPresent() ? existing : descriptor(name, number, Layout.DELETED);
    }

    private Optional<Version> descriptor(String name, int number, String kind) {
        Optional<Version> version = versionAt(Layout.numbered(folder(name), number, kind));
        if (version.isPresent()
                && (version.get().number() != number
                        || !Names.same(version.get().name(), name))) {
            throw TenonException.damaged(version.get() + " is stored in the place of " + name + ":" + number);
        }
        return version;
    }

    public Optional<Version> versionAt(String path) {
        return tree.read(path, Version.class, bytes -> VersionFields.read(RecordYaml.read(bytes), name()));
    }

    public void put(Version version) {
        tree.put(path(version.id(), ""), version, value -> RecordYaml.write(VersionFields.of(value)));
    }

    public void markDeleted(Version version) {
        tree.set(path(version.id(), ""), null);
        tree.put(path(version.id(), Layout.DELETED), version, value -> RecordYaml.write(VersionFields.of(value)));
    }

    public String document(VersionId id) {
        return new String(tree.bytes(path(id, Layout.DOCUMENT)).orElseThrow(() -> noDocument(id)), UTF_8);
    }

    /** Parses a document once for as long as this catalog lives. */
    public <T> T document(VersionId id, Class<T> type, Function<String, T> parser) {
        return tree.read(path(id, Layout.DOCUMENT), type, bytes -> parser.apply(new String(bytes, UTF_8)))
                .orElseThrow(() -> noDocument(id));
    }

    public <T> void putDocument(VersionId id, T document, Function<T, String> text) {
        tree.put(path(id, Layout.DOCUMENT), document, value -> text.apply(value).getBytes(UTF_8));
    }

    private static TenonException noDocument(VersionId id) {
        return TenonException.damaged("the document of " + id + " is missing");
    }

    /** A record that lies beside a version's descriptor and may change when the version may not. Empty if absent. */
    public Fields note(VersionId id, String kind) {
        return fields(path(id, kind));
    }

    public void putNote(VersionId id, String kind, Fields note) {
        put(path(id, kind), note);
    }

    /** A record about an object as a whole. Empty if absent. */
    public Fields note(String name, String kind) {
        return fields(folder(name) + "/" + kind + ".yaml");
    }

    public void putNote(String name, String kind, Fields note) {
        put(folder(name) + "/" + kind + ".yaml", note);
    }

    /** Any other record. Empty if absent. The result is the caller's own to change. */
    public Fields fields(String path) {
        return tree.bytes(path).map(RecordYaml::read).orElseGet(Fields::new);
    }

    /** An empty record removes the file, and an equal one changes nothing. */
    public void put(String path, Fields record) {
        if (record.isEmpty()) {
            tree.set(path, null);
            return;
        }
        byte[] bytes = RecordYaml.write(record);
        if (!Store.idOf(Constants.OBJ_BLOB, bytes).equals(tree.id(path))) {
            tree.put(path, bytes, value -> value);
        }
    }

    public Index index(String folder) {
        return indexes.computeIfAbsent(folder, absent -> new Index(tree, folder));
    }

    private String path(VersionId id, String kind) {
        return Layout.numbered(folder(id.name()), id.number(), kind);
    }

    private String folder(String name) {
        return folders.computeIfAbsent(name, Layout::objectFolder);
    }
}
