package dev.tenon.cli.commands.exchange;

import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.exchange.Update;
import dev.tenon.format.catalog.Version;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "update",
        header = "Get newer shared versions, without merging.",
        description = "Your own copy of a part hides newer shared versions of it. This takes the newer one, unless"
                + " your copy has edits or work that the newer one lacks. It also refreshes the parts that you have"
                + " not changed. 'tenon pull' does all this, and merges too.",
        footer = "  tenon update")
public final class UpdateCommand extends WritingCommand {
    @Override
    protected void run() {
        List<Version> updated = new Update(workspace()).run(why());
        made(updated, updated.isEmpty() ? "Nothing was updated." : "Updated to " + Phrases.some(updated) + ".");
    }
}
