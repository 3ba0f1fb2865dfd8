package dev.tenon.cli.commands.daily;

import dev.tenon.cli.arguments.Words;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.daily.Push;
import dev.tenon.core.operations.status.Status;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "push",
        header = "Share your saved work with the team.",
        description =
                "One step sends all of it or none. Where colleagues changed other parts, files or values, the project gets both changes, and no file in your folder changes. If one changed the same file or value, the push is refused until you pull. Unsaved edits stay.",
        footer = {"  tenon push", "  tenon push rover --alternative"})
public final class PushCommand extends DailyCommand {

    @Parameters(arity = "0..1", paramLabel = "DB", description = "The project, if the workspace has several.")
    @Nullable
    String database;

    @Option(
            names = "--alternative",
            description = "Do not merge: the project keeps your versions and your colleagues' side by side.")
    boolean alternative;

    @Override
    public boolean standsAlone() {
        return true;
    }

    @Override
    protected void run() {
        Push.Result result =
                new Push(workspace(), database == null ? null : Words.database(database), alternative).run(why());
        if (!result.unsaved().isEmpty()) {
            reporter()
                    .warn("the edits in " + Phrases.some(result.unsaved())
                            + " are not committed, so they were not pushed");
        }
        if (result.added().isEmpty() && result.removed().isEmpty()) {
            nothing("nothing to push");
            return;
        }
        made(
                result.added(),
                "Pushed "
                        + (result.added().isEmpty()
                                ? "the removal of " + Phrases.some(result.removed())
                                : Phrases.some(result.added()))
                        + ".");
        if (!result.merged().isEmpty()) {
            out().flush();
            reporter()
                    .note("merged with your colleagues' work in " + Phrases.some(result.merged())
                            + "; 'tenon pull' brings theirs into your folder");
        }
        Status.prepareAfter(workspace(), result.added().size());
    }
}
