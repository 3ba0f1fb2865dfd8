package dev.tenon.core.operations.maintenance;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.WorkspaceFolder;
import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.database.Inspection;
import dev.tenon.format.database.Site;
import dev.tenon.format.database.Upkeep;
import dev.tenon.format.transport.Location;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Checks or compacts one database: one that a workspace knows by name, or any at a location. */
public final class Maintenance {
    private final Location location;
    private final Caller caller;
    private final @Nullable Workspace workspace;
    private final @Nullable String name;

    private Maintenance(Location location, Caller caller, @Nullable Workspace workspace, @Nullable String name) {
        this.location = location;
        this.caller = caller;
        this.workspace = workspace;
        this.name = name;
    }

    public static Maintenance at(Location location, Caller caller) {
        return new Maintenance(location, caller, null, null);
    }

    public static Maintenance of(Workspace workspace, String name) {
        Location location = name.equals(DatabaseInfo.PRIVATE)
                ? new Location(workspace.stateFile(WorkspaceFolder.REPOSITORY).toString())
                : workspace.remotes().named(name).remote().location();
        return new Maintenance(location, workspace.caller(), workspace, name);
    }

    public Inspection.Report check() {
        Inspection.Report report = Site.visit(
                location,
                workspace == null ? null : workspace.database(),
                caller,
                site -> new Inspection(site).run((catalog, paths) -> ModelCheck.of(catalog, paths, elsewhere())));
        if (report.problems().isEmpty()) {
            // A history that was replaced whole is sound in itself. Only what this workspace saw before can tell.
            fetch();
        }
        return report;
    }

    private void fetch() {
        if (workspace != null && name != null && !name.equals(DatabaseInfo.PRIVATE)) {
            workspace.locked(workspace.remotes().named(name)::fetch);
        }
    }

    /** A project may refer to a release that this workspace has not heard of, so a miss is fetched before it counts. */
    private Predicate<VersionId> elsewhere() {
        Workspace own = workspace;
        if (own == null) {
            return id -> true;
        }
        Databases known = own.databases();
        return id -> !known.knows(id.database())
                || known.evenIfDeleted(id).isPresent()
                || (!DatabaseInfo.PRIVATE.equals(name) && isNewlyIn(own, id));
    }

    private synchronized boolean isNewlyIn(Workspace own, VersionId id) {
        try {
            return own.locked(own.remotes().named(id.database())::fetch)
                    .evenIfDeleted(id.name(), id.number())
                    .isPresent();
        } catch (TenonException cannotTell) {
            return true;
        }
    }

    public Upkeep.Result compact(String why) {
        fetch();
        return Site.visit(
                location, workspace == null ? null : workspace.database(), caller, site -> new Upkeep(site).run(why));
    }
}
