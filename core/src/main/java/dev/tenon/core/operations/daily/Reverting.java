package dev.tenon.core.operations.daily;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.DocumentEditor;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.UsedByIndex;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.lineage.Renaming;
import dev.tenon.core.model.schema.Uses;
import dev.tenon.core.model.structure.Arrangement;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.core.operations.merge.FileList;
import dev.tenon.core.operations.status.Status;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Removal;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.core.workspace.opening.Edits;
import dev.tenon.core.workspace.opening.Opening;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts saved content into the working copies: to discard edits, or to bring an earlier state back as an edit. */
public final class Reverting {
    private final Change change;
    private final Databases databases;
    private final OpenVersions open;
    private final WorkingFiles disk;
    private final Edits edits;
    private final SortedSet<String> replaced = new TreeSet<>();

    public Reverting(Change change) {
        this.change = change;
        databases = change.databases();
        open = change.openVersions();
        disk = change.workspace().files();
        edits = new Edits(change.workspace(), databases);
    }

    /** Returns the paths that were written or removed. */
    public List<String> discard(Selection selection) {
        selection.objects().forEach(version -> restore(version, version, any -> true, databases.document(version)));
        for (String path : selection.paths()) {
            List<Version> owners = Stream.concat(
                            Selection.owners(open, path).stream(),
                            Status.of(change.workspace()).edited().entrySet().stream()
                                    .filter(edit -> edit.getValue().contains(path))
                                    .flatMap(edit -> databases.evenIfDeleted(edit.getKey()).stream()))
                    .distinct()
                    .toList();
            if (owners.isEmpty()) {
                throw Selection.unknown(change.workspace(), path);
            }
            owners.forEach(
                    owner -> restore(owner, owner, file -> Selection.isUnder(file, path), databases.document(owner)));
        }
        return finish();
    }

    /**
     * An object comes back with all that it used then. {@code binder} and {@code roots} are the earlier state.
     *
     * @param when says that state in an error
     */
    public List<String> bringBack(Selection selection, Binder binder, List<Version> roots, String when) {
        List<Version> members = Configuration.asFarAsItResolves(binder, roots).bottomUp();
        Map<String, Version> whole = new LinkedHashMap<>();
        for (Version object : selection.objects()) {
            List<String> names = Stream.concat(
                            Stream.of(object.name()), Renaming.formerNames(databases, object.name()).stream())
                    .toList();
            Version then = Stream.concat(roots.stream(), members.stream())
                    .filter(member -> names.stream().anyMatch(name -> Names.same(name, member.name())))
                    .findFirst()
                    .orElseThrow(() -> TenonException.refused(
                            "not_found",
                            "there was no " + object.name() + " " + when,
                            "'tenon log " + Phrases.typed(object.name()) + "' lists its versions."));
            new Arrangement(Configuration.asFarAsItResolves(binder, List.of(then)), List.of())
                    .versions()
                    .forEach(member -> whole.putIfAbsent(Names.fold(member.name()), member));
        }
        whole.values()
                .forEach(then ->
                        successor(then).ifPresent(now -> restore(now, then, any -> true, relinked(binder, then, now))));
        List<Version> absent = whole.values().stream()
                .filter(then -> successor(then).isEmpty())
                .toList();
        if (!absent.isEmpty()) {
            change.workspace().reporter().note("the next commit brings back " + Phrases.some(absent));
        }
        selection
                .paths()
                .forEach(path -> bringBack(
                        path,
                        binder,
                        Stream.concat(members.stream(), roots.stream()).toList(),
                        when));
        return finish();
    }

    /** The same from the databases as they were at a date. */
    public List<String> bringBack(Selection selection, Databases then) {
        Binder binder = Binder.in(then, Context.NONE);
        Stream<String> names = selection.paths().isEmpty()
                ? selection.objects().stream().map(Version::name)
                : open.all().stream().map(Version::name);
        OpenVersions openThen = new OpenVersions(then);
        List<Version> roots = names.flatMap(name -> Stream.concat(
                                Stream.of(name), Renaming.formerNames(databases, name).stream())
                        .flatMap(
                                former -> openThen
                                        .of(former)
                                        .or(() -> binder.resolveFrom(DatabaseInfo.PRIVATE, Reference.to(former)))
                                        .stream())
                        .limit(1))
                .toList();
        return bringBack(selection, binder, roots, "at that time");
    }

