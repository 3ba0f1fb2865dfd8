package dev.tenon.core.operations.cad;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.formats.cad.CadFormats;
import dev.tenon.core.base.formats.cad.reading.CadDesign;
import dev.tenon.core.base.formats.cad.reading.CadFolder;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.Part;
import dev.tenon.core.model.structure.CadSource;
import dev.tenon.core.operations.importing.ImportedPart;
import dev.tenon.core.workspace.Change;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes objects of the CAD designs in the workspace, which from then on follow their files. */
public final class CadImport {
    /** {@code outcomes} are by the parts' names in the design. */
    public record Imported(CadDesign design, Map<String, ImportedPart> outcomes) {
        public String root() {
            return requireNonNull(outcomes.get(design.structure().root().name()))
                    .version()
                    .name();
        }
    }

    private final Change change;
    private final OpenEdits edits;
    private final CadFolder folder;

    public CadImport(Change change, OpenEdits edits, Collection<String> untracked) {
        this.change = change;
        this.edits = edits;
        folder = WorkspaceFiles.of(change, change.openVersions().all(), untracked, true);
    }

    public Imported file(String path, ImportOptions options) {
        List<String> found = folder.at("", path);
        if (found.size() != 1) {
            throw TenonException.refused(
                    "ignored",
                    path + " is ignored, or is no regular file",
                    "Import the file itself, or take the pattern out of .tenonignore or .gitignore.");
        }
        CadDesign design = CadFormats.read(found.get(0), folder, options);
        Optional<String> given = options.get(ImportOptions.Option.NAME)
                .map(any -> design.structure().root().name());
        Optional<Version> owner = owner(design);
        Optional<CadSource> source = owner.flatMap(version -> CadSource.of(change.databases(), version));
        if (source.isPresent() && !source.get().top() && !CadFormats.standsAlone(path)) {
            throw TenonException.refused(
                    "not_top",
                    path + " is a sheet of a larger schematic, on which its designators depend",
                    "Import the top sheet or the project, or run 'tenon commit'.");
        } else if (source.isPresent()
                && given.filter(name -> !Names.same(name, owner.orElseThrow().name()))
                        .isPresent()) {
            throw TenonException.refused(
                    "exists",
                    path + " is imported already, as " + owner.orElseThrow().name(),
                    "Leave out --name, or rename the object with 'tenon mv'.");
        } else if (source.isEmpty()) {
            given.ifPresent(this::requireAdoptable);
        }
        return new Imported(
                design,
                new DesignUpdate(change, edits, design, given.or(() -> owner.map(Version::name)), "", true).run(true));
    }

    private void requireAdoptable(String name) {
        change.binder()
                .resolveFrom(DatabaseInfo.PRIVATE, Reference.to(name))
                .filter(other -> change.openVersions()
                        .of(name)
                        .filter(open -> CadSource.of(change.databases(), open).isEmpty())
                        .isEmpty())
                .ifPresent(other -> {
                    throw TenonException.refused(
                            "exists",
                            "there is already an object named '" + other.name()
                                    + "', which is not open or follows another file",
                            "Open it to give it this file's structure, or choose another --name.");
                });
    }

    /** Returns the tops among the paths, other than the folder's {@code root} itself. */
    public List<VersionId> folder(List<String> paths, String root) {
        List<VersionId> tops = new ArrayList<>();
        for (CadDesign design : TopFiles.among(paths, folder, change.workspace().reporter())) {
            Imported done = new Imported(
                    design,
                    new DesignUpdate(change, edits, design, owner(design).map(Version::name), root, true).run(true));
            design.unfound().values().forEach(change.workspace().reporter()::warn);
            design.structure().account().notes().stream()
                    .filter(note -> !design.unfound().containsValue(note))
                    .limit(10)
                    .forEach(change.workspace().reporter()::note);
            if (!Names.same(done.root(), root)
                    && change.openVersions().users(done.root()).noneMatch(user -> Names.same(user.name(), root))) {
                tops.add(change.openVersions().of(done.root()).orElseThrow().id());
            }
        }
        return tops;
    }

    /** The object that the top file is already. */
    private Optional<Version> owner(CadDesign design) {
        Part root = design.structure().root();
        String path = CadFolder.path(root.files().get(0));
        return change.openVersions().at(path).stream()
                .filter(owner -> CadSource.of(change.databases(), owner)
                        .map(source -> source.top()
                                ? source.locate(owner.files()).equals(Optional.of(path))
                                : source.key().equals(root.key())
                                        || owner.bindings().isEmpty())
                        .orElseGet(() -> KnownParts.standsFor(owner, path)))
                .findFirst();
    }
}
