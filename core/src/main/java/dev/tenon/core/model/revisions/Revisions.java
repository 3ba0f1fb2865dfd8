package dev.tenon.core.model.revisions;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.Hashes;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.Version.Revision;
import dev.tenon.format.catalog.VersionTable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives a version its revision: its parent's letter and the next index if they are equivalents, else a new letter. */
public final class Revisions {
    /** ASME Y14.35 leaves out I, O, Q, S, X and Z. */
    private static final String LETTERS = "ABCDEFGHJKLMNPRTUVWY";

    /** Stands in until {@link #assign} has run. */
    public static final Revision UNASSIGNED = new Revision("A", 0, "");

    private Revisions() {}

    /** The letter of the n-th design, from 1: A … Y, AA, AB … */
    public static String letter(int design) {
        StringBuilder letters = new StringBuilder();
        for (int rest = design; rest > 0; rest = (rest - 1) / LETTERS.length()) {
            letters.append(LETTERS.charAt((rest - 1) % LETTERS.length()));
        }
        return letters.reverse().toString();
    }

    /**
     * Stores the version with its revision. A transient version keeps its provisional one while that still fits.
     *
     * @param source the version that it is a copy of, whose design it shares unless that has changed
     */
    public static Version assign(Databases databases, Version version, @Nullable Version source) {
        Catalog catalog = databases.catalog(version.database());
        Optional<Revision> equivalent = databases
                .parent(version)
                .filter(parent ->
                        DesignChanges.between(databases, parent, version).isEmpty())
                .map(Version::revision);
        Revision held = version.revision();
        boolean holds = !held.design().isEmpty();
        String design = design(databases, version, source, equivalent);
        Revision revision;
        if (holds && (held.index() > 0) == equivalent.isPresent()) {
            revision = new Revision(held.letter(), held.index(), design);
        } else {
            VersionTable table = holds ? giveBack(catalog.table(version.name()), held) : catalog.table(version.name());
            if (equivalent.isPresent()) {
                String letter = equivalent.get().letter();
                revision = new Revision(letter, table.equivalents().getOrDefault(letter, 0) + 1, design);
                catalog.put(table.withEquivalents(letter, revision.index()));
            } else {
                revision = new Revision(letter(table.designs() + 1), 0, design);
                catalog.put(table.withDesigns(table.designs() + 1));
            }
        }
        Version assigned = version.withRevision(revision);
        catalog.put(assigned);
        return assigned;
    }

    private static String design(
            Databases databases, Version version, @Nullable Version source, Optional<Revision> equivalent) {
        boolean shared = !version.id().isPrivate();
        if (equivalent.isPresent() && (shared || source == null)) {
            return equivalent.get().design();
        }
        if (source != null
                && (shared
                        ? !namesAnother(databases, version, source.revision().design())
                        : DesignChanges.between(databases, source, version).isEmpty())) {
            return source.revision().design();
        }
        // An unchanged copy that is built of other parts cannot be named by the identity that it shares with its
        // source.
        boolean ownIdentity = source == null || !source.identity().equals(version.identity());
        return equivalent
                .map(Revision::design)
                .orElseGet(() -> ownIdentity
                        ? version.identity()
                        : Hashes.sha256(databases
                                                .catalog(version.database())
                                                .info()
                                                .id()
                                        + version.id())
                                .substring(0, 20));
    }

    private static boolean namesAnother(Databases databases, Version version, String design) {
        return version.number() > 1
                && databases.catalog(version.database()).versions(version.name()).stream()
                        .anyMatch(other -> other.revision().design().equals(design)
                                && !DesignChanges.between(databases, other, version)
                                        .isEmpty());
    }

    /** Only the newest letter or index can be given out again; an older one stays a gap. */
    private static VersionTable giveBack(VersionTable table, Revision revision) {
        if (revision.index() == 0) {
            return letter(table.designs()).equals(revision.letter()) ? table.withDesigns(table.designs() - 1) : table;
        }
        return table.equivalents().getOrDefault(revision.letter(), 0) == revision.index()
                ? table.withEquivalents(revision.letter(), revision.index() - 1)
                : table;
    }
}
