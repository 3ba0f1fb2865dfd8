package dev.tenon.format;

import java.io.Closeable;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Who runs a command, and everything that the lower modules would otherwise take from the process.
 *
 * @param identity asked only by commands that need the designer's name, since finding it may mean starting git
 * @param held what stays open from one use to the next, by name. Whoever made the caller closes it in the end
 * @param programs starts those that may ask at the terminal, or run for long
 */
public record Caller(
        Supplier<String> identity,
        Clock clock,
        Map<String, String> environment,
        Reporter reporter,
        GitConfig git,
        Map<String, Closeable> held,
        Processes.Starter programs) {
    /** One without git's settings. */
    public Caller(Supplier<String> identity, Clock clock, Map<String, String> environment, Reporter reporter) {
        this(
                identity,
                clock,
                environment,
                reporter,
                GitConfig.none(),
                new ConcurrentHashMap<>(),
                ProcessBuilder::start);
    }

    public String designer() {
        return identity.get();
    }

    public Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.SECONDS);
    }
}
