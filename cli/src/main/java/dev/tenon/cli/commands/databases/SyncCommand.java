package dev.tenon.cli.commands.databases;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.core.workspace.Workspace;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "sync",
        header = "Fetch every shared database's catalog and messages.",
        description =
                "No file of the workspace changes; 'tenon update' does that. Reading commands use what was last fetched.",
        footer = "  tenon sync")
public final class SyncCommand extends Subcommand {
    @Override
    protected void run() {
        Workspace workspace = workspace();
        workspace.remotes().fetch().requireAll();
        List<String> names = workspace.databases().sharedNames();
        done(
                names.stream().map(name -> Json.object("database", name)).toList(),
                names.isEmpty()
                        ? "There is no shared database yet; see 'tenon help remote'."
                        : "Fetched " + String.join(", ", names) + ".");
    }
}
