package dev.tenon.cli.commands.design;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.operations.inheritance.Marking;
import dev.tenon.format.catalog.Version;
import picocli.CommandLine.Command;

@Command(
        name = "retire",
        header = "Mark a version obsolete.",
        description =
                "It stays where it is and references still find it. Its users are told by status and check, with the message."
                        + " In a shared database, only an administrator may retire.",
        footer = "  tenon retire wheel@public:1 -m 'cracks at the hub; use 2'")
public final class RetireCommand extends MarkingCommand {
    @Override
    Version mark(Marking marking, Reference reference) {
        return marking.retire(reference);
    }

    @Override
    String outcome(boolean lifted) {
        return lifted ? "is not retired" : "is retired";
    }
}
