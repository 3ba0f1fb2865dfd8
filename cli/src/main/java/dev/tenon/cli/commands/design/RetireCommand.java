package dev.tenon.cli.commands.design;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.operations.inheritance.Marking;
import dev.tenon.format.catalog.Version;
import picocli.CommandLine.Command;

@Command(
        name = "retire",
        header = "Mark a version obsolete.",
        description = "It stays where it is, and assemblies can still use it. Your message then shows in status, check"
                + " and bills of materials, and goes along with copies of the version. In a shared database, only"
                + " an administrator may retire.",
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
