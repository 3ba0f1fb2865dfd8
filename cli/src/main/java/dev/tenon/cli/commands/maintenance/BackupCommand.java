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
        header = "Back up the saved work in your workspace.",
        description = "It copies every private version, the undo history, .tenonignore, the list of shared databases"
                + " and what was fetched from them. Each run sends only what is new. Unsaved edits and untracked"
                + " files are not in it. 'tenon restore' brings it back.",
        footer = {"  tenon backup /mnt/usb/rover.git", "  tenon backup git@example.com:me/rover-private.git"})
public final class BackupCommand extends Subcommand {
    @Parameters(
            paramLabel = "LOCATION",
            description = "A new folder, an empty git remote, or this workspace's earlier backup.")
    String place = "";

    @Override
    public boolean readsAfresh() {
        return true;
    }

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
