package dev.tenon.cli.commands.reading;

import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Style;
import dev.tenon.cli.session.ReadingCommand;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "history",
        header = "List a database's operations: who, when, what and why.",
        footer = "  tenon history rover -n 10")
public final class HistoryCommand extends ReadingCommand {
    @Parameters(arity = "0..1", paramLabel = "DATABASE", description = "The private database unless named.")
    String database = DatabaseInfo.PRIVATE;

    @Option(
            names = {"-n", "--limit"},
            paramLabel = "N",
            description = "Only the newest N.")
    int limit = Integer.MAX_VALUE;

    @Override
    protected void run() {
        List<Operation> operations = new ArrayList<>();
        Optional<Operation> next = Optional.of(
                        databasesRead().catalog(Words.database(database)).lastOperation())
                .filter(last -> date().filter(last.time()::isAfter).isEmpty());
        while (next.isPresent() && operations.size() < limit) {
            operations.add(next.get());
            next = next.get().previous();
        }
        if (json()) {
            out().json(operations.stream().map(HistoryCommand::json).toList());
            return;
        }
        for (Operation operation : operations) {
            out().prose(Style.FAINT.on(operation.time() + "  " + operation.designer() + "  "), operation.summary());
            operation.why().lines().forEach(line -> out().line("    ", line));
        }
    }

    public static Map<String, @Nullable Object> json(Operation operation) {
        return Json.object(
                "id", operation.id(),
                "time", operation.time(),
                "designer", operation.designer(),
                "command", operation.command(),
                "summary", operation.summary(),
                "message", operation.why());
    }
}
