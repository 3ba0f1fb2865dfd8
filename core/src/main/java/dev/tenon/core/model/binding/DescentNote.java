package dev.tenon.core.model.binding;

import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.yaml.Fields;
import java.util.Optional;

/**
 * What a version's parent and number do not tell of its descent.
 *
 * @param unrelated it was filed under its parent for their name alone, and has none of that one's work
 * @param supersededBy the number of a descendant that reached the database first; else 0
 * @param sharedAs for a private version, the place where a checkin found the same content already; else empty
 */
public record DescentNote(boolean unrelated, int supersededBy, String sharedAs) {
    private static final String NOTE = "descent";

    public static DescentNote of(Catalog catalog, VersionId version) {
        Fields fields = catalog.note(version, NOTE);
        return new DescentNote(
                fields.flag("unrelated"), fields.number("superseded_by", 0), fields.text("shared_as", ""));
    }

    public void store(Catalog catalog, VersionId version) {
        catalog.putNote(
                version,
                NOTE,
                new Fields()
                        .put("unrelated", unrelated)
                        .put("superseded_by", supersededBy == 0 ? null : supersededBy)
                        .put("shared_as", sharedAs));
    }

    /** Whether a version was checked in after one of its descendants, which is still there. It is nobody's newest. */
    public static boolean isLate(Catalog catalog, String name, int number) {
        int descendant = number == 1 || catalog.info().isPrivate()
                ? 0
                : of(catalog, new VersionId(name, catalog.name(), number)).supersededBy;
        return descendant != 0 && catalog.version(name, descendant).isPresent();
    }

    /** The shared version that stands for a private one of which it is no copy. */
    public static Optional<Version> standIn(Databases databases, Version version) {
        return Optional.of(version)
                .filter(own -> own.id().isPrivate())
                .map(own -> of(databases.own(), own.id()).sharedAs)
                .filter(place -> !place.isEmpty())
                .flatMap(place -> databases.evenIfDeleted(VersionId.parse(version.name(), place)));
    }
}
