package dev.tenon.cli.commands.maintenance;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.format.database.Upkeep.Result;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "gc",
        header = "Make a database take less space.",
        description = "It stores the versions of a file as differences, and gathers the git branches that hold the"
                + " designers' files into one. Nothing is lost, and others may work meanwhile. Over a network it"
                + " can only gather the branches; run it on the server to save space.",
        footer = {"  tenon gc", "  tenon gc rover", "  tenon gc /srv/tenon/rover.git"})
public final class GcCommand extends WritingCommand {
    @Mixin
    Targets targets = new Targets();

    @Override
    protected void run() {
        List<Result> results = targets.resolve(session(), folder()).stream()
                .map(target -> target.compact(why()))
                .toList();
        if (json()) {
            out().json(results.stream()
                    .map(result -> Json.object(
                            "database", result.database(),
                            "folded", result.folded(),
                            "bytes_before", result.bytesBefore(),
                            "bytes_after", result.bytesAfter()))
                    .toList());
        } else if (out().isTerminal()) {
            results.forEach(result -> out().line(summary(result)));
        }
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
