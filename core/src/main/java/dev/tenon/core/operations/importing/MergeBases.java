package dev.tenon.core.operations.importing;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.workspace.Change;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Chooses what a part's version and the file are both compared with, and merges them. */
final class MergeBases {
    private final Change change;
    private final Namesakes namesakes;
    private final String root;
    private final LastImport last;
    private final ImportDigests digests;

    MergeBases(Change change, Namesakes namesakes, String root) {
        this.change = change;
        this.namesakes = namesakes;
        this.root = root;
        last = namesakes
                .current(root)
                .map(version -> LastImport.of(change.databases(), version))
                .orElseGet(LastImport::new)
                .renamed(name -> namesakes.renamed(name).orElse(name));
        digests = new ImportDigests(change.catalog(), root);
    }

    boolean isFirstImport() {
        return last.isEmpty() && digests.isEmpty();
    }

    Optional<Statement> said(String part) {
        return last.said(part);
    }

    boolean tookFromShared(String part) {
        return last.tookFromShared(part) || digests.tookFromShared(part);
    }

    /** Whether a change by hand can be told from a change in the file. */
    boolean knows(IncomingPart incoming, Version version) {
        return last.said(incoming.name()).isPresent()
                || digests.isUnchanged(incoming)
                || importedSince(incoming, version).isPresent();
    }

    PartMerge.Proposal merge(IncomingPart incoming, Version version) {
        PartMerge merge = new PartMerge(change, namesakes, incoming, version);
        Optional<Statement> mine = last.said(incoming.name());
        Optional<Statement> since = importedSince(incoming, version);
        if (since.isEmpty()) {
            return merge.since(
                    mine.orElseGet(() -> digests.guess(
                            incoming,
                            change.databases().document(version),
                            namesakes.used(incoming.name()).isPresent())),
                    false);
        }
        // What only the other file speaks of is not this one's to take away.
        Set<String> stated = incoming.part().attributesAs(incoming.name()).keySet();
        Statement before = mine.orElse(Statement.NOTHING);
        Map<String, String> attributes = new LinkedHashMap<>(since.get().attributes());
        attributes
                .keySet()
                .removeIf(name -> !stated.contains(name) && !before.attributes().containsKey(name));
        boolean listed = !incoming.lines().isEmpty() || !before.lines().isEmpty();
        return merge.since(
                new Statement(
                        attributes,
                        listed ? since.get().lines() : Map.of(),
                        since.get().files(),
                        since.get().contents()),
                true);
    }

    /** Another design's file may have changed the version, or an import whose root was deleted. That is no work by hand. */
    private Optional<Statement> importedSince(IncomingPart incoming, Version version) {
        Databases databases = change.databases();
        if (last.said(incoming.name()).isEmpty()) {
            return LastImport.latest(databases, version);
        } else if (Names.same(incoming.name(), root)) {
            return LastImport.asComponent(databases, version);
        }
        Optional<Version> used = namesakes.used(incoming.name());
        return used.filter(same -> same.id().equals(version.id())).isPresent()
                ? Optional.empty()
                : LastImport.latest(databases, version)
                        .filter(said -> !used.flatMap(earlier -> LastImport.latest(databases, earlier))
                                .equals(Optional.of(said)));
    }

    void store(LastImport next, ImportedPart top) {
        if (top.version().isPrivate() && (top.isMade() || !next.isSameAs(last))) {
            next.store(
                    change.catalog(), top.version(), change.workspace().caller().designer());
            digests.discard();
        }
    }

    /** The colleague whose file this one is compared with. */
    Optional<String> colleague() {
        return Optional.of(last.designer())
                .filter(by -> !by.isEmpty()
                        && !by.equalsIgnoreCase(change.workspace().caller().designer()));
    }
}
