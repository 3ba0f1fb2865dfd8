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
        description = "Colleagues can still read and edit a locked part, but cannot push or check in a change to it."
                + " Nor can you from another workspace. The lock ends when you share a new version, or run 'tenon"
                + " unlock'. You must have the newest version, so pull first. All the objects are locked, or none.",
        footer = {"  tenon lock wheel hub -m 'Reworking the spokes'", "  tenon lock cad/wheel.step --in rover"})
public final class LockCommand extends WritingCommand {
    @Parameters(arity = "1..*", paramLabel = "NAME", description = "An object, or one of its files.")
    List<String> words = new ArrayList<>();

    @Option(names = "--in", paramLabel = "DATABASE", description = "By default, the first that has the objects.")
    String database = "";

    @Override
    protected void run() {
        List<Lock> locks = new Locking(workspace(), folder()).lock(words, Words.database(database), why());
        done(LocksCommand.records(locks), "Locked " + LocksCommand.summary(locks) + ".");
    }
}
