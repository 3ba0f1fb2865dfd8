package dev.tenon.cli.commands.design;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.operations.inheritance.Marking;
import dev.tenon.format.catalog.Version;
import picocli.CommandLine.Command;

@Command(
        name = "restrict",
        header = "Require new versions to build on this one.",
        description = "From then on, a new version of the object in that database must be made from this version or"
                + " from a later one made from it. This replaces any earlier restriction on the object. In a shared"
                + " database, only an administrator may restrict.",
        footer = {"  tenon restrict wheel@rover:3", "  tenon restrict wheel@rover:3 --lift"})
public final class RestrictCommand extends MarkingCommand {
    @Override
    Version mark(Marking marking, Reference reference) {
        return marking.restrict(reference);
    }

    @Override
    String outcome(boolean lifted) {
        return lifted
                ? "and the object's other versions may all be derived from"
                : "and its descendants alone may be derived from";
    }
}
