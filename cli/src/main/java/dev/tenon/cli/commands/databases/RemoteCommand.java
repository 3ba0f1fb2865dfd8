package dev.tenon.cli.commands.databases;

import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Style;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.team.DatabaseMove;
import dev.tenon.core.operations.team.Remotes;
import dev.tenon.format.database.Remote;
import dev.tenon.format.transport.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "remote",
        header = "Tell the workspace which shared databases to use.",
        customSynopsis = {
            "tenon remote add LOCATION...",
            "       tenon remote list",
            "       tenon remote remove NAME",
            "       tenon remote set-url NAME LOCATION",
            "       tenon remote move NAME LOCATION"
        },
        description = "You give only the location, since each database knows its own name. A part is looked for in the"
                + " projects in the order that you added them, and then in public. set-url points to a database's new place; move first"
                + " copies it there, into a new folder or an empty repository.",
        footer = "  tenon remote add git@example.org:hardware/rover.git /srv/tenon/public.git")
public final class RemoteCommand extends WritingCommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "ACTION", description = "add, list, remove, set-url or move.")
    String action = "list";

    @Parameters(index = "1..*", paramLabel = "ARGUMENT", description = "Names and locations, as above.")
    List<String> arguments = new ArrayList<>();

    @Override
    protected void run() {
        String verb = action.toLowerCase(Locale.ROOT).replace('_', '-');
        if (verb.equals("list") && arguments.isEmpty()) {
            list();
        } else if (verb.equals("add") && !arguments.isEmpty()) {
            report(
                    "Added ",
                    Remotes.add(
                            workspace(), arguments.stream().map(this::location).toList(), why()));
        } else if (verb.equals("remove") && arguments.size() == 1) {
            report("Removed ", List.of(Remotes.remove(workspace(), Words.database(arguments.get(0)), why())));
        } else if (verb.equals("set-url") && arguments.size() == 2) {
            report(
                    "Moved ",
                    List.of(Remotes.move(
                            workspace(), Words.database(arguments.get(0)), location(arguments.get(1)), why())));
        } else if (verb.equals("move") && arguments.size() == 2) {
            report(
                    "Moved ",
                    List.of(DatabaseMove.run(
                            workspace(), Words.database(arguments.get(0)), location(arguments.get(1)), why())));
        } else {
            throw usage(
                    "give 'add LOCATION...', 'list', 'remove NAME', 'set-url NAME LOCATION' or 'move NAME LOCATION'");
        }
    }

    private Location location(String typed) {
        return Location.parse(typed, folder());
    }

    private void list() {
        List<Remote> remotes = workspace().remotes().all();
        if (json()) {
            out().json(remotes.stream().map(RemoteCommand::json).toList());
        } else {
            remotes.forEach(remote -> out().line(Style.NAME.on(remote.name()), "\t", remote.location()));
        }
    }

    private void report(String verb, List<Remote> remotes) {
        done(
                remotes.stream().map(RemoteCommand::json).toList(),
                verb + Phrases.some(remotes.stream().map(Remote::name).toList()) + ".");
    }

    static Map<String, @Nullable Object> json(Remote remote) {
        return Json.object("name", remote.name(), "location", remote.location(), "id", remote.id());
    }
}
