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
        name = "unlock",
        header = "Give up locks without sharing a change.",
        description = "An administrator can break another designer's lock; the database's history records it.",
        footer = {"  tenon unlock wheel", "  tenon unlock wheel --break -m 'Bob is on leave'"})
public final class UnlockCommand extends WritingCommand {
    @Parameters(arity = "1..*", paramLabel = "NAME", description = "An object, or one of its files.")
    List<String> words = new ArrayList<>();

    @Option(names = "--in", paramLabel = "DATABASE", description = "By default, the first where they are locked.")
    String database = "";

    @Option(names = "--break", description = "As an administrator, take away others' locks.")
    boolean breaking;

    @Override
    protected void run() {
        List<Lock> locks = new Locking(workspace(), folder()).unlock(words, Words.database(database), breaking, why());
        done(
                LocksCommand.records(locks),
                locks.isEmpty() ? "There is nothing to unlock." : "Unlocked " + LocksCommand.summary(locks) + ".");
    }
}
