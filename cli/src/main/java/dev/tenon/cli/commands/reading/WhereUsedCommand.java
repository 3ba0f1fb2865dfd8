package dev.tenon.cli.commands.reading;

import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.arguments.Viewing;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.structure.WhereUsed;
import dev.tenon.format.catalog.Version;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "where-used",
        header = "List the versions that use a version.",
        description =
                "It looks in every database of the workspace. A name without a number means any version of the object.",
        footer = {"  tenon where-used bolt", "  tenon where-used bolt@rover:2 --all"})
public final class WhereUsedCommand extends Subcommand {
    @Mixin
    VersionName name = new VersionName();

    @Option(names = "--all", description = "List everything above it, not only its direct users.")
    boolean all;

    @Mixin
    Viewing viewing = new Viewing();

    @Override
    protected void run() {
        Reference reference = name.reference();
        Databases databases = workspace().databases();
        Binder binder = viewing.binder(databases);
        WhereUsed whereUsed = new WhereUsed(viewing.asBuilt() ? Binder.asRecorded(databases) : binder);
        List<Version> users = reference.isBare()
                ? whereUsed.direct(reference.name())
                : whereUsed.direct(binder.findEvenIfDeleted(reference));
        users = whereUsed.withHeirs(users, reference.name());
        if (users.isEmpty()) {
            binder.findEvenIfDeleted(reference);
        }
        found(all ? whereUsed.withAllAbove(users) : users, "Nothing uses " + reference + ".");
    }
}
