package dev.tenon.cli.commands.signing;

import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Style;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.operations.signing.Policies;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Policy;
import dev.tenon.format.catalog.Signer;
import dev.tenon.format.catalog.Signers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "policy",
        header = "Show or set who must sign a release.",
        description =
                "Under a policy, a database takes a release only with a change order that enough members have signed, and every write to it is signed with the writer's SSH key."
                        + " First give the members keys and roles with 'tenon member add'. Older versions of Tenon can then no longer use the database."
                        + "%nWith no option it prints the policy, and the members' keys and roles.",
        footer = {"  tenon policy public --require quality=1 --require any=1", "  tenon policy public"})
public final class PolicyCommand extends WritingCommand {
    @Parameters(
            paramLabel = "DATABASE",
            description = "The one that receives the releases: public, or else the project.")
    String database = "";

    @Option(
            names = "--require",
            split = ",",
            paramLabel = "ROLE=COUNT",
            description =
                    "So many members with that role must sign; 'any' is every member. Repeat it for more roles. One person fills one place. It replaces the earlier policy.")
    List<String> required = new ArrayList<>();

    @Option(names = "--remove", description = "End the policy. Earlier releases stay signed.")
    boolean remove;

    @Override
    protected void run() {
        String name =
                workspace().remotes().named(Words.database(database)).remote().name();
        if (remove && !required.isEmpty()) {
            throw usage("--remove cannot go with --require");
        }
        if (remove || !required.isEmpty()) {
            Policies.set(workspace(), name, remove ? Optional.empty() : Optional.of(Policies.parse(required)), why());
        } else {
            workspace().remotes().refresh().warn();
        }
        print(workspace().databases().catalog(name));
    }

    private void print(Catalog catalog) {
        Optional<Policy> policy = Policy.of(catalog);
        List<Signer> signers = Signers.of(catalog).all();
        if (json()) {
            out().json(Json.object(
                    "database",
                    catalog.name(),
                    "require",
                    policy.map(Policy::required).orElse(null),
                    "signers",
                    signers.stream()
                            .map(signer -> Json.object(
                                    "designer",
                                    signer.designer(),
                                    "admin",
                                    signer.isAdministrator(),
                                    "roles",
                                    signer.roles(),
                                    "keys",
                                    signer.fingerprints()))
                            .toList()));
            return;
        }
        out().line(
                        catalog.name(),
                        policy.map(found -> " requires " + found + ".").orElse(" has no policy."));
        for (Signer signer : signers) {
            List<String> titles = Stream.concat(
                            signer.isAdministrator() ? Stream.of("administrator") : Stream.empty(),
                            signer.roles().stream())
                    .toList();
            out().line(
                            Style.NAME.on(signer.designer()),
                            titles.isEmpty() ? "" : " (" + String.join(", ", titles) + ")");
            (signer.keys().isEmpty() ? List.of("no key") : signer.fingerprints()).forEach(key -> out().line("  ", key));
        }
    }
}
