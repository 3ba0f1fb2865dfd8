package dev.tenon.core.operations.cad;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.formats.cad.reading.CadDesign;
import dev.tenon.core.base.formats.cad.reading.CadFolder;
import dev.tenon.core.base.formats.product.Part;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.structure.CadSource;
import dev.tenon.core.operations.versions.DraftReader;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.files.FileSelection;
import dev.tenon.core.workspace.files.FilesEntry;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Gives each file of a CAD design its one owner, and stores it. The files stay where they are. */
final class FileOwners {
    private final Change change;
    private final Map<String, String> owners = new HashMap<>();
    private final Map<String, List<FileEntry>> gains = new HashMap<>();
    private final Map<String, List<String>> losses = new TreeMap<>();

    /** Changes no object yet. With {@code fromDisk}, unsaved edits of the files are saved too. */
    FileOwners(Change change, CadDesign design, PartNames names, boolean fromDisk) {
        this.change = change;
        List<String> unsaved = new ArrayList<>();
        Part root = design.structure().root();
        for (Part part : Stream.concat(Stream.of(root), design.structure().parts().stream())
                .toList()) {
            part.files().stream()
                    .map(CadFolder::path)
                    .filter(path -> !owners.containsKey(path))
                    .forEach(path -> {
                        Optional<FileEntry> saved = assign(
                                path,
                                names.of(part.name()),
                                design.read().contains(path) || part.files().indexOf(Path.of(path)) == 0);
                        if (saved.isEmpty()
                                || (fromDisk
                                        && change.workspace().files().exists(path)
                                        && !change.workspace().files().holds(saved.get()))) {
                            unsaved.add(path);
                        }
                    });
        }
        new DraftReader(change).store(unsaved).forEach((path, file) -> gain(of(path), file));
    }

    /** A board or another companion stays with whoever has it. So does a file that another CAD part stands for. */
    private Optional<FileEntry> assign(String path, String wanted, boolean defines) {
        Version holder = change.openVersions().at(path).stream()
                .filter(version -> OpenVersions.paths(version).contains(path))
                .findFirst()
                .orElse(null);
        if (holder == null) {
            owners.put(path, wanted);
            return Optional.empty();
        }
        Optional<FileEntry> saved =
                holder.files().stream().filter(file -> file.path().equals(path)).findFirst();
        boolean stays = Names.same(holder.name(), wanted)
                || !defines
                || CadSource.of(change.databases(), holder)
                        .filter(source -> source.locate(holder.files()).equals(Optional.of(path)))
                        .isPresent();
        owners.put(path, stays ? holder.name() : wanted);
        if (!stays) {
            requireListedByName(holder, path);
            losses.computeIfAbsent(holder.name(), first -> new ArrayList<>()).add(path);
            saved.ifPresent(file -> gain(wanted, file));
        }
        return saved;
    }

    private void requireListedByName(Version holder, String path) {
        for (String entry : FileSelection.openEnded(change.databases().document(holder), holder.files())) {
            if (new FilesEntry(entry, name -> FilesEntry.isAmong(holder.files(), name)).covers(path)) {
                throw TenonException.refused(
                        "owned",
                        path + " would become a part's, but " + holder.name() + " lists all of '" + entry + "'",
                        "Name its other files one by one in " + holder.body().documentPath() + ", and commit.");
            }
        }
    }

    private void gain(String name, FileEntry file) {
        List<FileEntry> files = gains.computeIfAbsent(Names.fold(name), first -> new ArrayList<>());
        files.removeIf(other -> other.path().equals(file.path()));
        files.add(file);
        files.sort(Comparator.comparing(FileEntry::path));
    }

    String of(String path) {
        return requireNonNull(owners.get(path));
    }

    /** The files that are new to an object, or have new content. */
    List<FileEntry> takeGains(String name) {
        return Objects.requireNonNullElse(gains.remove(Names.fold(name)), List.of());
    }

    void takeFromHolders(OpenEdits edits) {
        losses.forEach((holder, paths) -> {
            edits.changeFiles(holder, paths, List.of());
            change.workspace()
                    .reporter()
                    .note(holder + " gives " + Phrases.some(paths) + " to the parts that they define");
        });
    }

    /** For the owners that are no part of the design. */
    void giveTheRest(OpenEdits edits) {
        gains.forEach((name, files) -> edits.changeFiles(name, List.of(), files));
    }
}
