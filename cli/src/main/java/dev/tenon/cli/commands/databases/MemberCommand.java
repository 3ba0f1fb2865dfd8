package dev.tenon.cli.commands.databases;

import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.model.team.Members;
import dev.tenon.core.operations.team.Remotes;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "member",
        header = "List or change who may use a shared database.",
        customSynopsis = {"tenon member list DATABASE", "       tenon member add|remove DATABASE DESIGNER [--admin]"},
        description = "A database with no members listed is open to whoever can push. Once it has a list, only members"
                + " and administrators can write to it, and only they get files from a project. Administrators"
                + " change the list.",
        footer = "  tenon member add rover bob@example.org")
public final class MemberCommand extends WritingCommand {
    @Parameters(index = "0", paramLabel = "ACTION", description = "add, remove or list.")
    String action = "";

    @Parameters(index = "1", paramLabel = "DATABASE", description = "A project, or public.")
    String database = "";

    @Parameters(
            index = "2",
            arity = "0..1",
            paramLabel = "DESIGNER",
            description = "As in TENON_USER or git's user.email.")
    String designer = "";

    @Option(names = "--admin", description = "Add as an administrator; or remove only that right.")
    boolean admin;

    @Override
    protected void run() {
        String name =
                workspace().remotes().named(Words.database(database)).remote().name();
        boolean adding = Words.is(action, "add");
        if (Words.is(action, "list")) {
            list(Members.of(workspace().databases().catalog(name)));
            return;
        }
        if (designer.isBlank() || !(adding || Words.is(action, "remove"))) {
            throw usage("give 'list DATABASE', 'add DATABASE DESIGNER' or 'remove DATABASE DESIGNER'");
        }
        Members members = Remotes.changeMembers(workspace(), name, adding, designer, admin, why());
        if (json() || out().isTerminal()) {
            list(members);
        }
    }

    private void list(Members members) {
        List<String> designers = Stream.concat(members.administrators().stream(), members.members().stream())
                .distinct()
                .toList();
        if (json()) {
            out().json(designers.stream()
                    .map(name -> Json.object("designer", name, "admin", members.isAdministrator(name)))
                    .toList());
            return;
        }
        designers.forEach(name -> out().line(name, members.isAdministrator(name) ? "\tadministrator" : ""));
        if (members.members().isEmpty()) {
            reporter().note(members.database() + " lists no members, so it is open to whoever can push");
        }
    }
}
