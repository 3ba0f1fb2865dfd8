package dev.tenon.cli.commands.design;

import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.inheritance.Reparenting;
import dev.tenon.format.catalog.Version;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "instantiate",
        header = "Give a variant its own copy of all that it inherits.",
        description = "A prototype is the object that it inherits from, named under 'extends' in its document."
                + " Afterwards it has none, so later changes there no longer reach it. Components marked 'owned'"
                + " are copied as new objects. The version must be a draft (transient); 'tenon derive' starts one.",
        footer = {"  tenon instantiate elevator-1", "  tenon instantiate elevator-1 --keep-parent"})
public final class InstantiateCommand extends WritingCommand {
    @Mixin
    VersionName name = new VersionName();

    @Option(
            names = "--keep-parent",
            description = "Copy only values and components; the prototype's constraints still apply.")
    boolean keepParent;

    @Override
    protected void run() {
        List<Version> saved = change(change -> {
            Reparenting reparenting = new Reparenting(change, reference(name.words()));
            return keepParent ? reparenting.copyAssignments() : reparenting.underRoot("instantiate");
        });
        made(saved, "Instantiated " + saved.get(0) + "." + copies(saved));
    }

    static String copies(List<Version> saved) {
        return saved.size() == 1 ? "" : " It owns the new " + Phrases.some(saved.subList(1, saved.size())) + ".";
    }
}
