package dev.tenon.format.transport;

import dev.tenon.format.TenonException;
import java.util.Optional;

/** What a failed push says about the next one. */
public enum Setback {
    /** The line broke, or a rival held a lock. */
    PASSING,
    /** Only a smaller push can pass. */
    SIZE,
    /** A hook said no, without a reason that Tenon knows. */
    HOOK,
    /** The branch is protected. */
    RULE,
    /** Nothing more should be asked of the host: the login failed, it wants a pause, or the fault is on this side. */
    HALT;

    /** Below the largest piece of a file, a limit on size would stop all work, so a hook is taken to mean something else. */
    public static final long SURELY_SMALL = 2L << 20;

    public static Setback of(TenonException failure) {
        Optional<LinkException> cause = LinkException.behind(failure);
        if (failure.code().matches(Location.UNAUTHORIZED + "|io_error")
                || cause.filter(LinkException::barsRetries).isPresent()) {
            return HALT;
        }
        String said = cause.filter(known -> known.kind() == LinkException.Kind.REJECTED)
                .map(Throwable::getMessage)
                .orElse("");
        if (Diagnosis.mentions(said, "protected|prohibited|not allowed|deny|pull request|rule violation|checked out")) {
            return RULE;
        }
        if (Diagnosis.mentions(
                said, "\\b(size|large|larger|big|bigger|bytes|limit|quota|[0-9]*[kmg]i?b)\\b|exceed|no space")) {
            return SIZE;
        }
        return Diagnosis.mentions(said, "declined") && !said.contains("has moved") ? HOOK : PASSING;
    }

    /** Whether the same push would be refused again. */
    public boolean isLasting() {
        return this != PASSING;
    }

    /** Whether less than these bytes may pass. Hosts cap a push's size without saying so in any common way. */
    public boolean mayPassSmaller(long bytes) {
        return this == PASSING || this == SIZE || (this == HOOK && bytes > SURELY_SMALL);
    }
}
