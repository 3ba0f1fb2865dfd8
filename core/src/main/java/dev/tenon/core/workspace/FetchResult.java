package dev.tenon.core.workspace;

import static java.util.Objects.requireNonNull;

import dev.tenon.format.Reporter;
import dev.tenon.format.TenonException;
import java.util.Map;

/** How a fetch of every shared database went. One that is down stops only the commands that need it. */
public record FetchResult(Map<String, TenonException> failures, Reporter reporter) {
    /** Fails if this database could not be fetched, and warns of any others. */
    public void require(String database) {
        TenonException failure = failures.get(database);
        if (failure != null) {
            throw failure;
        }
        warn();
    }

    public void requireAll() {
        failures.keySet().stream().findFirst().ifPresent(database -> {
            failures.values().stream().skip(1).forEach(other -> reporter.warn(other.getMessage()));
            throw requireNonNull(failures.get(database));
        });
    }

    public void warn() {
        failures.forEach((database, failure) ->
                reporter.warn(failure.getMessage() + "; going on with the last fetched state of " + database));
    }
}
