package dev.tenon.cli.commands.daily;

import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.operations.daily.Moving;
import dev.tenon.core.operations.daily.Selection;
import dev.tenon.format.catalog.Version;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "mv",
        header = "Rename or move a file, a folder or an object.",
        description = "An object is a part or an assembly. A renamed one keeps its history, and the assemblies in your"
                + " folder use the new name. Earlier versions and releases that use the old name stay as they are.",
        footer = {"  tenon mv cad/lid.step cad/cover.step", "  tenon mv lid cover"})
public final class MvCommand extends WritingCommand {

    @Parameters(
            index = "0",
            paramLabel = "PATH|NAME",
            description = "What to rename. If an object and a file have the same name, write ./NAME for the file.")
    String from = "";

    @Parameters(index = "1", paramLabel = "NEW", description = "Its new name or path, or a folder to move it into.")
    String to = "";

    @Override
    protected void run() {
        List<Version> versions = change(change -> {
            Selection old = Selection.of(workspace(), folder(), List.of(from));
            return old.objects().isEmpty()
                    ? new Moving(change)
                            .files(
                                    old.paths().get(0),
                                    Selection.asTyped(workspace(), folder(), to),
                                    to.endsWith("/") || to.endsWith("\\"))
                    : new Moving(change).object(old.objects().get(0), to);
        });
        made(versions, "Moved " + from + " to " + to + ".");
    }
}
