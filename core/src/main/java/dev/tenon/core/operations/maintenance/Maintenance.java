package dev.tenon.core.operations.maintenance;

import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.WorkspaceFolder;
import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.database.Inspection;
import dev.tenon.format.database.Inspection.Report;
import dev.tenon.format.database.Problem;
import dev.tenon.format.database.Remote;
import dev.tenon.format.database.Site;
import dev.tenon.format.database.Upkeep;
import dev.tenon.format.database.repair.Repair;
import dev.tenon.format.database.repair.Spares;
import dev.tenon.format.transport.Location;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/** Checks, repairs or compacts one database: one that a workspace knows by name, or any at a location. */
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

    /**
     * What a check found.
     *
     * @param unknown the databases that it refers to and that could not be looked into, for want of knowing them
     * @param repaired the problems that a repair has removed
     */
    public record Checkup(Report report, Set<String> unknown, List<Problem> repaired) {}

    public Checkup check() {
        OtherDatabases others = new OtherDatabases(workspace, isOwn());
        Report report = visit(
                site -> new Inspection(site).run((catalog, paths) -> ModelCheck.of(catalog, paths, others::mayHave)));
        if (report.problems().isEmpty() && workspace != null && name != null && !isOwn()) {
            // A history that was replaced whole is sound in itself. Only what this workspace saw before can tell.
            workspace.remotes().refresh(name);
        }
        List<Problem> problems = Stream.concat(report.problems().stream(), others.failures().stream())
                .toList();
        return new Checkup(new Report(report.database(), report.versions(), problems), others.unknown(), List.of());
    }

    /** Restores what it can from the workspace, the databases that it knows, and those at {@code sources}. */
    public Checkup repair(List<Location> sources) {
        return workspace == null ? repairUnderLock(sources) : workspace.locked(() -> repairUnderLock(sources));
    }

    private Checkup repairUnderLock(List<Location> sources) {
        Set<Problem> found = new LinkedHashSet<>();
        Checkup checkup = check();
        // A mended folder or commit may bring further damage to light.
        while (found.addAll(checkup.report().problems()) && mend(checkup.report(), sources)) {
            checkup = check();
        }
        checkup.report().problems().forEach(found::remove);
        return new Checkup(checkup.report(), checkup.unknown(), List.copyOf(found));
    }

    private boolean mend(Report report, List<Location> sources) {
        List<FileEntry> files = report.faultyFiles();
        List<Location> others = new ArrayList<>(sources);
        boolean healed = false;
        if (workspace != null) {
            healed = workspace.storedCopies().healFromAnywhere(files) && isOwn();
            try {
                workspace.remotes().all().stream()
                        .map(Remote::location)
                        .filter(other -> !other.equals(location))
                        .forEach(others::add);
            } catch (TenonException e) {
                caller.reporter().warn("the list of shared databases cannot be read: " + e.getMessage());
            }
        }
        Spares spares = new Spares(workspace == null || isOwn() ? null : workspace.database(), others, caller);
        boolean mended = visit(
                site -> new Repair(site, spares).run(files, report.database().equals(DatabaseInfo.PRIVATE)));
        if (workspace != null) {
            workspace.database().store().packsRemoved();
        }
        return mended || healed;
    }

    private boolean isOwn() {
        return DatabaseInfo.PRIVATE.equals(name);
    }

    private <T> T visit(IOFunction<Site, T> work) {
        if (workspace != null) {
            // The visit opens the repository anew, and Windows would not let it remove a pack that is open here.
            workspace.database().store().packsRemoved();
        }
        return Site.visit(location, workspace == null ? null : workspace.database(), caller, work);
    }

    public Upkeep.Result compact(String why) {
        if (workspace != null && name != null && !isOwn()) {
            workspace.locked(workspace.remotes().named(name)::fetch);
        }
        return visit(site -> new Upkeep(site).run(why));
    }
}
