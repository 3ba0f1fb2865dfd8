package dev.tenon.core.workspace.checkin;

import dev.tenon.core.base.document.Reference;
import dev.tenon.format.catalog.DatabaseInfo;
import org.jspecify.annotations.Nullable;

/**
 * What a designer asks of a checkin.
 *
 * @param version null for every open private version
 * @param asChildOf the parent's number in the target, or 0 to have it worked out
 * @param asBuilt takes the configuration that a shared version's checkin recorded, not what it resolves to now
 */
public record CheckinRequest(
        @Nullable Reference version,
        String target,
        int asChildOf,
        boolean asBuilt,
        boolean approve,
        boolean allowUnknown,
        boolean dryRun,
        String why,
        Purpose purpose) {
    /** Which command the checkin is for. */
    public enum Purpose {
        CHECKIN,
        /** Leaves unsaved edits alone, and merges where a checkin would make an alternative. */
        PUSH,
        /** A push that makes alternatives. */
        PUSH_ALTERNATIVE,
        /** Passes the gate whatever the target is, and records the named version anew if it resolves otherwise. */
        RELEASE,
        /** Records the named version anew if it resolves otherwise, and passes no gate. */
        BASELINE
    }

    public CheckinRequest(
            @Nullable Reference version,
            String target,
            int asChildOf,
            boolean asBuilt,
            boolean approve,
            boolean allowUnknown,
            boolean dryRun,
            String why) {
        this(version, target, asChildOf, asBuilt, approve, allowUnknown, dryRun, why, Purpose.CHECKIN);
    }

    public boolean isPush() {
        return purpose == Purpose.PUSH || purpose == Purpose.PUSH_ALTERNATIVE;
    }

    public boolean isRelease() {
        return purpose == Purpose.RELEASE || target.equals(DatabaseInfo.PUBLIC);
    }

    public String command() {
        return isPush() ? "push" : purpose == Purpose.RELEASE ? "release" : "checkin";
    }
}
