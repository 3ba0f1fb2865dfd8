package dev.tenon.core.model.notification;

import dev.tenon.format.catalog.VersionId;

/**
 * A reference whose change its version's designer has not approved yet.
 *
 * @param reason {@code rebound}, {@code changed}, {@code unresolved}, {@code newer} or {@code interdependency}
 * @param detail the same for a person
 */
public record Flag(VersionId version, String reference, String reason, String detail) {
    @Override
    public String toString() {
        return version + ": " + detail;
    }
}
