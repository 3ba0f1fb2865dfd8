package dev.tenon.core.operations.daily;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.lineage.Renaming;
import dev.tenon.core.model.lineage.Standing;
import dev.tenon.core.model.structure.TopLevel;
import dev.tenon.core.model.team.Lock;
import dev.tenon.core.operations.exchange.Checkin;
import dev.tenon.core.operations.status.Status;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.Removal;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.checkin.CheckinRequest;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shares all saved work with a project in one step. It is a checkin that merges where that would make an alternative. */
public final class Push implements Checkin.Extension {
    /**
     * What a push did.
     *
     * @param added the project's new versions
     * @param merged the objects in which a colleague's work was combined with the designer's
     * @param unsaved the paths with edits, which stay
     */
    public record Result(
            String project, List<Version> added, List<String> removed, List<String> merged, List<String> unsaved) {}

    private final Workspace workspace;
    private final String project;
    private final boolean alternative;
    private List<Version> roots = List.of();
    private List<String> merged = List.of();
    private List<Removal> removals = List.of();

    /** {@code database} is null for the only project. */
    public Push(Workspace workspace, @Nullable String database, boolean alternative) {
        this.workspace = workspace;
        this.alternative = alternative;
        project = target(workspace, database);
    }

    static List<String> projects(Databases databases) {
        return databases.sharedNames().stream()
                .filter(name -> !name.equals(DatabaseInfo.PUBLIC))
                .toList();
    }

    static String target(Workspace workspace, @Nullable String database) {
        List<String> projects = projects(workspace.databases());
        if (DatabaseInfo.PUBLIC.equals(database)) {
            throw TenonException.refused(
                    "not_a_project",
                    "public holds releases, and nothing is pushed there",
                    "Run 'tenon release NAME LABEL'.");
        }
        if (database != null) {
            return workspace.remotes().named(database).remote().name();
        }
        if (projects.isEmpty()) {
            throw noProject();
        }
        if (projects.size() > 1) {
            throw TenonException.refused(
                    "several_databases",
                    "this workspace has several projects: " + String.join(", ", projects),
                    "Name one, as in 'tenon push " + projects.get(0) + "'.");
        }
        return projects.get(0);
    }

    static TenonException noProject() {
        return TenonException.refused(
                "no_project",
                "this workspace has no project to share with",
                "Add one with 'tenon remote add LOCATION'; 'tenon init --project NAME LOCATION' makes a new one.");
    }

    public Result run(String why) {
        return workspace.locked(() -> {
            workspace.remotes().fetch().require(project);
            Databases databases = workspace.databases();
            Status status = Status.of(workspace);
            roots = status.where(Standing::unshared).stream()
                    .flatMap(id -> databases.version(id).stream())
                    .toList();
            removals = Removal.pending(databases).stream()
                    .filter(removal -> databases.catalog(project).has(removal.name()))
                    .toList();
            Lineage lineage = new Lineage(databases);
            String reasons = Stream.concat(
                            Stream.of(why), roots.stream().flatMap(root -> lineage.unsharedReasons(root).stream()))
                    .filter(reason -> !reason.isEmpty())
                    .distinct()
                    .collect(Collectors.joining("\n"));
            CheckinRequest request = new CheckinRequest(
                    null,
                    project,
                    0,
                    false,
                    false,
                    false,
                    false,
                    reasons,
                    alternative ? CheckinRequest.Purpose.PUSH_ALTERNATIVE : CheckinRequest.Purpose.PUSH);
            List<Version> added =
                    new Checkin(workspace, request, this).runFetched().added();
            return new Result(
                    project,
                    added,
                    removals.stream().map(Removal::name).toList(),
                    merged,
                    status.edited().values().stream()
                            .flatMap(List::stream)
                            .distinct()
                            .toList());
        });
    }

    @Override
    public List<Version> roots(Databases before) {
        return roots;
    }

    @Override
    public void placed(Delivery delivery, Optional<Version> named) {
        Databases before = delivery.binder().databases();
        Catalog target = delivery.transaction().catalog();
        List<String> founded = delivery.newCopies().stream()
                .map(copy -> copy.copy().name())
                .filter(name -> !before.catalog(project).has(name))
                .toList();
        if (!alternative) {
            new Behind(delivery).checkNames(removals);
        }
        for (Removal removal : removals) {
            // A name that was given up because a colleague's object has it says nothing of that object.
            if (removal.unseenIn(before, project).isEmpty()) {
                Lock.on(target, removal.name()).ifPresent(lock -> {
                    Lock.requireHeldHere(List.of(lock), delivery.caller(), before);
                    lock.remove(target);
                });
                if (TopLevel.is(target, removal.name())) {
                    TopLevel.set(target, removal.name(), false);
                }
                if (!removal.renamedTo().isEmpty() && target.has(removal.renamedTo())) {
                    Renaming.record(target, removal.name(), removal.renamedTo());
                }
            }
        }
        // Objects that only refer to each other would be found by no clone.
        TopLevel design = new TopLevel(target);
        for (int i = founded.size() - 1; i >= 0; i--) {
            if (!design.holds(founded.get(i))) {
                TopLevel.set(target, founded.get(i), true);
                design = new TopLevel(target);
            }
        }
        if (!alternative) {
            merged = new TipMerge(workspace, delivery).run();
        }
    }

    @Override
    public void settled(Change change) {
        List<Removal> rest = new ArrayList<>(Removal.pending(change.databases()));
        rest.removeAll(removals);
        Removal.store(change.catalog(), rest);
    }
}
