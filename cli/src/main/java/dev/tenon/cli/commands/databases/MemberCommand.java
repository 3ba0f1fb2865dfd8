package dev.tenon.cli.commands.databases;

import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.model.team.Members;
import dev.tenon.core.operations.signing.KeyFile;
import dev.tenon.core.operations.signing.Policies;
import dev.tenon.core.operations.signing.SignerChange;
import dev.tenon.format.catalog.Signers;
import dev.tenon.format.signing.SshKey;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "member",
        header = "List or change who may use a shared database.",
        customSynopsis = {
            "tenon member list DATABASE",
            "       tenon member add|remove DATABASE DESIGNER [--admin]",
            "           [--key FILE]... [--role ROLE]..."
        },
        description = "A database with no members listed is open to whoever can push. Once it has a list, only members"
                + " and administrators can write to it, and only they get files from a project. Administrators"
                + " change the list.%nKeys and roles are for signed releases; see 'tenon help policy'.",
        footer = {
            "  tenon member add rover bob@example.org",
            "  tenon member add public jon --key jon.pub --role quality"
        })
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

    @Option(
            names = "--key",
            paramLabel = "FILE",
            description = "Add this public SSH key; or remove only it, which its fingerprint can also name.")
    List<String> keys = new ArrayList<>();

    @Option(
            names = "--role",
            split = ",",
            paramLabel = "ROLE",
            description = "Add a role that a policy can ask for, such as quality; or remove only it.")
    List<String> roles = new ArrayList<>();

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
        List<String> fingerprints = keys.stream()
                .filter(key -> !adding && key.startsWith("SHA256:"))
                .toList();
        List<SshKey> read = keys.stream()
                .filter(key -> !fingerprints.contains(key))
                .flatMap(key -> KeyFile.read(key, folder(), session().caller()).stream())
                .toList();
        Members members = new SignerChange(
                        adding,
                        designer.strip(),
                        admin,
                        read,
                        fingerprints,
                        roles.stream().map(Policies::role).toList())
                .run(workspace(), name, why());
        if (json() || out().isTerminal()) {
            list(members);
        }
    }

    private void list(Members members) {
        Signers signers = Signers.of(workspace().databases().catalog(members.database()));
        List<String> designers = Stream.concat(members.administrators().stream(), members.members().stream())
                .distinct()
                .toList();
        if (json()) {
            out().json(designers.stream()
                    .map(name -> Json.object(
                            "designer",
                            name,
                            "admin",
                            members.isAdministrator(name),
                            "roles",
                            signers.named(name).roles(),
                            "keys",
                            signers.named(name).fingerprints()))
                    .toList());
            return;
        }
        designers.forEach(name -> out().line(
                        name,
                        members.isAdministrator(name) ? "\tadministrator" : "",
                        Stream.concat(signers.named(name).roles().stream(), signers.named(name).fingerprints().stream())
                                .map(detail -> "\t" + detail)
                                .collect(Collectors.joining())));
        if (members.members().isEmpty()) {
            reporter().note(members.database() + " lists no members, so it is open to whoever can push");
        }
    }
}
