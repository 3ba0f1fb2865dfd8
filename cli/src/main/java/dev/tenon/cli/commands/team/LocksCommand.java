package dev.tenon.cli.commands.team;

import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Table;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.team.Lock;
import dev.tenon.core.operations.locks.Locking;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "locks",
        header = "Show who has locked what.",
        description = "It fetches first. Without a connection it warns, and shows the last fetched state.",
        footer = {"  tenon locks", "  tenon locks rover"})
public final class LocksCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "DATABASE", description = "By default, every shared database.")
    String database = "";

    @Option(names = "--in", paramLabel = "DATABASE", description = "The same, as for lock and unlock.")
    String in = "";

    @Override
    protected void run() {
        List<Lock> locks = new Locking(workspace(), folder()).list(Words.database(in.isEmpty() ? database : in));
        if (json()) {
            out().json(records(locks));
        } else if (!locks.isEmpty()) {
            Table table = out().isTerminal() ? new Table("OBJECT", "DESIGNER", "SINCE", "MESSAGE") : new Table();
            locks.forEach(
                    lock -> table.row(lock.name() + "@" + lock.database(), holder(lock), lock.time(), lock.message()));
            table.print(out());
        } else if (out().isTerminal()) {
            out().line("Nothing is locked.");
        }
    }

    private String holder(Lock lock) {
        boolean elsewhere = out().isTerminal()
                && lock.isHeldElsewhere(session().caller(), workspace().databases());
        return lock.designer() + (elsewhere ? " (another workspace)" : "");
    }

    static List<Map<String, @Nullable Object>> records(List<Lock> locks) {
        return locks.stream()
                .map(lock -> Json.object(
                        "name",
                        lock.name(),
                        "database",
                        lock.database(),
                        "designer",
                        lock.designer(),
                        "time",
                        lock.time(),
                        "message",
                        lock.message(),
                        "workspace",
                        lock.workspace().isEmpty() ? null : lock.workspace()))
                .toList();
    }

    /** For one or more locks of one database. */
    static String summary(List<Lock> locks) {
        return Phrases.some(locks.stream().map(Lock::name).toList()) + " in "
                + locks.get(0).database();
    }
}
