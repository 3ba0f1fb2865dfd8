package dev.tenon.core.operations.importing;

import dev.tenon.format.catalog.VersionId;
import java.util.Locale;

/** The version that stands for an imported part, and how it came to. */
public record ImportedPart(VersionId version, Kind kind) {
    public enum Kind {
        /** A new object. */
        CREATED,
        /** A new version, or new content for an empty one. */
        CHANGED,
        /** The version that the design already used. */
        UNCHANGED,
        /** A private version that was there, but is new to the design. */
        REUSED,
        /** A part of a shared database, taken as it is. */
        SHARED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public boolean isMade() {
        return kind == Kind.CREATED || kind == Kind.CHANGED;
    }
}
