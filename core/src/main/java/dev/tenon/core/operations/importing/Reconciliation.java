package dev.tenon.core.operations.importing;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.ObjectName;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.formats.product.Part;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.operations.importing.ImportedPart.Kind;
import dev.tenon.core.operations.versions.Draft;
import dev.tenon.core.workspace.Change;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Goes through a file's parts from the leaves up, and gives each the version that stands for it. */
final class Reconciliation {
    /** A part of the file, under its object's name and with its files stored. */
    private record Incoming(Part part, String name, List<FileEntry> files, String digest) {}

    /** What a version would have to become. */
    private record Proposal(Version base, List<Edit> edits, List<String> keys, List<FileEntry> files) {
        boolean isEmpty() {
            return edits.isEmpty() && FileEntry.same(files, base.files());
        }

        boolean changesOnlyAttributes() {
            return FileEntry.same(files, base.files())
                    && edits.stream().allMatch(edit -> edit.path().contains("attributes"));
        }
    }

    private final Change change;
    private final ProductStructure design;
    private final NewVersions versions;
    private final Binder binder;
    private final Namesakes namesakes;
    private final Attachments attachments;
    private final LastImport last;
    private final LastImport next = new LastImport();
    private final Map<String, ImportedPart> outcomes = new LinkedHashMap<>();
    private final List<Version> describedOtherwise = new ArrayList<>();

    Reconciliation(Change change, ProductStructure design, NewVersions versions) {
        this.change = change;
        this.design = design;
        this.versions = versions;
        binder = change.binder();
        namesakes = new Namesakes(binder, design);
        attachments = new Attachments(change);
        last = LastImport.of(change.catalog(), design.root().name());
    }

    /** Returns the outcomes by the parts' names in the file. */
    Map<String, ImportedPart> run() {
        for (Part part : design.parts()) {
            String name = namesakes.objectName(part);
            List<FileEntry> files = attachments.store(name, part.files());
            outcomes.put(
                    part.name(), settle(new Incoming(part, name, files, LastImport.digest(part, outcomes, files))));
            change.workspace()
                    .reporter()
                    .progress("Importing", outcomes.size(), design.parts().size());
        }
        if (!describedOtherwise.isEmpty()) {
            design.account()
                    .note("the file's attributes were not applied to the shared " + Phrases.some(describedOtherwise)
                            + "; to apply them, run 'tenon checkout' on a part and import again");
        }
        if (outcomes.values().stream().anyMatch(ImportedPart::isMade)) {
            next.store(change.catalog(), design.root().name());
        }
        return outcomes;
    }

    private ImportedPart settle(Incoming incoming) {
        Optional<Version> current = namesakes.current(incoming.name());
        if (current.isEmpty()) {
            return create(incoming);
        }
        Optional<Version> used = namesakes.used(incoming.name());
        if (used.isPresent() && last.said(incoming.name(), incoming.digest())) {
            return asBefore(incoming, used.get(), current.get());
        }
        boolean borrowed = used.isEmpty() || last.tookFromShared(incoming.name());
        if (borrowed && !current.get().id().isPrivate()) {
            Proposal proposal = propose(incoming, used.orElse(current.get()));
            if (proposal.changesOnlyAttributes()) {
                return borrow(incoming, proposal);
            }
        } else if (used.isPresent()) {
            Proposal proposal = propose(incoming, used.get());
            if (proposal.isEmpty()) {
                return keep(incoming, proposal, Kind.UNCHANGED);
            } else if (onlyAddsToShared(incoming, proposal)) {
                return borrow(incoming, proposal);
            }
        }
        Proposal proposal = propose(incoming, current.get());
        return proposal.isEmpty() ? keep(incoming, proposal, Kind.REUSED) : revise(incoming, proposal);
    }

    /** The file says what it said last time, so whatever differs now is the designer's own doing, and stays. */
    private ImportedPart asBefore(Incoming incoming, Version used, Version current) {
        List<String> keys = List.copyOf(last.lines(incoming.name()).orElseThrow());
        List<Edit> edits = incoming.part().components().isEmpty()
                ? List.of()
                : differences().inReferences(document(current), incoming.part()).edits();
        next.record(
                incoming.name(),
                incoming.digest(),
                incoming.part().attributes().keySet(),
                keys,
                last.files(incoming.name()));
        if (edits.isEmpty()) {
            return new ImportedPart(used.id(), Kind.UNCHANGED);
        }
        Draft draft = Draft.of(current, edited(current, edits));
        return new ImportedPart(versions.derive(current, draft, Set.of()), Kind.CHANGED);
    }

