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
        header = "Make a transient version working, so that it never changes.",
        description =
                "Its revision stops being provisional. Deriving from a version or checking it in promotes it too.",
        footer = "  tenon promote -r rover")
public final class PromoteCommand extends WritingCommand {
    @Mixin
    VersionName name = new VersionName();

    @Option(
            names = {"-r", "--recursive"},
            description = "Also promote the transient versions in its configuration.")
    boolean recursive;

    @Override
    protected void run() {
        List<Version> promoted = change(change ->
                new Promotion(change).command(change.binder().find(reference(name.words())), recursive));
        made(promoted, "Promoted " + Phrases.some(promoted) + ".");
    }
}
