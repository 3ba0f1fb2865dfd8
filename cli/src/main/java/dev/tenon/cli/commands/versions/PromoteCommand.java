package dev.tenon.cli.commands.versions;

import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.versions.Promotion;
import dev.tenon.format.catalog.Version;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "promote",
        header = "Make a draft final, so that it never changes.",
        description = "A draft is called transient, and a final version working. Its revision is then fixed too."
                + " Committing a draft, sharing it or deriving from it also promotes it.",
        footer = "  tenon promote -r rover")
public final class PromoteCommand extends WritingCommand {
    @Mixin
    VersionName name = new VersionName();

    @Option(
            names = {"-r", "--recursive"},
            description = "Also promote the drafts among its parts, at every depth.")
    boolean recursive;

    @Override
    protected void run() {
        List<Version> promoted = change(change ->
                new Promotion(change).command(change.binder().find(reference(name.words())), recursive));
        made(promoted, "Promoted " + Phrases.some(promoted) + ".");
    }
}
