package dev.tenon.cli.commands.design;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.operations.inheritance.Marking;
import dev.tenon.format.catalog.Version;
import picocli.CommandLine.Command;

@Command(
        name = "freeze",
        header = "Protect a version from deletion.",
        description = "The versions that it was made from cannot be deleted either. It must not be a draft"
                + " (transient). In a shared database, only an administrator may freeze.",
        footer = "  tenon freeze wheel@rover:3 -m 'sent to the foundry'")
public final class FreezeCommand extends MarkingCommand {
    @Override
    Version mark(Marking marking, Reference reference) {
        return marking.freeze(reference);
    }

    @Override
    String outcome(boolean lifted) {
        return lifted ? "is not frozen" : "is frozen";
    }
}
