package dev.tenon.cli.commands.maintenance;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.maintenance.Backups;
import dev.tenon.format.transport.Location;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "backup",
        header = "Copy the private database to a place of your own.",
        description =
                "Sends what is new of every private version, the undo history, the list of shared databases and what"
                        + " was fetched from them, and .tenonignore. Unsaved edits and untracked files are not in it.",
        footer = {"  tenon backup /mnt/usb/rover.git", "  tenon backup git@example.com:me/rover-private.git"})
public final class BackupCommand extends Subcommand {
    @Parameters(
            paramLabel = "LOCATION",
            description = "A new folder, an empty git remote, or this workspace's earlier backup.")
    String place = "";

    @Override
    protected void run() {
        Location location = Location.parse(place, folder());
        int operations = Backups.backUp(workspace(), location);
        done(
                Json.object("location", location, "operations", operations),
                operations == 0
                        ? "The backup in " + location + " is up to date."
                        : "Backed up " + Phrases.count(operations, "operation") + " to " + location + ".");
    }
}
