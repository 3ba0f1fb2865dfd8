package dev.tenon.core.workspace;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.yaml.Fields;
import java.util.List;
import java.util.Optional;

/**
 * An object that {@code rm} or {@code mv} has taken out of the design, until a push has told the project.
 *
 * @param last the version whose work the designer knew of
 * @param renamedTo empty if it was removed
 */
public record Removal(VersionId last, String renamedTo) {
    private static final String FILE = "workspace/removed.yaml";
    private static final String KEY = "objects";

    /** One that is open again has come back. */
    public static List<Removal> pending(Databases databases) {
        OpenVersions open = new OpenVersions(databases);
        return stored(databases.own()).stream()
                .filter(removal -> open.of(removal.name()).isEmpty())
                .toList();
    }

    public static List<Removal> stored(Catalog own) {
        return own.fields(FILE).items(KEY).stream()
                .map(fields -> new Removal(VersionId.parse(fields.text("version")), fields.text("renamed_to", "")))
                .toList();
    }

    public static void store(Catalog own, List<Removal> removals) {
        own.put(
                FILE,
                new Fields()
                        .put(
                                KEY,
                                removals.stream()
                                        .map(removal -> new Fields()
                                                .put("version", removal.last.toString())
                                                .put("renamed_to", removal.renamedTo))
                                        .toList()));
    }

    public String name() {
        return last.name();
    }

    /** The project's newest version of it, if that has work which the designer has not seen. */
    public Optional<Version> unseenIn(Databases databases, String project) {
        return Defaults.of(databases.catalog(project), name())
                .filter(newest -> databases
                        .evenIfDeleted(last)
                        .filter(known -> Ancestry.throughCopies(databases, List.of(known))
                                .contains(newest))
                        .isEmpty());
    }
}
