package dev.tenon.cli.commands.exchange;

import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.exchange.Update;
import dev.tenon.format.catalog.Version;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "update",
        header = "Bring the workspace to the newest shared versions.",
        description =
                "A private copy hides newer shared versions from dynamic references. This checks out the newer one wherever"
                        + " the copy holds nothing unpublished, and refreshes what is open for reading.",
        footer = "  tenon update")
public final class UpdateCommand extends WritingCommand {
    @Override
    protected void run() {
        List<Version> updated = new Update(workspace()).run(why());
        made(updated, updated.isEmpty() ? "Nothing was updated." : "Updated to " + Phrases.some(updated) + ".");
    }
}
