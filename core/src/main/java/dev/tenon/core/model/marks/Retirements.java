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

    /** A lower copy of a retired version is as obsolete as that version, and dynamic references find it first. */
    public static Optional<Mark.Entry> of(Databases databases, Version version) {
        return Mark.RETIRED
                .on(databases, version)
                .or(() -> databases.searchOrder(version.database()).stream()
                        .skip(1)
                        .flatMap(above -> new Lineage(databases)
                                .twins(version, above).stream().limit(1))
                        .flatMap(twin -> Mark.RETIRED.on(databases, twin).stream())
                        .findFirst());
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
