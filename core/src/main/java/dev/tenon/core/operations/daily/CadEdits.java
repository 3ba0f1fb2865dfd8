package dev.tenon.core.operations.daily;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.core.operations.cad.CadImport;
import dev.tenon.core.operations.cad.OpenEdits;
import dev.tenon.core.operations.cad.Rereading;
import dev.tenon.core.operations.importing.Import;
import dev.tenon.core.operations.importing.ImportedPart;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.core.operations.status.Status;
import dev.tenon.core.operations.versions.Draft;
import dev.tenon.core.workspace.Change;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Has the structure of CAD files change the open objects as any other edit does. */
public final class CadEdits implements OpenEdits {
    /** What importing a CAD file did. */
    public record Done(ProductStructure design, Import.Result result) {}

    private final Amendment amendment;
    private final Change change;

    CadEdits(Amendment amendment) {
        this.amendment = amendment;
        change = amendment.change();
    }

    public static Done importFile(Change change, String path, ImportOptions options) {
        Amendment amendment = new Amendment(change);
        Status status = Status.of(change.workspace());
        CadImport.Imported imported =
                new CadImport(change, new CadEdits(amendment), status.untracked()).file(path, options);
        Following following = new Following(amendment);
        following.run();
        FolderPlan plan = new FolderPlan(change, name -> status.modified().contains(name));
        amendment.items().forEach(item -> plan.referencesChanged(item.previous(), item.version()));
        plan.apply();
        following.approve();
        Version top = change.openVersions().of(imported.root()).orElseThrow();
        change.describe("import " + path + " as " + top);
        Map<String, ImportedPart> outcomes = new LinkedHashMap<>(imported.outcomes());
        outcomes.replaceAll((part, was) -> change.openVersions()
                .of(was.version().name())
                .filter(now -> !now.id().equals(was.version()))
                .map(now -> new ImportedPart(now.id(), ImportedPart.Kind.CHANGED))
                .orElse(was));
        List<Version> versions = Stream.concat(
                        Stream.of(top),
                        amendment.versions().stream()
                                .filter(version -> !version.id().equals(top.id())))
                .toList();
        return new Done(
                imported.design().structure(),
                new Import.Result(versions, outcomes, List.of(), Conflict.inOpenVersions(change.databases())));
    }

    @Override
    public VersionId create(Draft draft) {
        return amendment.create(draft);
    }

    @Override
    public Version editable(String name) {
        return amendment.of(name).version();
    }

    @Override
    public void edit(String name, UnaryOperator<Document> edit) {
        amendment.of(name).edit(edit);
    }

    @Override
    public void changeFiles(String name, Collection<String> removed, Collection<FileEntry> added) {
        amendment.of(name).changeFiles(removed, added);
    }

    @Override
    public void open(List<Version> versions) {
        if (!versions.isEmpty()) {
            FolderPlan plan = new FolderPlan(
                    change, name -> change.openVersions().of(name).isPresent());
            versions.forEach(plan::open);
            plan.apply();
        }
    }

    @Override
    public void save() {
        amendment.save();
    }

    /** For a commit. */
    static void reread(Amendment amendment, List<String> names, List<String> untracked) {
        new Rereading(amendment.change(), new CadEdits(amendment)).run(names, untracked);
    }
}
