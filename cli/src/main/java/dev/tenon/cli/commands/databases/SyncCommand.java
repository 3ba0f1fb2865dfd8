package dev.tenon.cli.commands.databases;

import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.maintenance.HostRecovery;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.catalog.Version;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "sync",
        header = "Fetch news from the shared databases; change no file.",
        description = "Commands such as status and log use what was last fetched. To bring the new files into your"
                + " folder, run 'tenon pull'.",
        footer = {"  tenon sync", "  tenon sync --restored rover"})
public final class SyncCommand extends Subcommand {
    @Option(
            names = "--restored",
            paramLabel = "DATABASE",
            description = "Its host was restored to an older state: put back what it has lost.")
    String restored = "";

    @Option(
            names = "--accept-loss",
            description =
                    "With --restored, if nothing can be put back: go on from the host's state, and keep your work in"
                            + " your workspace.")
    boolean acceptLoss;

    @Override
    protected void run() {
        if (!restored.isEmpty()) {
            recover(Words.database(restored));
            return;
        }
        if (acceptLoss) {
            throw usage("--accept-loss needs --restored DATABASE");
        }
        Workspace workspace = workspace();
        workspace.remotes().fetch().requireAll();
        List<String> names = workspace.databases().sharedNames();
        done(
                names.stream().map(name -> Json.object("database", name)).toList(),
                names.isEmpty()
                        ? "There is no shared database yet; see 'tenon help remote'."
                        : "Fetched " + String.join(", ", names) + ".");
    }

    private void recover(String database) {
        HostRecovery.Result result = new HostRecovery(workspace(), database).run(acceptLoss);
        workspace().remotes().fetch().require(database);
        if (!result.lost().isEmpty()) {
            reporter()
                    .warn(database + " has lost "
                            + Phrases.some(result.lost().stream()
                                    .map(version -> version + " by "
                                            + version.provenance().creator())
                                    .toList())
                            + "; whoever made them can check them in again");
        }
        String operations = Phrases.count(result.operations(), "operation");
        String summary = result.operations() == 0
                ? database + " has all that this workspace has seen."
                : result.accepted()
                        ? "Gave up " + operations + " of " + database
                                + (result.rescued().isEmpty()
                                        ? "."
                                        : ". What you use of them is in " + Phrases.some(result.rescued()) + ".")
                        : "Put " + operations + " back into " + database
                                + (result.restored().isEmpty()
                                        ? "."
                                        : ", with " + Phrases.some(result.restored()) + ".");
        done(
                List.of(Json.object(
                        "database",
                        database,
                        "operations",
                        result.operations(),
                        "restored",
                        names(result.restored()),
                        "lost",
                        names(result.lost()),
                        "rescued",
                        names(result.rescued()))),
                summary);
    }

    private static List<String> names(List<Version> versions) {
        return versions.stream().map(Version::toString).toList();
    }
}
