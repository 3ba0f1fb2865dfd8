package dev.tenon.core.operations.importing;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.ObjectName;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.base.formats.product.Part;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.core.operations.importing.ImportedPart.Kind;
import dev.tenon.core.operations.importing.PartMerge.Proposal;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.core.operations.merge.Edit;
import dev.tenon.core.operations.versions.Draft;
import dev.tenon.core.workspace.Change;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Goes through a file's parts from the leaves up, and gives each the version that stands for it. */
final class Reconciliation {
    private final Change change;
    private final ProductStructure design;
    private final NewVersions versions;
    private final Namesakes namesakes;
    private final Attachments attachments;
    private final MergeBases bases;
    private final LastImport next = new LastImport();
    private final List<Version> describedOtherwise = new ArrayList<>();
    private final List<Version> overwritten = new ArrayList<>();
    private final List<Version> elsewhere = new ArrayList<>();

    Reconciliation(Change change, ProductStructure design, NewVersions versions) {
        this.change = change;
        this.design = design;
        this.versions = versions;
        namesakes = new Namesakes(change.binder(), design);
        attachments = new Attachments(change);
        bases = new MergeBases(change, namesakes, design.root().name());
    }

    /** Returns the outcomes by the parts' names in the file. */
    Map<String, ImportedPart> run() {
        Map<String, String> names = namesakes.objectNames();
        Map<String, ImportedPart> outcomes = new LinkedHashMap<>();
        for (Part part : design.parts()) {
            String name = requireNonNull(names.get(part.name()));
            outcomes.put(
                    part.name(),
                    settle(IncomingPart.of(
                            part, name, outcomes, attachments.store(name, part.files()), design.attributeNames())));
            change.workspace()
                    .reporter()
                    .progress("Importing", outcomes.size(), design.parts().size());
        }
        if (!describedOtherwise.isEmpty()) {
            design.account()
                    .note("the file's attributes were not applied to the shared " + Phrases.some(describedOtherwise)
                            + "; to apply them, run 'tenon checkout' on a part and import again");
        }
        if (!overwritten.isEmpty()) {
            design.account()
                    .note("there is no record of what was last imported into " + Phrases.some(overwritten)
                            + ", so the file's values replaced any that were set by hand");
        }
        if (!elsewhere.isEmpty()) {
            design.account()
                    .note("this file changes the components of " + Phrases.some(elsewhere)
                            + ", which another design brought in; 'tenon where-used' lists what else is affected");
        }
        if (outcomes.values().stream().anyMatch(outcome -> outcome.kind() == Kind.CHANGED)) {
            bases.colleague()
                    .ifPresent(
                            colleague -> design.account()
                                    .note(
                                            "the last import was " + colleague
                                                    + "'s, and whatever differs from that file was applied; if yours is the older one, run 'tenon undo'"));
        }
        bases.store(next, requireNonNull(outcomes.get(design.root().name())));
        return outcomes;
    }

    private ImportedPart settle(IncomingPart incoming) {
        Version current = namesakes.current(incoming.name()).orElse(null);
        if (current == null) {
            return create(incoming);
        }
        Version used = namesakes.used(incoming.name()).orElse(null);
        Statement last = bases.said(incoming.name()).orElse(null);
        if (used != null && last != null && isAsBefore(incoming, last)) {
            next.record(incoming.name(), last);
            return new ImportedPart(used.id(), Kind.UNCHANGED);
        }
        if ((used == null || bases.tookFromShared(incoming.name()))
                && !current.id().isPrivate()) {
            Proposal proposal = bases.merge(incoming, used == null ? current : used);
            if (proposal.changesOnlyAttributes()) {
                return borrow(incoming, proposal);
            }
        } else if (used != null) {
            Proposal proposal = bases.merge(incoming, used);
            if (proposal.isEmpty()) {
                return keep(incoming, proposal, Kind.UNCHANGED);
            } else if (!current.id().isPrivate() && onlyAddsToShared(incoming, proposal)) {
                return borrow(incoming, proposal);
            } else if (current.id().equals(used.id()) || !new Ancestry(change.databases(), current).contains(used)) {
                return revise(incoming, proposal);
            }
        }
        Proposal proposal = bases.merge(incoming, current);
        return proposal.isEmpty() ? keep(incoming, proposal, Kind.REUSED) : revise(incoming, proposal);
    }

