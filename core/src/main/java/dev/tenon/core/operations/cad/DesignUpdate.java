package dev.tenon.core.operations.cad;

import dev.tenon.core.base.formats.cad.reading.CadDesign;
import dev.tenon.core.base.formats.cad.reading.CadFolder;
import dev.tenon.core.base.formats.cad.reading.Drafts;
import dev.tenon.core.base.formats.product.Part;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.structure.CadSource;
import dev.tenon.core.operations.importing.CadMerge;
import dev.tenon.core.operations.importing.ImportedPart;
import dev.tenon.core.operations.importing.ImportedPart.Kind;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.core.workspace.Change;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Brings the open objects in step with a CAD design that has just been read, from the leaves up. */
final class DesignUpdate {
    private final Change change;
    private final Databases databases;
    private final OpenEdits edits;
    private final CadDesign design;
    private final DesignMembers members;
    private final PartNames names;
    private final FileOwners owners;
    private final CadMerge merge;
    private final Set<String> reopened = new HashSet<>();
    private final Map<VersionId, List<Conflict>> conflicts = new HashMap<>();

    /** Whatever can refuse the update does so here, before any object changes. */
    DesignUpdate(
            Change change,
            OpenEdits edits,
            CadDesign design,
            Optional<String> root,
            String reserved,
            boolean fromDisk) {
        this.change = change;
        this.edits = edits;
        this.design = design;
        databases = change.databases();
        members = new DesignMembers(change, root.flatMap(change.openVersions()::of));
        names = new PartNames(change, design.structure(), members, root, reserved);
        design.structure()
                .parts()
                .forEach(part -> names.existing(part).ifPresent(version -> Conflict.requireNone(databases, version)));
        owners = new FileOwners(change, design, names, fromDisk);
        merge = new CadMerge(change, design.structure(), members.renamed());
    }

    /** Returns the outcomes by the parts' names in the files. {@code isImport} makes the root a top. */
    Map<String, ImportedPart> run(boolean isImport) {
        ProductStructure structure = design.structure();
        String top = names.of(structure.root().name());
        LooseParts loose = new LooseParts(change, edits);
        List<Version> closed = new ArrayList<>();
        for (Part part : structure.parts()) {
            names.existing(part).ifPresent(version -> {
                if (change.openVersions().of(version.name()).isEmpty()) {
                    reopen(part, version, closed);
                } else if (!part.files().isEmpty() && !version.name().equals(top) && isNewlyUsed(version)) {
                    loose.release(version, top, merge);
                }
            });
        }
        owners.takeFromHolders(edits);
        edits.save();
        edits.open(closed);
        KeptLines kept = new KeptLines(change, structure, members, names, owners);
        Map<String, ImportedPart> outcomes = new LinkedHashMap<>();
        for (Part part : structure.parts()) {
            Optional<Version> version = change.openVersions().of(names.of(part.name()));
            Part whole =
                    kept.complete(part, version, version.map(merge::listedIn).orElse(Set.of()));
            boolean isTop = isImport && whole.name().equals(top);
            Kind kind = version.isEmpty() ? create(whole, isTop) : revise(whole, version.get(), isTop);
            outcomes.put(
                    part.name(),
                    new ImportedPart(
                            change.openVersions().of(whole.name()).orElseThrow().id(), kind));
        }
        owners.giveTheRest(edits);
        loose.replaceWith(change.openVersions().of(top).orElseThrow());
        edits.save();
        conflicts.forEach((version, found) -> Conflict.store(change.catalog(), version, found));
        return outcomes;
    }

    private boolean isNewlyUsed(Version version) {
        return !members.has(version.name())
                || CadSource.of(databases, version)
                        .filter(source -> !source.top())
                        .isEmpty();
    }

    /** A part that once left the design goes on with its history, and with the files that are here now. */
    private void reopen(Part part, Version version, List<Version> closed) {
        reopened.add(version.name());
        if (part.files().isEmpty()) {
            closed.add(version);
        } else {
            change.openVersions().set(version, null);
            edits.changeFiles(
                    version.name(),
                    version.files().stream().map(FileEntry::path).toList(),
                    List.of());
        }
    }

    private Kind create(Part part, boolean isTop) {
        List<FileEntry> files = owners.takeGains(part.name());
        CadMerge.Outcome outcome = merge.first(part);
        source(part, files, isTop, outcome)
                .store(change.catalog(), edits.create(CadMerge.draft(part.name(), outcome, files)));
        return Kind.CREATED;
    }

    private Kind revise(Part part, Version version, boolean isTop) {
        Optional<CadSource> last = CadSource.of(databases, version);
        Kind same = members.has(part.name()) ? Kind.UNCHANGED : version.id().isPrivate() ? Kind.REUSED : Kind.SHARED;
        if (last.isEmpty() && Drafts.isBought(part.key())) {
            // A library's part is taken as it is.
            return same;
        }
        List<FileEntry> gained = owners.takeGains(part.name());
        CadMerge.Outcome outcome = merge.again(
                part,
                version,
                !Drafts.isBought(part.key()) || members.isSole(part.name()),
                reopened.contains(part.name()));
        CadSource now = source(
                part,
                Stream.concat(version.files().stream(), gained.stream()).toList(),
                isTop || last.filter(CadSource::top).isPresent(),
                outcome);
        boolean changes = !outcome.edits().isEmpty() || !gained.isEmpty();
        if (!changes
                && !outcome.isNews()
                && last.filter(was -> was.key().equals(now.key())
                                && was.top() == now.top()
                                && was.read().equals(now.read()))
                        .isPresent()) {
            return same;
        }
        if (!outcome.edits().isEmpty()) {
            edits.edit(part.name(), document -> merge.edited(document, outcome));
        }
        if (!gained.isEmpty()) {
            edits.changeFiles(part.name(), List.of(), gained);
        }
        VersionId id = SourceRecord.store(change, edits, version, now, changes);
        if (!outcome.conflicts().isEmpty()) {
            conflicts.put(id, outcome.conflicts());
        }
        return Kind.CHANGED;
    }

    private CadSource source(Part part, List<FileEntry> files, boolean isTop, CadMerge.Outcome outcome) {
        Map<String, String> read = new TreeMap<>();
        files.stream()
                .filter(file -> design.read().contains(file.path()))
                .forEach(file -> read.put(file.path(), file.sha256()));
        String file = part.files().isEmpty() ? "" : CadFolder.path(part.files().get(0));
        return new CadSource(part.key(), file, isTop, Drafts.awaited(part.key()), read, outcome.said());
    }
}