    private void bringBack(String path, Binder binder, List<Version> members, String when) {
        Predicate<String> chosen = file -> Selection.isUnder(file, path);
        Map<String, Version> holders = new LinkedHashMap<>();
        members.stream()
                .filter(member -> OpenVersions.paths(member).stream().anyMatch(chosen))
                .forEach(member -> holders.put(Names.fold(member.name()), member));
        if (holders.isEmpty()) {
            throw TenonException.refused(
                    "not_found",
                    "there was no " + path + " " + when,
                    "'tenon log " + Phrases.typed(path) + "' shows when it changed.");
        }
        for (Version then : holders.values()) {
            Optional<Version> now = successor(then);
            if (now.isPresent()) {
                restore(now.get(), then, chosen, relinked(binder, then, now.get()));
            } else {
                change.workspace().remotes().download(List.of(then));
                then.files().stream().filter(file -> chosen.test(file.path())).forEach(this::write);
                change.workspace()
                        .reporter()
                        .note(then.name()
                                + " has left the design, so its files are untracked; 'tenon add' brings them in");
            }
        }
    }

    /** The open version of the same object, under whatever name it has now. */
    private Optional<Version> successor(Version then) {
        return open.of(then.name())
                .or(() -> Stream.concat(
                                Removal.pending(databases).stream()
                                        .filter(removal -> Names.same(removal.name(), then.name()))
                                        .map(Removal::renamedTo),
                                databases.names().stream()
                                        .flatMap(database ->
                                                Renaming.laterName(databases.catalog(database), then.name()).stream()))
                        .flatMap(name -> open.of(name).stream())
                        .findFirst());
    }

    /** The earlier document, naming the open versions of its parts: those are brought back as edits in their turn. */
    private Document relinked(Binder binder, Version then, Version now) {
        DocumentEditor editor = binder.databases()
                .document(then)
                .edit()
                .redirect(
                        Uses.of(binder, then),
                        use -> binder.resolve(then, use.reference())
                                .map(used -> {
                                    if (used.isLabelled() && !then.isLabelled()) {
                                        return use.reference();
                                    }
                                    return successor(used)
                                            .map(part -> UsedByIndex.references(now, part.name()).stream()
                                                    .map(Reference::parse)
                                                    .findFirst()
                                                    .orElse(
                                                            use.reference().isStatic()
                                                                    ? Reference.to(part.id())
                                                                    : Reference.to(part.name())))
                                            .orElseGet(() -> Reference.to(
                                                    nearestTwin(used).id()));
                                })
                                .orElse(use.reference()));
        return (Names.same(then.name(), now.name())
                        ? editor
                        : editor.setKeepingComments(List.of("name"), YamlText.text(now.name())))
                .done();
    }

    /** A release's part comes back as the project has it, since colleagues need not have the public database. */
    private Version nearestTwin(Version version) {
        return databases.names().stream()
                .flatMap(database -> new Lineage(databases).twins(version, database).stream())
                .findFirst()
                .orElse(version);
    }

    private void restore(Version now, Version source, Predicate<String> chosen, Document document) {
        change.workspace().remotes().download(List.of(source));
        Opening.filesOf(databases, List.of(source));
        Set<String> kept = source.files().stream().map(FileEntry::path).collect(Collectors.toSet());
        String documentPath = now.body().documentPath();
        Stream.concat(now.files().stream().map(FileEntry::path), edits.of(now).stream())
                .filter(path -> chosen.test(path)
                        && !kept.contains(path)
                        && !path.equals(documentPath)
                        && disk.exists(path)
                        && !change.isPlanned(path))
                .forEach(path -> {
                    change.put(path, null);
                    replaced.add(path);
                });
        List<FileEntry> files =
                source.files().stream().filter(file -> chosen.test(file.path())).toList();
        files.forEach(this::write);
        if (chosen.test(documentPath)) {
            write(change.content().saveDocument(documentPath, document.text()));
        } else if (!OpenVersions.paths(now)
                .containsAll(files.stream().map(FileEntry::path).toList())) {
            // A file that had been deleted must be listed again, or it would come back untracked.
            write(change.content()
                    .saveDocument(
                            documentPath,
                            FileList.matching(
                                            disk.document(documentPath),
                                            List.of(),
                                            Stream.concat(now.files().stream(), files.stream())
                                                    .toList())
                                    .text()));
        }
    }

    private void write(FileEntry file) {
        // Where case does not count, the file that answers to the path may be one that is about to be removed.
        if (replaced.stream().anyMatch(old -> disk.isRespelling(old, file.path()))) {
            change.put(file.path(), null, file);
            replaced.add(file.path());
        } else if (change.isPlanned(file.path()) || !Edits.isSaved(disk, file)) {
            change.put(file.path(), file);
            replaced.add(file.path());
        }
    }

    private List<String> finish() {
        replaced.removeIf(path -> !change.isPlanned(path));
        change.describe("revert " + Phrases.some(replaced));
        return List.copyOf(replaced);
    }
}
