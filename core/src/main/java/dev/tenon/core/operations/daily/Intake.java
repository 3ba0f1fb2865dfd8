package dev.tenon.core.operations.daily;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.DocumentEditor;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.ObjectName;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Renaming;
import dev.tenon.core.model.structure.TopLevel;
import dev.tenon.core.operations.status.HidingCopy;
import dev.tenon.core.operations.versions.Draft;
import dev.tenon.core.operations.versions.DraftReader;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Removal;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/** Gives untracked files their one owner each: the part of their stem, a new part, or the root. */
final class Intake {
    private static final Pattern PART_NUMBER =
            Pattern.compile("(?i)(\\w+_)?(part|item|article|drawing|stock)_?(number|no|num|nr|code)|[im]?pn|sku");

    private final Amendment amendment;
    private final Change change;
    private final Databases databases;
    private final OpenVersions open;

    /** The files for each object that is open already, by its name. */
    private final Map<String, List<String>> given = new TreeMap<>();

    private final Set<String> taken = new HashSet<>();

    Intake(Amendment amendment) {
        this.amendment = amendment;
        change = amendment.change();
        databases = change.databases();
        open = change.openVersions();
    }

    /** The root is the open top-level object nearest to each file, or a new one if nothing is open. */
    void byRule(List<String> paths) {
        List<String> files = addable(paths);
        List<Version> all = files.isEmpty() ? List.of() : open.all();
        Roots roots = new Roots(change, all);
        Map<String, Version> parts = byStem(all);
        Map<String, List<String>> byRoot = new TreeMap<>();
        for (String path : files) {
            Version part = Stems.isDesign(path) ? parts.get(Names.fold(Stems.of(path))) : null;
            if (part != null && fits(part, path)) {
                give(part.name(), path);
            } else {
                byRoot.computeIfAbsent(roots.nearest(path), root -> new ArrayList<>())
                        .add(path);
            }
        }
        byRoot.forEach((root, its) -> under(root, its, List.of()));
        finish();
    }

    /** The same under a named root, which is made if it is not open and gets the CAD {@code designs} as components. */
    void byRule(String root, List<String> paths, List<VersionId> designs) {
        Map<String, Version> parts = byStem(open.all());
        List<String> rest = new ArrayList<>();
        Set<Version> unused = new LinkedHashSet<>();
        for (String path : addable(paths)) {
            Version part = Stems.isDesign(path) ? parts.get(Names.fold(Stems.of(path))) : null;
            if (part == null || !fits(part, path)) {
                rest.add(path);
                continue;
            }
            give(part.name(), path);
            if (part.bindings().isEmpty()
                    && !Names.same(part.name(), root)
                    && open.users(part.name()).findAny().isEmpty()) {
                unused.add(part);
            }
        }
        under(
                root,
                rest,
                Stream.concat(designs.stream(), unused.stream().map(Version::id))
                        .distinct()
                        .toList());
        finish();
    }

    void into(String name, List<String> paths) {
        addable(paths).forEach(path -> give(name, path));
        finish();
    }

    /** For a structure that is there already, so no part is made. Returns each object's new files. */
    Map<String, List<String>> byName(Version root, List<Version> members, List<String> paths) {
        Map<String, Set<String>> owners = new HashMap<>();
        members.forEach(member -> partNumbers(member)
                .forEach(number -> owners.computeIfAbsent(Names.fold(number), key -> new TreeSet<>())
                        .add(member.name())));
        members.forEach(member -> owners.put(Names.fold(member.name()), Set.of(member.name())));
        for (String path : addable(paths)) {
            Set<String> named = owners.getOrDefault(Names.fold(Stems.of(path)), Set.of());
            if (named.size() > 1) {
                change.workspace()
                        .reporter()
                        .warn(path + " could belong to " + Phrases.some(named) + ", so it goes to " + root.name()
                                + "; give it its part's name, or use 'tenon add --to'");
            }
            give(named.size() == 1 ? named.iterator().next() : root.name(), path);
        }
        finish();
        return given;
    }

    private Stream<String> partNumbers(Version part) {
        return databases.document(part).section("attributes").entries().entrySet().stream()
                .filter(entry -> PART_NUMBER
                        .matcher(entry.getKey().replaceAll("[ .-]+", "_"))
                        .matches())
                .flatMap(entry -> entry.getValue().value() instanceof Node.Scalar number
                        ? Stream.of(number.text())
                        : Stream.empty());
    }

    private List<String> addable(List<String> paths) {
        List<String> files = new ArrayList<>(paths);
        files.removeIf(path -> Document.isDocumentPath(path) || open.isTracked(path));
        List<String> links = files.stream()
                .filter(path ->
                        !Files.isRegularFile(change.workspace().files().resolve(path), LinkOption.NOFOLLOW_LINKS))
                .toList();
        if (!links.isEmpty()) {
            change.workspace()
                    .reporter()
                    .warn("left out " + Phrases.some(links)
                            + ": a symbolic link or special file would not come back on every system");
        }
        files.removeAll(links);
        return files;
    }

    /** A name comes before the stem of a file that some other object holds. */
    private static Map<String, Version> byStem(List<Version> versions) {
        Map<String, Version> parts = new HashMap<>();
        versions.stream()
                .filter(version -> version.bindings().isEmpty())
                .forEach(part -> part.files().stream()
                        .map(FileEntry::path)
                        .filter(Stems::isDesign)
                        .forEach(path -> parts.putIfAbsent(Names.fold(Stems.of(path)), part)));
        versions.forEach(version -> parts.put(Names.fold(version.name()), version));
        return parts;
    }

