package dev.tenon.format.transport;

import dev.tenon.format.disk.ProcessLock;
import java.net.HttpURLConnection;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Objects;
import java.util.Optional;

/** Obeys a host that asks for a pause with {@code Retry-After}: it waits, or if that is too long, asks nothing more. */
final class Throttle {
    private static final int MAX_WAITS = 3;
    private static final int TOO_MANY_REQUESTS = 429;

    private final OwnGit git;
    private int waits;
    private long quietUntil = System.nanoTime();

    Throttle(OwnGit git) {
        this.git = git;
    }

    /** Before each request. */
    void requireLeave() throws LinkException {
        long nanos = quietUntil - System.nanoTime();
        if (nanos > 0) {
            throw busy(
                    "it asks for a pause of " + (Duration.ofNanos(nanos).toSeconds() + 1) + " s",
                    "Run the command again after that.");
        }
    }

    /** Returns whether the answer asked for a pause, which is then over. */
    boolean obeys(HttpURLConnection answer, int status, String host) throws LinkException {
        Optional<Long> asked = status == TOO_MANY_REQUESTS
                        || status == HttpURLConnection.HTTP_UNAVAILABLE
                        || status == HttpURLConnection.HTTP_FORBIDDEN
                ? seconds(answer)
                : Optional.empty();
        if (asked.isEmpty()) {
            if (status == TOO_MANY_REQUESTS) {
                throw busy("HTTP 429, too many requests", "Run the command again in a few minutes.");
            }
            waits = 0;
            return false;
        }
        long seconds = Math.max(1, asked.get());
        if (seconds > git.patience().seconds() || ++waits > MAX_WAITS) {
            waits = 0;
            quietUntil = System.nanoTime() + Duration.ofSeconds(seconds).toNanos();
            throw busy(
                    "HTTP " + status + ", it asks for a pause of " + seconds + " s",
                    "Run the command again after that.");
        }
        git.caller().reporter().note(host + " asks for a pause; waiting " + seconds + " s");
        ProcessLock.pause(Duration.ofSeconds(seconds));
        return true;
    }

    /** A date is measured by the host's own clock, if it tells it. */
    private Optional<Long> seconds(HttpURLConnection answer) {
        String asked = Objects.requireNonNullElse(answer.getHeaderField("Retry-After"), "")
                .strip();
        if (asked.matches("[0-9]{1,9}")) {
            return Optional.of(Long.parseLong(asked));
        }
        Instant now = date(String.valueOf(answer.getHeaderField("Date"))).orElseGet(git.caller()::now);
        return date(asked)
                .map(then ->
                        Math.min(Integer.MAX_VALUE, Duration.between(now, then).toSeconds()));
    }

    private static Optional<Instant> date(String text) {
        try {
            return Optional.of(ZonedDateTime.parse(text, DateTimeFormatter.RFC_1123_DATE_TIME)
                    .toInstant());
        } catch (DateTimeException none) {
            return Optional.empty();
        }
    }

    private static LinkException busy(String reason, String hint) {
        return new LinkException(LinkException.Kind.UNREACHABLE, reason, hint).barringRetries();
    }
}
