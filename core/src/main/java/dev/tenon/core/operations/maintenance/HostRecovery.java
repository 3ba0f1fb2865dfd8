package dev.tenon.core.operations.maintenance;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.team.Members;
import dev.tenon.core.workspace.Undo;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.opening.SharedIgnores;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.database.Rollback;
import dev.tenon.format.database.Rollback.Gap;
import dev.tenon.format.database.SharedDatabase;
import java.util.List;
import java.util.Optional;

/** Brings a workspace and a shared database together again after the database's host was restored to an older state. */
public final class HostRecovery {
    /**
     * What was done.
     *
     * @param operations how many the host had lost
     * @param accepted whether they were given up
     * @param restored the versions that it has again
     * @param lost those that were given up
     * @param rescued the private versions that stand for lost ones which this workspace uses
     */
    public record Result(
            int operations, boolean accepted, List<Version> restored, List<Version> lost, List<Version> rescued) {}

    private final Workspace workspace;
    private final SharedDatabase database;
    private final String name;

    public HostRecovery(Workspace workspace, String name) {
        this.workspace = workspace;
        this.name = name;
        database = workspace.remotes().named(name);
    }

    /** Puts back what the host has lost. Only where that is impossible does {@code acceptLoss} give it up. */
    public Result run(boolean acceptLoss) {
        workspace.requireNoBatch("a recovery of " + name);
        return workspace.locked(() -> {
            Rollback rollback = database.rollback();
            Optional<Gap> found = rollback.find();
            if (found.isEmpty()) {
                return new Result(0, false, List.of(), List.of(), List.of());
            }
            Gap gap = found.get();
            TenonException obstacle = diverged(gap);
            if (!gap.diverged()) {
                Members.of(gap.known()).requireMember(workspace.caller().designer());
                List<Version> incomplete = rollback.sendContent(gap);
                if (incomplete.isEmpty()) {
                    rollback.putBack(gap);
                    return new Result(gap.operations(), false, gap.lost(), List.of(), List.of());
                }
                obstacle = incomplete(incomplete);
            }
            if (!acceptLoss) {
                throw obstacle;
            }
            rollback.requireLawful(gap);
            // First, so that a kill between the two leaves nothing pointing at a number that now means something else.
            List<Version> rescued = workspace.change(Undo.RECOVERY, "", change -> new Rescue(change, gap).run());
            new SharedIgnores(workspace).forget(database.remote());
            rollback.accept(gap);
            return new Result(gap.operations(), true, List.of(), gap.lost(), rescued);
        });
    }

    private TenonException diverged(Gap gap) {
        return TenonException.refused(
                "host_diverged",
                name + " has lost "
                        + (gap.lost().isEmpty()
                                ? Phrases.count(gap.operations(), "operation")
                                : Phrases.some(gap.lost()))
                        + ", and " + gap.host().lastOperation().designer()
                        + " has written to it since, so that cannot be put back",
                "Nothing was changed. Add --accept-loss to go on from the host's state. Your work stays in the private database, and can be checked in again.");
    }

    private TenonException incomplete(List<Version> versions) {
        return TenonException.refused(
                "content_elsewhere",
                "neither " + name + " nor this workspace has the files of " + Phrases.some(versions),
                "What is here has been sent. Ask "
                        + Phrases.some(versions.stream()
                                .map(version -> version.provenance().creator())
                                .distinct()
                                .toList())
                        + " to run 'tenon sync --restored " + name
                        + "', then run it again. If the files are gone, add --accept-loss.");
    }
}