    /** Then whatever differs now is the designer's own doing, and no document has to be read. */
    private static boolean isAsBefore(IncomingPart incoming, Statement last) {
        return incoming.components().values().stream()
                        .noneMatch(outcome -> outcome.isMade() || outcome.kind() == Kind.REUSED)
                && incoming.after(last, Map.of()).equals(last);
    }

    /** A library part that an unrecorded import left as it was must not be versioned by this one. */
    private boolean onlyAddsToShared(IncomingPart incoming, Proposal proposal) {
        Set<String> present =
                document(proposal.base()).section("attributes").entries().keySet();
        return !proposal.base().id().isPrivate()
                && !bases.knows(incoming, proposal.base())
                && incoming.lines().isEmpty()
                && proposal.changesOnlyAttributes()
                && proposal.edits().stream()
                        .noneMatch(edit -> edit.yaml() != null
                                && present.contains(edit.path().get(edit.path().size() - 1)));
    }

    private ImportedPart create(IncomingPart incoming) {
        String path = ObjectName.documentPath(incoming.name());
        Statement said = incoming.after(Statement.NOTHING, Map.of());
        List<FileEntry> files = Attachments.merge(List.of(), List.of(), incoming.files());
        List<Edit> edits = new ArrayList<>(List.of(Edit.set(YamlText.text(incoming.name()), "name")));
        edits.addAll(
                StatementWriter.PLAIN.edits(said, (key, line) -> StatementWriter.reference(incoming.component(line))));
        edits.addAll(Attachments.listing(List.of(), List.of(), files));
        next.record(incoming.name(), said);
        return new ImportedPart(
                versions.create(new Draft(incoming.name(), path, DocumentLayout.create(edits, path), files)),
                Kind.CREATED);
    }

    private ImportedPart revise(IncomingPart incoming, Proposal proposal) {
        Version base = proposal.base();
        Conflict.requireNone(change.databases(), base);
        Document edited = DocumentLayout.edit(
                document(base), proposal.edits(), change.workspace().reporter());
        Draft draft = new Draft(base.name(), base.body().documentPath(), edited, proposal.files());
        Set<String> left = attachments.areCopies(incoming.files()) ? Set.of() : Set.copyOf(proposal.replaced());
        boolean isRoot = incoming.part().name().equals(design.root().name());
        // A subassembly that another BOM only listed gets its components in place, so that the other BOM has them too.
        boolean isPlaceholder = isRoot
                && bases.isFirstImport()
                && base.isTransient()
                && base.files().isEmpty()
                && document(base).occurrences().isEmpty();
        if (!isPlaceholder
                && namesakes.used(incoming.name()).isPresent()
                && !bases.tookFromShared(incoming.name())
                && !bases.knows(incoming, base)) {
            overwritten.add(base);
        }
        VersionId version = isPlaceholder ? versions.fill(base, draft, left) : versions.derive(base, draft, left);
        versions.leaveUnresolved(version, proposal.conflicts());
        if (!isRoot
                && namesakes.used(incoming.name()).isEmpty()
                && !proposal.changesOnlyAttributes()
                && !document(base).occurrences().isEmpty()) {
            elsewhere.add(base);
        }
        if (!isRoot) {
            LastImport.storeAsComponent(change.catalog(), version, proposal.said());
        }
        next.record(incoming.name(), proposal.said());
        return new ImportedPart(version, Kind.CHANGED);
    }

    private ImportedPart keep(IncomingPart incoming, Proposal proposal, Kind kind) {
        next.record(incoming.name(), proposal.said());
        return new ImportedPart(proposal.base().id(), kind);
    }

    private ImportedPart borrow(IncomingPart incoming, Proposal proposal) {
        if (!proposal.conflicts().isEmpty() || proposal.edits().stream().anyMatch(edit -> edit.yaml() != null)) {
            describedOtherwise.add(proposal.base());
        }
        next.recordShared(incoming.name());
        return new ImportedPart(proposal.base().id(), Kind.SHARED);
    }

    private Document document(Version version) {
        return change.databases().document(version);
    }
}
