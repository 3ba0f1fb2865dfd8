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
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    private final Map<String, Tree.Folder> folders = new ConcurrentHashMap<>();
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
        info = DatabaseInfo.read(record(tree.folder(), Layout.INFO)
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
        return tableIn(folder(name), Layout.TABLE).orElseGet(() -> VersionTable.empty(name));
    }

    public Optional<VersionTable> tableAt(String path) {
        return tableIn(tree.folder(), path);
    }

    private static Optional<VersionTable> tableIn(Tree.Folder folder, String path) {
        return folder.read(path, VersionTable.class, bytes -> VersionTable.read(RecordYaml.read(bytes)));
    }

    public void put(VersionTable table) {
        folder(table.name()).put(Layout.TABLE, table, value -> RecordYaml.write(value.fields()));
    }

    public boolean has(String name) {
        return newestNumber(name, number -> true) != 0;
    }

    /** The highest number of an existing version that passes a test, or 0. Only the pages that it needs are read. */
    public int newestNumber(String name, IntPredicate test) {
        return Numbering.highest(folder(name), test);
    }

    /** The same for any folder of numbered files. */
    public int highest(String folder, IntPredicate test) {
        return Numbering.highest(tree.folder().folder(folder), test);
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
        Optional<Version> version = versionIn(folder(name), Layout.numbered(number, kind));
        if (version.isPresent()
                && (version.get().number() != number
                        || !Names.same(version.get().name(), name))) {
            throw TenonException.damaged(version.get() + " is stored in the place of " + name + ":" + number);
        }
        return version;
    }

    public Optional<Version> versionAt(String path) {
        return versionIn(tree.folder(), path);
    }

    private Optional<Version> versionIn(Tree.Folder folder, String path) {
        return folder.read(path, Version.class, bytes -> VersionFields.read(RecordYaml.read(bytes), name()));
    }

    public void put(Version version) {
        put(version, "");
    }

    private void put(Version version, String kind) {
        folder(version.name())
                .put(file(version.id(), kind), version, value -> RecordYaml.write(VersionFields.of(value)));
    }

    public void markDeleted(Version version) {
        folder(version.name()).set(file(version.id(), ""), null);
        put(version, Layout.DELETED);
    }

    public String document(VersionId id) {
        return new String(folder(id.name()).bytes(file(id, Layout.DOCUMENT)).orElseThrow(() -> noDocument(id)), UTF_8);
    }

    /** Parses a document once for as long as this catalog lives. */
    public <T> T document(VersionId id, Class<T> type, Function<String, T> parser) {
        return folder(id.name())
                .read(file(id, Layout.DOCUMENT), type, bytes -> parser.apply(new String(bytes, UTF_8)))
                .orElseThrow(() -> noDocument(id));
    }

    /** A document that has been parsed already. */
    public <T> Optional<T> parsedDocument(VersionId id, Class<T> type) {
        return folder(id.name()).known(file(id, Layout.DOCUMENT), type);
    }

    public <T> void putDocument(VersionId id, T document, Function<T, String> text) {
        folder(id.name())
                .put(
                        file(id, Layout.DOCUMENT),
                        document,
                        value -> text.apply(value).getBytes(UTF_8));
    }

    private static TenonException noDocument(VersionId id) {
        return TenonException.damaged("the document of " + id + " is missing");
    }

    /** A record that lies beside a version's descriptor and may change when the version may not. Empty if absent. */
    public Fields note(VersionId id, String kind) {
        return fields(folder(id.name()), file(id, kind));
    }

    public void putNote(VersionId id, String kind, Fields note) {
        put(folder(id.name()), file(id, kind), note);
    }

    /** A record about an object as a whole. Empty if absent. */
    public Fields note(String name, String kind) {
        return fields(folder(name), kind + ".yaml");
    }

    public void putNote(String name, String kind, Fields note) {
        put(folder(name), kind + ".yaml", note);
    }

    /** Any other record. Empty if absent. The result is the caller's own to change. */
    public Fields fields(String path) {
        return fields(tree.folder(), path);
    }

    private static Fields fields(Tree.Folder folder, String path) {
        return record(folder, path).map(Fields::copy).orElseGet(Fields::new);
    }

    private static Optional<Fields> record(Tree.Folder folder, String path) {
        return folder.read(path, Fields.class, RecordYaml::read);
    }

    /** An empty record removes the file, and an equal one changes nothing. */
    public void put(String path, Fields record) {
        put(tree.folder(), path, record);
    }

    private static void put(Tree.Folder folder, String path, Fields record) {
        if (record.isEmpty()) {
            folder.set(path, null);
            return;
        }
        byte[] bytes = RecordYaml.write(record);
        if (!Store.idOf(Constants.OBJ_BLOB, bytes).equals(folder.id(path))) {
            folder.put(path, bytes, value -> value);
        }
    }

    public Index index(String folder) {
        return indexes.computeIfAbsent(folder, absent -> new Index(tree, folder));
    }

    private static String file(VersionId id, String kind) {
        return Layout.numbered(id.number(), kind);
    }

    private Tree.Folder folder(String name) {
        Tree.Folder known = folders.get(name);
        return known != null
                ? known
                : folders.computeIfAbsent(name, absent -> tree.folder(Layout.objectFolderNames(name)));
    }
}
