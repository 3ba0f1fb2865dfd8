package dev.tenon.cli.commands.versions;

import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.operations.versions.Deletion;
import dev.tenon.format.catalog.Version;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "split",
        header = "Cut a version loose from the one it was made from.",
        description = "Names and numbers stay. Deleting the earlier versions then no longer deletes this one.",
        footer = "  tenon split wheel@private:3")
public final class SplitCommand extends WritingCommand {
    @Mixin
    VersionName name = new VersionName();

    @Override
    protected void run() {
        Version root = new Deletion(workspace()).split(reference(name.words()), why());
        made(List.of(root), root + " is now the root of its own hierarchy.");
    }
}
