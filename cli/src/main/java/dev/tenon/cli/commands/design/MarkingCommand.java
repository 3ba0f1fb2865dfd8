package dev.tenon.cli.commands.design;

import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.operations.inheritance.Marking;
import dev.tenon.format.catalog.Version;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that marks one version, or takes the mark off again. */
abstract class MarkingCommand extends WritingCommand {
    @Mixin
    VersionName name = new VersionName();

    @Option(names = "--lift", description = "Take it back.")
    boolean lift;

    abstract Version mark(Marking marking, Reference reference);

    /** What is true of the version afterwards. */
    abstract String outcome(boolean lifted);

    @Override
    protected final void run() {
        Version version = mark(new Marking(workspace(), lift, why()), reference(name.words()));
        made(List.of(version), version + " " + outcome(lift) + ".");
    }
}
