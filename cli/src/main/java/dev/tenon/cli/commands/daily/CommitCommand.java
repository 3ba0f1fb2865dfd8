package dev.tenon.cli.commands.daily;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.daily.Commit;
import dev.tenon.core.operations.daily.Selection;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "commit",
        header = "Save your edits, in your own workspace.",
        description =
                "Changed, deleted and renamed files all count. The assemblies above a changed part follow it. It needs no network, and 'tenon push' then shares it. The exit code is 1 while conflicts remain.",
        footer = {
            "  tenon commit -m 'Remove the notch'",
            "  tenon commit --all -m 'Add the lid'",
            "  tenon commit cad/wheel.step"
        })
public final class CommitCommand extends DailyCommand {

    @Parameters(paramLabel = "PATH|NAME", description = "Save only these files, folders or objects.")
    List<String> words = new ArrayList<>();

    @Option(names = "--all", description = "Also add the untracked files, as 'tenon add' would.")
    boolean all;

    /** Git's -a saves the edits of tracked files, which this does anyway. It must not add others. */
    @Option(names = "-a", hidden = true)
    boolean tracked;

    @Override
    protected void run() {
        Commit.Result result =
                change(change -> new Commit(change, Selection.of(workspace(), folder(), words)).run(all));
        if (!result.untracked().isEmpty()) {
            reporter()
                    .warn("not committed, as Tenon does not track them: " + Phrases.some(result.untracked())
                            + "; 'tenon commit --all' or 'tenon add' brings them in");
        }
        if (result.versions().isEmpty()
                && result.removed().isEmpty()
                && result.conflicts().isEmpty()) {
            nothing("nothing to commit");
        } else {
            made(
                    result.versions(),
                    result.versions().isEmpty() ? "Saved." : "Committed " + Phrases.some(result.versions()) + ".");
        }
        conflicts(result.conflicts());
    }
}