    private boolean fits(Version part, String path) {
        return Stream.concat(
                        part.files().stream().map(FileEntry::path), given.getOrDefault(part.name(), List.of()).stream())
                .noneMatch(other -> Names.same(FilenameUtils.getName(other), FilenameUtils.getName(path)));
    }

    private void give(String name, String path) {
        given.computeIfAbsent(name, first -> new ArrayList<>()).add(path);
    }

    private void under(String root, List<String> paths, List<VersionId> unused) {
        taken.add(Names.fold(root));
        Map<String, List<String>> byStem = paths.stream()
                .collect(Collectors.groupingBy(
                        path -> Stems.isDesign(path) && !Names.same(Stems.of(path), root)
                                ? Names.fold(Stems.of(path))
                                : "",
                        TreeMap::new,
                        Collectors.toList()));
        List<String> own = Objects.requireNonNullElse(byStem.remove(""), List.of());
        Map<String, FileEntry> stored = store(paths);
        List<VersionId> parts = new ArrayList<>(unused);
        for (List<String> alike : byStem.values()) {
            Collection<List<String>> groups = Stems.parts(alike);
            groups.forEach(files ->
                    parts.add(part(Stems.names(files.get(0), groups.size() > 1), entries(files, stored))));
        }
        if (open.of(root).isEmpty()) {
            amendment.create(draft(root, parts, entries(own, stored)));
            return;
        }
        Amendment.Item item = amendment.of(root);
        item.changeFiles(List.of(), entries(own, stored));
        item.edit(document -> withParts(document, parts));
    }

    /** A part that once left the design goes on under its name, with its history. */
    private VersionId part(Stream<String> names, List<FileEntry> files) {
        String name =
                names.filter(this::isFree).findFirst().map(ObjectName::parse).orElseThrow();
        taken.add(Names.fold(name));
        Optional<Version> former = former(name);
        if (former.isEmpty()) {
            return amendment.create(draft(name, List.of(), files));
        }
        open.set(former.get(), null);
        Amendment.Item item = amendment.of(name);
        item.changeFiles(former.get().files().stream().map(FileEntry::path).toList(), files);
        return item.version().id();
    }

    private boolean isFree(String name) {
        return !taken.contains(Names.fold(name))
                && open.of(name).isEmpty()
                && !change.workspace().files().exists(ObjectName.documentPath(name))
                && (!databases.own().has(name) || former(name).isPresent())
                && databases.names().stream()
                        .allMatch(database -> Renaming.laterName(databases.catalog(database), name)
                                .isEmpty());
    }

    /** One that a project's design holds is a colleague's, and must not get these files in place of its own. */
    private Optional<Version> former(String name) {
        boolean isInUse = Removal.pending(databases).stream().noneMatch(removal -> Names.same(removal.name(), name))
                && databases.sharedNames().stream()
                        .map(databases::catalog)
                        .anyMatch(catalog -> catalog.has(name)
                                && (catalog.info().isPublic()
                                        ? databases.sharedNames().stream()
                                                .noneMatch(other -> !other.equals(catalog.name())
                                                        && databases
                                                                .catalog(other)
                                                                .has(name))
                                        : new TopLevel(catalog).holds(name)));
        return HidingCopy.behind(databases, name)
                .filter(hidden -> !hidden.unpublished())
                .flatMap(hidden -> databases.version(hidden.newer()))
                .or(() -> change.binder().resolveFrom(DatabaseInfo.PRIVATE, Reference.to(name)))
                .filter(version -> !isInUse && version.bindings().isEmpty());
    }

    private static Draft draft(String name, List<VersionId> parts, List<FileEntry> files) {
        StringBuilder text =
                new StringBuilder("name: " + YamlText.text(name) + "\n" + (parts.isEmpty() ? "" : "components:\n"));
        parts.forEach(part -> text.append("  ")
                .append(YamlText.text(part.name()))
                .append(": ")
                .append(reference(part))
                .append('\n'));
        text.append(files.isEmpty() ? "" : "files:\n");
        files.forEach(
                file -> text.append("  - ").append(YamlText.text(file.path())).append('\n'));
        String path = ObjectName.documentPath(name);
        return new Draft(name, path, Document.parse(text.toString(), path), files);
    }

    private static String reference(VersionId part) {
        return YamlText.text(
                new Reference(part.name(), part.isPrivate() ? "" : part.database(), String.valueOf(part.number()))
                        .toString());
    }

    private static Document withParts(Document document, List<VersionId> parts) {
        DocumentEditor editor = document.edit();
        for (VersionId part : parts) {
            String key = Stream.iterate(1, number -> number + 1)
                    .map(number -> part.name() + (number == 1 ? "" : "-" + number))
                    .filter(free -> !document.occurrences().containsKey(free))
                    .findFirst()
                    .orElseThrow();
            editor.set(List.of("components", key), reference(part));
        }
        return editor.done();
    }

    private Map<String, FileEntry> store(List<String> paths) {
        return new DraftReader(change).store(paths);
    }

    private static List<FileEntry> entries(List<String> paths, Map<String, FileEntry> stored) {
        return paths.stream()
                .sorted()
                .map(path -> requireNonNull(stored.get(path)))
                .toList();
    }

    private void finish() {
        Map<String, FileEntry> stored =
                store(given.values().stream().flatMap(List::stream).toList());
        given.forEach((name, paths) -> amendment.of(name).changeFiles(List.of(), entries(paths, stored)));
        amendment.save();
    }
}
