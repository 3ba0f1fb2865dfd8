package dev.tenon.cli.commands.workspace;

import dev.tenon.cli.arguments.Force;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.workspace.opening.Opening;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "close",
        header = "Take objects' files out of the workspace.",
        description = "Their versions stay in the databases, and 'tenon open' brings them back.",
        footer = "  tenon close wheel")
public final class CloseCommand extends WritingCommand {
    @Parameters(arity = "1..*", paramLabel = "NAME", description = "An object whose files are in your folder.")
    List<String> names = new ArrayList<>();

    @Mixin
    Force force = new Force();

    @Override
    protected void run() {
        List<Version> closed = change(change -> {
            List<Version> versions = lookup().all(names).stream()
                    .map(name -> change.openVersions()
                            .of(name.name())
                            .orElseThrow(() -> TenonException.refused(
                                    "not_open", "'" + name + "' is not open", "'tenon list --open' shows what is.")))
                    .toList();
            new Opening(change, force.given()).close(versions);
            change.describe("close " + Phrases.some(versions));
            return versions;
        });
        made(closed, "Closed " + Phrases.some(closed) + ".");
    }
}
