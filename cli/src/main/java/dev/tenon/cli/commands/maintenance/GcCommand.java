package dev.tenon.cli.commands.maintenance;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.workspace.FetchedContent;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.database.Upkeep.Result;
import dev.tenon.format.database.fetched.Dropping;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "gc",
        header = "Make a database take less space.",
        description = "It stores the versions of a file as differences, and gathers the git branches that hold the"
                + " designers' files into one. Nothing is lost, and others may work meanwhile. Over a network it"
                + " can only gather the branches; run it on the server to save space.",
        footer = {"  tenon gc", "  tenon gc rover", "  tenon gc /srv/tenon/rover.git", "  tenon gc --drop-fetched"})
public final class GcCommand extends WritingCommand {
    @Mixin
    Targets targets = new Targets();

    @Option(
            names = "--drop-fetched",
            description = "Also drop fetched files that nothing here needs, once their database has shown that it"
                    + " holds them. They are fetched again when needed.")
    boolean dropFetched;

    @Option(
            names = "--including-undo",
            description = "With --drop-fetched: also the files that undo would put back. Such an undo then needs their"
                    + " database.")
    boolean includingUndo;

    @Override
    public boolean readsAfresh() {
        return true;
    }

    @Override
    protected void run() {
        Optional<Dropping.Result> dropped = drop();
        List<Result> results = targets.resolve(session(), folder()).stream()
                .map(target -> target.compact(why()))
                .toList();
        if (json()) {
            out().json(results.stream().map(result -> fields(result, dropped)).toList());
            return;
        }
        dropped.ifPresent(result -> out().line(summary(result)));
        if (out().isTerminal()) {
            results.forEach(result -> out().line(summary(result)));
        }
    }

    private Optional<Dropping.Result> drop() {
        if (includingUndo && !dropFetched) {
            throw TenonException.badInput("usage", "--including-undo needs --drop-fetched", "Give both.");
        }
        if (!dropFetched) {
            return Optional.empty();
        }
        if (!targets.includePrivate()) {
            throw TenonException.badInput(
                    "usage",
                    "--drop-fetched frees space in your workspace, not in a shared database",
                    "Leave the database out.");
        }
        Workspace workspace = session().workspace(folder());
        Dropping.Result result = new FetchedContent(workspace).drop(includingUndo);
        result.notOnHost()
                .forEach((database, paths) -> workspace
                        .reporter()
                        .warn("kept " + Phrases.some(paths) + ", of which " + database
                                + " has no sound copy; 'tenon fsck " + database + " --repair' gives it yours"));
        if (result.keptForUndo() > 0) {
            workspace
                    .reporter()
                    .note("kept " + size(result.keptForUndo())
                            + " that undo would put back; --including-undo drops that too");
        }
        return Optional.of(result);
    }

    private static Map<String, @Nullable Object> fields(Result result, Optional<Dropping.Result> dropped) {
        Map<String, @Nullable Object> fields = Json.object(
                "database", result.database(),
                "folded", result.folded(),
                "bytes_before", result.bytesBefore(),
                "bytes_after", result.bytesAfter());
        dropped.filter(any -> result.database().equals(DatabaseInfo.PRIVATE))
                .ifPresent(drop -> fields.put(
                        "dropped",
                        Json.object(
                                "files", drop.dropped(),
                                "bytes_freed", drop.freed(),
                                "bytes_kept_for_undo", drop.keptForUndo(),
                                "not_on_host", drop.notOnHost())));
        return fields;
    }

    private static String summary(Dropping.Result result) {
        return result.dropped() == 0
                ? "No fetched file was dropped."
                : "Dropped " + Phrases.count(result.dropped(), "fetched file") + ", which freed " + size(result.freed())
                        + ".";
    }

    private static String summary(Result result) {
        Long before = result.bytesBefore();
        Long after = result.bytesAfter();
        String size = before == null || after == null
                ? " is packed by its server"
                : " took " + size(before) + " and now takes " + size(after);
        return result.database() + size + "."
                + (result.folded() == 0 ? "" : " Vault branches folded: " + result.folded() + ".");
    }

    private static String size(long bytes) {
        return bytes < 1e6 ? Math.round(bytes / 1e3) + " kB" : String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
    }
}
