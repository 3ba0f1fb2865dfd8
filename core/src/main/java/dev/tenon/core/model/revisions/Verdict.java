package dev.tenon.core.model.revisions;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.catalog.Version;
import java.util.List;
import java.util.Optional;

/**
 * Whether something is a new design or an equivalent of an earlier version, and why.
 *
 * @param deciding the design attributes that differ
 */
public record Verdict(Version against, List<String> deciding) {

    /** Against its parent; empty for the root of a hierarchy. */
    public static Optional<Verdict> of(Databases databases, Version version) {
        return databases.parent(version).map(parent -> between(databases, parent, version));
    }

    public static Verdict between(Databases databases, Version before, Version after) {
        return new Verdict(before, DesignChanges.between(databases, before, after));
    }

    public boolean isNewDesign() {
        return !deciding.isEmpty();
    }

    public String kind() {
        return isNewDesign() ? "new design" : "equivalent";
    }

    @Override
    public String toString() {
        return isNewDesign()
                ? "a new design: " + Phrases.some(deciding) + " changed since " + against
                : "an equivalent of " + against + ": no design attribute changed";
    }
}
