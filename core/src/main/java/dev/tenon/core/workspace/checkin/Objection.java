package dev.tenon.core.workspace.checkin;

import dev.tenon.core.model.notification.Flag;

/** One reason against a release, with an error code for scripts and what to do about it. */
public record Objection(String code, String reason, String hint) {
    public static Objection inconsistent(Flag flag) {
        return new Objection(
                "inconsistent",
                flag.toString(),
                "Review the changes, then 'tenon approve' each version, or add --approve to approve them all.");
    }
}
