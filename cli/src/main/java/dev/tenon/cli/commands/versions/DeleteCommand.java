package dev.tenon.cli.commands.versions;

import dev.tenon.cli.arguments.Force;
import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.versions.Deletion;
import dev.tenon.format.catalog.Version;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "delete",
        header = "Delete a version and all that were made from it.",
        description =
                "What it alone owns is deleted with it. If others were made from it, give its full name. In a project only an administrator may delete,"
                        + " and in public nobody. Its number is never used again, and assemblies that were shared with it"
                        + " can still be read with --as-built. To take a part out of the design, use 'tenon rm'.",
        footer = "  tenon delete wheel@private:2")
public final class DeleteCommand extends WritingCommand {
    @Mixin
    VersionName name = new VersionName();

    @Mixin
    Force force = new Force();

    @Override
    protected void run() {
        Deletion.Result result = new Deletion(workspace()).delete(reference(name.words()), force.given(), why());
        for (Version user : result.users()) {
            reporter().warn("this affects " + user + " by " + user.provenance().creator() + ", which referred to it");
        }
        result.checkouts()
                .forEach(entry ->
                        reporter().warn("this affects " + entry.designer() + ", who checked out " + entry.version()));
        boolean own = result.deleted().get(0).id().isPrivate();
        made(
                result.deleted(),
                "Deleted " + Phrases.some(result.deleted()) + (own ? ". 'tenon undo' takes this back." : "."));
    }
}
