package dev.tenon.cli.commands.daily;

import dev.tenon.cli.arguments.Force;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.daily.Removing;
import dev.tenon.core.operations.daily.Selection;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "rm",
        header = "Remove files or objects from the design and the folder.",
        description = "A removed part or assembly also leaves the assemblies in your folder, and takes along the parts"
                + " that only it used. Earlier versions and releases keep it all, and 'tenon undo' brings it back.",
        footer = {"  tenon rm cad/old-lid.step", "  tenon rm bracket"})
public final class RmCommand extends WritingCommand {

    @Parameters(arity = "1..*", paramLabel = "PATH|NAME", description = "Files, folders or objects.")
    List<String> words = new ArrayList<>();

    /** A folder always counts with all that is in it, but git's users type this. */
    @Option(names = "-r", hidden = true)
    boolean recursive;

    @Mixin
    Force force = new Force();

    @Override
    protected void run() {
        List<Version> versions =
                change(change -> new Removing(change).run(Selection.of(workspace(), folder(), words), force.given()));
        made(
                versions,
                "Removed " + Phrases.some(words)
                        + (versions.isEmpty()
                                ? "."
                                : ", which changes "
                                        + Phrases.some(versions.stream()
                                                .map(Version::name)
                                                .toList()) + "."));
    }
}
