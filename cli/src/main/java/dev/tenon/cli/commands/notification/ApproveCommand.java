package dev.tenon.cli.commands.notification;

import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.notification.Flag;
import dev.tenon.core.operations.notification.Approving;
import dev.tenon.core.operations.status.Status;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "approve",
        header = "Accept the changes in the parts that an assembly uses.",
        customSynopsis = {"tenon approve VERSION", "       tenon approve --all"},
        description = "When a part changes, status lists the assemblies that use it, so that someone checks that it"
                + " still fits. Approving records that you have, until the next change. No new version is made."
                + " 'tenon commit' approves your own changes for you.",
        footer = "  tenon approve chassis")
public final class ApproveCommand extends WritingCommand {
    @Parameters(arity = "0..3", paramLabel = "VERSION", hideParamSyntax = true, description = Words.VERSION)
    List<String> words = new ArrayList<>();

    @Option(names = "--all", description = "Approve every version that status lists as awaiting approval.")
    boolean all;

    @Override
    protected void run() {
        if (all != words.isEmpty()) {
            throw usage("give a VERSION, or --all");
        }
        List<Version> versions = all
                ? Status.of(workspace()).inconsistent().stream()
                        .map(Flag::version)
                        .distinct()
                        .flatMap(id -> workspace().databases().version(id).stream())
                        .toList()
                : List.of(find(reference(words)));
        new Approving(workspace()).approve(versions, why());
        made(
                versions,
                versions.isEmpty() ? "There is nothing to approve." : "Approved " + Phrases.some(versions) + ".");
    }
}
