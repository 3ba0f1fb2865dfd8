package dev.tenon.core.operations.diff;

import dev.tenon.core.base.formats.comparison.ContentDiff;
import org.jspecify.annotations.Nullable;

/**
 * One thing that differs between two versions.
 *
 * @param kind {@code attribute}, {@code occurrence}, {@code file}, {@code key} for the rest of the document, {@code inherited}
 * for an inherited value, or {@code reference} for one that means another version, perhaps far below
 * @param before null if it was added
 * @param after null if it was removed
 * @param patch for a text file, the hunks of a unified diff; else empty
 * @param content for a CAD file, what differs inside it
 */
public record Difference(
        String kind,
        String name,
        @Nullable String before,
        @Nullable String after,
        String patch,
        @Nullable ContentDiff content) {
    public Difference(String kind, String name, @Nullable String before, @Nullable String after, String patch) {
        this(kind, name, before, after, patch, null);
    }

    public String change() {
        return before == null ? "added" : after == null ? "removed" : "changed";
    }

    /** Whether this is, or is part of, a design attribute. */
    public boolean concerns(String attribute) {
        return kind.equals("file")
                ? attribute.equals("files")
                : name.equals(attribute) || name.startsWith(attribute + ".");
    }
}
