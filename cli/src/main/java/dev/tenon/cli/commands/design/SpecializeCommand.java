package dev.tenon.cli.commands.design;

import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.document.ObjectName;
import dev.tenon.core.operations.inheritance.Reparenting;
import dev.tenon.format.catalog.Version;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "specialize",
        header = "Make one component of an assembly a variant of its own.",
        description = "The new object inherits from the present component and takes its place. It also takes over the"
                + " attributes of that line of the assembly.",
        footer = "  tenon specialize order-123 door --as wide-door")
public final class SpecializeCommand extends WritingCommand {
    @Parameters(
            index = "0",
            paramLabel = "VERSION",
            description = "A draft (transient) version of the assembly; 'tenon derive' starts one.")
    String name = "";

    @Parameters(
            index = "1",
            paramLabel = "OCCURRENCE",
            description = "The line's key under 'components' in the assembly's document.")
    String occurrence = "";

    @Option(names = "--as", required = true, paramLabel = "NAME", description = "The new object's name.")
    String newName = "";

    @Override
    protected void run() {
        List<Version> saved = change(
                change -> new Reparenting(change, reference(name)).specialize(occurrence, ObjectName.parse(newName)));
        made(saved, occurrence + " of " + saved.get(0) + " is now " + saved.get(1) + ".");
    }
}
