package dev.tenon.cli.commands.databases;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.team.Remotes;
import dev.tenon.core.workspace.WorkspaceFolder;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.database.Remote;
import dev.tenon.format.transport.Location;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        header = "Make a workspace, a project database or the public database.",
        customSynopsis = {
            "tenon init [DIR]",
            "       tenon init --project NAME LOCATION",
            "       tenon init --public LOCATION"
        },
        description = "A workspace is the folder that you work in. A project is the database that a team shares, and"
                + " the public database holds the releases. Each of those two goes into a new folder or a git"
                + " remote with at most a README and a licence, and you become its administrator.%nTo start a design, make a project and a"
                + " workspace, and then run 'tenon remote add', 'tenon import' and 'tenon push'. To join one,"
                + " 'tenon clone' is enough.",
        footer = {"  tenon init rover", "  tenon init --project rover /srv/tenon/rover.git"})
public final class InitCommand extends WritingCommand {
    @Option(names = "--project", paramLabel = "NAME", description = "Make a project database of this name.")
    @Nullable
    String project;

    @Option(names = "--public", description = "Make the public database, which holds releases.")
    boolean isPublic;

    @Parameters(
            arity = "0..1",
            paramLabel = "PLACE",
            description = "The workspace's folder, or the database's location.")
    @Nullable
    String place;

    @Override
    protected void run() {
        if (project == null && !isPublic) {
            Path root = folder().resolve(place == null ? "" : place).normalize();
            if (!WorkspaceFolder.init(root, session().callerIn(root, List.of()))) {
                reporter().note(root + " is a workspace already");
            }
            done(
                    Json.object("workspace", root),
                    "The workspace " + root + " is ready. Next: 'tenon remote add LOCATION' and 'tenon import .'.");
            return;
        }
        if (place == null || (project != null && isPublic)) {
            throw usage("give either --project NAME LOCATION or --public LOCATION");
        }
        String name = project == null ? DatabaseInfo.PUBLIC : Remotes.projectName(project);
        Location location = Location.parse(place, folder());
        Remote remote = Remotes.found(name, location, session().caller(List.of(location.text())), why());
        done(
                RemoteCommand.json(remote),
                "Made the database " + name + ". In your workspace, run 'tenon remote add "
                        + Phrases.typed(remote.location()) + "'."
                        + (isPublic ? "" : " Colleagues join with 'tenon clone'."));
    }
}
