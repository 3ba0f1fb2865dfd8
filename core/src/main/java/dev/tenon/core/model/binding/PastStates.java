package dev.tenon.core.model.binding;

import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Operation;
import java.time.Instant;
import java.util.Optional;

/** Finds the state that a database had at a time, by the clocks of those who wrote to it. */
public final class PastStates {
    private PastStates() {}

    /** Empty if the database is younger. */
    public static Optional<Catalog> at(Catalog now, Instant time) {
        Optional<Operation> operation = Optional.of(now.lastOperation());
        while (operation.isPresent() && operation.get().time().isAfter(time)) {
            operation = operation.get().previous();
        }
        return operation.map(Operation::result);
    }
}
