package dev.tenon.core.operations.importing;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.core.operations.exchange.Checkout;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** Makes objects of a design that was read from a file, in one operation that undo takes back. */
public final class Import {
    private static final String COMMAND = "import";

    /**
     * What an import did.
     *
     * @param versions the root, and then the other versions that were made
     * @param outcomes by the parts' names in the file
     * @param conflicts what the designer and a file changed in different ways, in this import or an earlier one
     */
    public record Result(
            List<Version> versions,
            Map<String, ImportedPart> outcomes,
            List<Version> checkedOut,
            Map<Version, List<Conflict>> conflicts) {}

    private final Workspace workspace;
    private final ProductStructure design;
    private final boolean force;

    /** With {@code force}, unsaved edits and untracked documents give way. */
    public Import(Workspace workspace, ProductStructure design, boolean force) {
        this.workspace = workspace;
        this.design = design;
        this.force = force;
    }

    /** {@code sequel} gets the root, and may add to the same operation. */
    public Result run(String fileName, String why, BiConsumer<Change, Version> sequel) {
        Result result = workspace.change(COMMAND, why, change -> {
            Result done = apply(change);
            sequel.accept(change, done.versions().get(0));
            change.describe(COMMAND + " " + fileName + " as " + done.versions().get(0));
            return done;
        });
        new Checkout(workspace).register(result.checkedOut(), why);
        return result;
    }

    /** Does all the work and keeps none of it, so that it is refused wherever the import would be. */
    public Result rehearse() {
        return workspace.rehearse(this::apply);
    }

    private Result apply(Change change) {
        NewVersions made = new NewVersions(change);
        Map<String, ImportedPart> outcomes = new Reconciliation(change, design, made).run();
        made.finish(force);
        ImportedPart root = requireNonNull(outcomes.get(design.root().name()));
        List<Version> versions = new ArrayList<>();
        versions.add(change.databases().version(root.version()).orElseThrow());
        outcomes.values().stream()
                .filter(outcome -> outcome.isMade() && !outcome.version().equals(root.version()))
                .forEach(outcome -> versions.add(
                        change.databases().version(outcome.version()).orElseThrow()));
        Set<VersionId> members =
                outcomes.values().stream().map(ImportedPart::version).collect(Collectors.toSet());
        Map<Version, List<Conflict>> conflicts = Conflict.inOpenVersions(change.databases());
        conflicts.keySet().removeIf(version -> !members.contains(version.id()));
        return new Result(versions, outcomes, made.checkedOut(), conflicts);
    }
}
