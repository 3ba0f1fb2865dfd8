package dev.tenon.cli.commands.maintenance;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.maintenance.Backups;
import dev.tenon.format.TenonException;
import dev.tenon.format.transport.Location;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "restore",
        header = "Make a workspace from a backup.",
        description = "It brings back every private version, the undo history, the list of shared databases, and the"
                + " files that were in the folder. A file that is there already stays as it is. To discard the"
                + " edits in a file, use 'tenon revert'.",
        footer = "  tenon restore /mnt/usb/rover.git rover")
public final class RestoreCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "LOCATION", description = "Where 'tenon backup' wrote to.")
    String place = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "DIR",
            description = "The workspace's folder. Default: this one.")
    String target = "";

    @Override
    protected void run() {
        if (target.isEmpty()) {
            requireNoWorkingFile();
        }
        Path root = folder().resolve(target).toAbsolutePath().normalize();
        Location backup = Location.parse(place, folder());
        int files = Backups.restore(backup, root, session().callerIn(root, List.of(backup.text())));
        done(
                Json.object("workspace", root, "files", files),
                "Restored the workspace " + root + ", with " + Phrases.count(files, "file") + ".");
    }

    /** Git's restore is Tenon's revert. */
    private void requireNoWorkingFile() {
        boolean isTracked;
        try {
            isTracked = !Files.exists(folder().resolve(place).resolve("HEAD"))
                    && (lookup().isObject(place) || lookup().asPath(place).isPresent());
        } catch (TenonException | InvalidPathException notOfAWorkspace) {
            return;
        }
        if (isTracked) {
            throw TenonException.refused(
                    "exists",
                    "'restore' makes a workspace from a backup, and " + place + " is part of this one",
                    "'tenon revert " + Phrases.typed(place) + "' discards its edits.");
        }
    }
}
