package dev.tenon.core.model.binding;

import dev.tenon.core.base.text.Dates;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Operation;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Finds the state that a database had at a time, by the clocks of those who wrote to it. */
public final class PastStates {
    private PastStates() {}

    /** Empty if the database is younger. */
    public static Optional<Catalog> at(Catalog now, Instant time) {
        return Optional.of(newestBy(now, time))
                .filter(operation -> !operation.time().isAfter(time))
                .map(Operation::result);
    }

    /**
     * Every database as it was then. One that is younger is empty, as the private one of a fresh clone is. It is
     * refused if all were empty; {@code zone} is for saying so.
     */
    public static Databases at(Databases now, Instant time, ZoneId zone) {
        Map<String, Supplier<Catalog>> shared = new LinkedHashMap<>();
        now.sharedNames().forEach(name -> shared.put(name, () -> orEmpty(now.catalog(name), time)));
        Databases then = new Databases(orEmpty(now.own(), time), shared);
        if (then.names().stream()
                .allMatch(name -> then.catalog(name).tree().list(Layout.OBJECTS).isEmpty())) {
            throw TenonException.refused(
                    "not_found",
                    "nothing existed yet at " + Dates.text(time, zone),
                    "'tenon log' shows when the work was done.");
        }
        return then;
    }

    /** A database's first operation only founds it. */
    private static Catalog orEmpty(Catalog now, Instant time) {
        return newestBy(now, time).result();
    }

    /** The first operation if all are later. */
    private static Operation newestBy(Catalog now, Instant time) {
        Operation operation = now.lastOperation();
        while (operation.time().isAfter(time)) {
            Optional<Operation> previous = operation.previous();
            if (previous.isEmpty()) {
                break;
            }
            operation = previous.get();
        }
        return operation;
    }
}
