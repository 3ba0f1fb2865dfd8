package dev.tenon.core.model.marks;

import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tells the users of retired versions. */
public final class Retirements {
    /** A version that refers directly to a retired one. */
    public record Notice(Version user, String reference, Mark.Entry retirement) {
        @Override
        public String toString() {
            return user + " uses " + retirement.version() + ", retired " + retirement;
        }
    }

    private Retirements() {}

    /** An unchanged copy of a retired version is as obsolete as that version, in whichever database either lies. */
    public static Optional<Mark.Entry> of(Databases databases, Version version) {
        return Mark.RETIRED
                .on(databases, version)
                .or(() -> databases
                        .origin(version)
                        .filter(origin -> !origin.id().isPrivate() && isAlike(origin, version))
                        .flatMap(origin -> Mark.RETIRED.on(databases, origin)))
                .or(() -> databases.sharedNames().stream()
                        .filter(database -> !database.equals(version.database()))
                        .flatMap(database -> new Lineage(databases)
                                .twins(version, database).stream()
                                        .filter(twin -> version.id().isPrivate() || isAlike(twin, version))
                                        .limit(1))
                        .flatMap(twin -> Mark.RETIRED.on(databases, twin).stream())
                        .findFirst());
    }

    /** An assembly that was checked in again with other parts is the same document, but may be the cure. */
    private static boolean isAlike(Version one, Version other) {
        return one.identity().equals(other.identity())
                && (one.bindings().isEmpty()
                        || one.revision().design().equals(other.revision().design()));
    }

    /** Gives a copy its source's mark, for those who have only the copy's database. */
    public static void carry(Databases databases, Version source, Version copy, boolean isNew) {
        Optional<Mark.Entry> retirement = isNew ? of(databases, source) : Mark.RETIRED.on(databases, source);
        // Whoever reuses a shared version may not be its administrator, so a private mark goes to new copies only.
        retirement
                .filter(entry -> !entry.version().database().equals(copy.database())
                        && (isNew || !entry.version().id().isPrivate()))
                .filter(entry -> isAlike(source, copy)
                        && Mark.RETIRED.on(databases, copy).isEmpty())
                .ifPresent(entry -> Mark.RETIRED.copy(databases.catalog(copy.database()), entry, copy));
    }

    /** The retired versions among a version's direct references. */
    public static List<Notice> usedBy(Binder binder, Version user) {
        List<Notice> notices = new ArrayList<>();
        for (String reference : user.bindings().keySet()) {
            binder.resolve(user, reference)
                    .flatMap(used -> of(binder.databases(), used))
                    .ifPresent(retirement -> notices.add(new Notice(user, reference, retirement)));
        }
        return notices;
    }
}
