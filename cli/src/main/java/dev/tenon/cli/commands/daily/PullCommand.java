package dev.tenon.cli.commands.daily;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.daily.Pull;
import dev.tenon.format.catalog.Version;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "pull",
        header = "Bring your colleagues' work into your folder.",
        description = "Your own work is never dropped, whether it is unsaved, committed or shared. Where both sides"
                + " changed a part or an assembly, the changes are merged. If they clash, choose a side with 'tenon"
                + " merge'; the exit code is 1 until you have. 'tenon undo' takes a pull back.",
        footer = {"  tenon pull"})
public final class PullCommand extends DailyCommand {

    @Override
    public boolean standsAlone() {
        return true;
    }

    @Override
    protected void run() {
        Pull.Result result = Pull.run(workspace(), why());
        if (result.opened().isEmpty()
                && result.closed().isEmpty()
                && result.conflicts().isEmpty()) {
            nothing("nothing new to pull");
        } else {
            List<String> merged = result.merged().stream().map(Version::name).toList();
            made(
                    result.opened(),
                    (result.opened().isEmpty()
                                    ? "No object was updated."
                                    : "Updated "
                                            + Phrases.some(result.opened().stream()
                                                    .map(Version::name)
                                                    .toList()) + ".")
                            + (merged.isEmpty() ? "" : " Your work was merged into " + Phrases.some(merged) + "."));
        }
        conflicts(result.conflicts());
    }
}
