package dev.tenon.cli.commands.exchange;

import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.exchange.Checkin;
import dev.tenon.core.operations.status.Status;
import dev.tenon.core.workspace.checkin.CheckinRequest;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "checkin",
        header = "Share a version with all that it uses, or release it.",
        customSynopsis = {"tenon checkin VERSION DATABASE [OPTIONS]", "       tenon checkin --all DATABASE"},
        description = "Unlike 'tenon push', it shares only what you name, and never merges: if a colleague has changed"
                + " the same version, both are kept. All of it arrives or none does, and what is there already is"
                + " not copied again. The versions of the parts are recorded for good, and --as-built reads them"
                + " later.%nA checkin to public is a release. It refuses a change in a part that nobody has"
                + " approved, a broken constraint, and a generated file that is out of date.",
        footer = {
            "  tenon checkin chassis rover -m 'First prototype'",
            "  tenon checkin chassis@rover:4 public --approve"
        })
public final class CheckinCommand extends WritingCommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "VERSION DATABASE",
            hideParamSyntax = true,
            description = "What to check in, and the project or public.")
    List<String> words = new ArrayList<>();

    @Option(names = "--all", description = "Check in every private version in your folder that is not there yet.")
    boolean all;

    @Option(
            names = {"--as-child-of", "--as_child_of"},
            paramLabel = "N",
            description = "Record it as made from version N in that database.")
    @Nullable
    String asChildOf;

    @Option(names = "--approve", description = "First approve every change in its parts.")
    boolean approve;

    @Option(
            names = "--allow-unknown",
            description = "Release although a rule cannot be checked for lack of a value; this is recorded.")
    boolean allowUnknown;

    @Option(names = "--as-built", description = "For a shared version, take the parts that it had when it was shared.")
    boolean asBuilt;

    @Option(names = "--dry-run", description = "Say what would be copied, and change nothing.")
    boolean dryRun;

    @Override
    protected void run() {
        int parent = Words.takeParent(words, asChildOf);
        String target = Words.database(words.remove(words.size() - 1));
        if (all != words.isEmpty() || (all && (parent != 0 || asBuilt))) {
            throw usage("give a VERSION and a DATABASE, or --all and just a DATABASE");
        }
        Checkin.Result result = new Checkin(
                        workspace(),
                        new CheckinRequest(
                                all ? null : reference(words),
                                target,
                                parent,
                                asBuilt,
                                approve,
                                allowUnknown,
                                dryRun,
                                why()))
                .run();
        Map<VersionId, Version> versions = new LinkedHashMap<>();
        Stream.concat(result.named().stream(), result.added().stream())
                .forEach(version -> versions.put(version.id(), version));
        String nothing = "nothing to check in: "
                + result.named().map(copy -> "it is there already, as " + copy).orElse(target + " has it all");
        if (result.added().isEmpty() && (json() || !out().isTerminal())) {
            reporter().note(nothing);
        }
        String verb = dryRun ? "Would add " : target.equals(DatabaseInfo.PUBLIC) ? "Released " : "Checked in ";
        made(
                List.copyOf(versions.values()),
                result.added().isEmpty() ? "There is " + nothing + "." : verb + Phrases.some(result.added()) + ".");
        Status.prepareAfter(workspace(), dryRun ? 0 : versions.size());
    }
}
