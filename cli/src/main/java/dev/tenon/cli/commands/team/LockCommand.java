package dev.tenon.cli.commands.team;

import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.model.team.Lock;
import dev.tenon.core.operations.locks.Locking;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "lock",
        header = "Reserve objects whose files cannot be merged.",
        description =
                "All of them are locked, or none. Your copy must contain the newest version. Others can still check out, but"
                        + " their checkin is refused until you check in or unlock. So is your own from another workspace.",
        footer = {"  tenon lock wheel hub -m 'Reworking the spokes'", "  tenon lock cad/wheel.step --in rover"})
public final class LockCommand extends WritingCommand {
    @Parameters(arity = "1..*", paramLabel = "NAME", description = "An object, or a file of an open one.")
    List<String> words = new ArrayList<>();

    @Option(names = "--in", paramLabel = "DATABASE", description = "By default, the first that has the objects.")
    String database = "";

    @Override
    protected void run() {
        List<Lock> locks = new Locking(workspace(), folder()).lock(words, Words.database(database), why());
        done(LocksCommand.records(locks), "Locked " + LocksCommand.summary(locks) + ".");
    }
}
