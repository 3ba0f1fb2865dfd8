package dev.tenon.cli.commands.daily;

import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.format.catalog.Version;
import java.util.List;
import java.util.Map;

/** What the commands of the daily loop say alike. */
abstract class DailyCommand extends WritingCommand {
    /** Having nothing to do is no failure, and a script is told so too. */
    final void nothing(String what) {
        if (json() || !out().isTerminal()) {
            reporter().note(what);
        }
        made(List.of(), "There is " + what + ".");
    }

    final void conflicts(Map<Version, List<Conflict>> conflicts) {
        out().flush();
        conflicts.forEach((version, list) ->
                list.forEach(conflict -> reporter().warn("conflict in " + version.name() + ", " + conflict)));
        conflicts.keySet().stream().limit(1).forEach(version -> {
            String merge = "'tenon merge " + Phrases.typed(Reference.to(version.name()));
            reporter()
                    .note(
                            "keep one side with " + merge + " --ours' or " + merge
                                    + " --theirs'. Or combine the two yourself, and delete the .tenon-theirs file if there is one. Then commit.");
            exitWith(REFUSED);
        });
    }
}
