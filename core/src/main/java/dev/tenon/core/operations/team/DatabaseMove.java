package dev.tenon.core.operations.team;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.team.Members;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.TenonException;
import dev.tenon.format.database.Relocation;
import dev.tenon.format.database.Remote;
import dev.tenon.format.database.SharedDatabase;
import dev.tenon.format.transport.Location;
import java.util.Optional;

/** Takes a shared database to another host. The old place stays as it is. */
public final class DatabaseMove {
    private static final int MAX_ROUNDS = 3;

    private DatabaseMove() {}

    public static Remote run(Workspace workspace, String name, Location target, String why) {
        workspace.requireNoBatch("moving " + name);
        return workspace.locked(() -> {
            SharedDatabase source = workspace.remotes().named(name);
            Members.of(source.fetch()).requireMember(workspace.caller().designer());
            if (!target.equals(source.remote().location())) {
                copy(workspace, source, target);
                workspace
                        .reporter()
                        .note(source.remote().location()
                                + " still takes pushes, so close it. Each colleague runs 'tenon remote set-url " + name
                                + " " + Phrases.typed(target) + "'");
            }
            return Remotes.move(workspace, name, target, why);
        });
    }

    /** Again if a colleague has pushed meanwhile, which takes only what is new. */
    private static void copy(Workspace workspace, SharedDatabase source, Location target) {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Optional<String> before = source.catalog().stateId();
            Relocation.run(workspace.database(), source.remote(), target, workspace.caller());
            if (source.fetch().stateId().equals(before)) {
                return;
            }
        }
        throw TenonException.database(
                "contended",
                "others keep pushing to " + source.remote().name() + " while it is copied",
                "Ask them to wait, and run this again.");
    }
}
