package dev.tenon.format.database;

import dev.tenon.format.catalog.VersionId;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong in a database.
 *
 * @param code stable, for scripts
 * @param version the version that it concerns, if any
 * @param path the file of that version that it concerns, if any
 */
public record Problem(
        String code, @Nullable VersionId version, @Nullable String path, String message) {
    public static final String BROKEN_RULE = "broken_rule";
    public static final String CORRUPT_RECORD = "corrupt_record";
    public static final String CORRUPT_STORAGE = "corrupt_storage";

    public static final String UNCHECKED = "unchecked";

    public static Problem general(String code, String message) {
        return new Problem(code, null, null, message);
    }

    @Override
    public String toString() {
        return version == null ? message : version + ": " + message;
    }
}