    /** A library part that a colleague's import left as it was must not be versioned by this one. */
    private boolean onlyAddsToShared(Incoming incoming, Proposal proposal) {
        Set<String> present =
                document(proposal.base()).section("attributes").entries().keySet();
        return !proposal.base().id().isPrivate()
                && namesakes
                        .current(incoming.name())
                        .filter(current -> current.id().isPrivate())
                        .isEmpty()
                && last.lines(incoming.name()).isEmpty()
                && incoming.part().components().isEmpty()
                && proposal.changesOnlyAttributes()
                && incoming.part().attributes().entrySet().stream()
                        .noneMatch(attribute -> present.contains(attribute.getKey())
                                && proposal.edits().stream()
                                        .anyMatch(edit -> edit.path().contains(attribute.getKey())));
    }

    private Proposal propose(Incoming incoming, Version base) {
        Document document = document(base);
        Part part = incoming.part();
        // With no record of an import, a file that lists an assembly's components lists them all.
        Predicate<String> imported = last.lines(incoming.name())
                .filter(keys -> !keys.isEmpty())
                .<Predicate<String>>map(keys -> keys::contains)
                .orElse(key -> !part.components().isEmpty());
        Predicate<String> filled = last.attributes(incoming.name())
                .orElse(name -> namesakes.used(incoming.name()).isPresent()
                        && !part.attributes().isEmpty());
        Differences differences = differences()
                .inAttributes(document, part, filled)
                .inComponents(document, part, imported, (line, outcome) -> isBound(base, line, outcome));
        List<FileEntry> files = Attachments.merge(base.files(), last.files(incoming.name()), incoming.files());
        differences.edits().addAll(Attachments.listing(document.list("files"), base.files(), files));
        return new Proposal(base, differences.edits(), differences.keys(), files);
    }

    private boolean isBound(Version holder, Occurrence line, ImportedPart outcome) {
        Optional<String> identity =
                change.databases().version(outcome.version()).map(Version::identity);
        return !outcome.isMade()
                && binder.resolve(holder, line.reference())
                        .filter(target ->
                                outcome.kind() != Kind.REUSED || identity.equals(Optional.of(target.identity())))
                        .isPresent();
    }

    private ImportedPart create(Incoming incoming) {
        String path = ObjectName.documentPath(incoming.name());
        Differences differences = differences().ofNew(incoming.name(), incoming.part());
        List<FileEntry> files = Attachments.merge(List.of(), List.of(), incoming.files());
        differences.edits().addAll(Attachments.listing(List.of(), List.of(), files));
        record(incoming, differences.keys());
        Draft draft = new Draft(incoming.name(), path, DocumentLayout.create(differences.edits(), path), files);
        return new ImportedPart(versions.create(draft), Kind.CREATED);
    }

    private ImportedPart revise(Incoming incoming, Proposal proposal) {
        Version base = proposal.base();
        Draft draft =
                new Draft(base.name(), base.body().documentPath(), edited(base, proposal.edits()), proposal.files());
        Set<String> left = attachments.areCopies(incoming.files()) ? Set.of() : Set.copyOf(last.files(incoming.name()));
        record(incoming, proposal.keys());
        VersionId version =
                isPlaceholder(incoming, base) ? versions.fill(base, draft, left) : versions.derive(base, draft, left);
        return new ImportedPart(version, Kind.CHANGED);
    }

    /** A subassembly that another BOM only listed gets its components in place, so that the other BOM has them too. */
    private boolean isPlaceholder(Incoming incoming, Version base) {
        return incoming.part().name().equals(design.root().name())
                && last.isEmpty()
                && base.isTransient()
                && base.files().isEmpty()
                && document(base).occurrences().isEmpty();
    }

    private ImportedPart keep(Incoming incoming, Proposal proposal, Kind kind) {
        record(incoming, proposal.keys());
        return new ImportedPart(proposal.base().id(), kind);
    }

    private ImportedPart borrow(Incoming incoming, Proposal proposal) {
        if (proposal.edits().stream().anyMatch(edit -> edit.yaml() != null)) {
            describedOtherwise.add(proposal.base());
        }
        next.recordShared(incoming.name());
        return new ImportedPart(proposal.base().id(), Kind.SHARED);
    }

    private void record(Incoming incoming, List<String> keys) {
        List<String> paths = incoming.files().isEmpty()
                ? last.files(incoming.name())
                : incoming.files().stream().map(FileEntry::path).toList();
        next.record(
                incoming.name(), incoming.digest(), incoming.part().attributes().keySet(), keys, paths);
    }

    private Differences differences() {
        return new Differences(design.attributeNames(), outcomes);
    }

    private Document edited(Version version, List<Edit> edits) {
        return DocumentLayout.edit(document(version), edits, change.workspace().reporter());
    }

    private Document document(Version version) {
        return change.databases().document(version);
    }
}
