package dev.tenon.core.operations.signing;

import dev.tenon.core.model.team.Members;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Policy;
import dev.tenon.format.catalog.Signer;
import dev.tenon.format.catalog.Signers;
import dev.tenon.format.signing.SshKey;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adds or removes a member, or some of a member's rights, keys and roles. Only an administrator may. */
public record SignerChange(
        boolean adding,
        String designer,
        boolean admin,
        List<SshKey> keys,
        List<String> fingerprints,
        List<String> roles) {
    public Members run(Workspace workspace, String database, String why) {
        if (roles.contains(Policy.ANY)) {
            throw TenonException.badInput(
                    "bad_name",
                    "'any' cannot be a role: in a policy it means every member",
                    "Leave it out, or choose a word such as quality.");
        }
        Members result = workspace.publish(database, "member", why, (databases, transaction) -> {
            Catalog catalog = transaction.catalog();
            Members before = Members.of(catalog);
            before.requireAdministrator(workspace.caller().designer(), "change its members");
            Signers signers = Signers.of(catalog);
            boolean detailsOnly = !admin && !(keys.isEmpty() && fingerprints.isEmpty() && roles.isEmpty());
            Members after =
                    adding ? before.with(designer, admin) : detailsOnly ? before : before.without(designer, admin);
            after.store(catalog);
            Signer signer = signers.named(designer);
            Signers changed = signers.with(
                    adding
                            ? plus(signer)
                            : detailsOnly || admin
                                    ? minus(signer, database)
                                    : new Signer(designer, false, List.of(), List.of()));
            if (adding) {
                requireUnambiguous(changed);
            }
            changed.store(catalog);
            transaction.describe("member " + (adding ? "add " : "remove ") + designer + (admin ? " --admin" : "")
                    + Stream.concat(
                                    named().stream().map(key -> " --key " + key),
                                    roles.stream().map(role -> " --role " + role))
                            .collect(Collectors.joining()));
            return after;
        });
        Policies.warn(workspace, database);
        return result;
    }

    private List<String> named() {
        return Stream.concat(keys.stream().map(SshKey::fingerprint), fingerprints.stream())
                .toList();
    }

    private Signer plus(Signer signer) {
        return new Signer(
                signer.designer(),
                signer.isAdministrator(),
                Stream.concat(signer.keys().stream(), keys.stream()).distinct().toList(),
                Stream.concat(signer.roles().stream(), roles.stream())
                        .distinct()
                        .sorted()
                        .toList());
    }

    private Signer minus(Signer signer, String database) {
        Stream.concat(
                        named().stream()
                                .filter(key -> signer.key(key).isEmpty())
                                .map(key -> "key " + key),
                        roles.stream().filter(role -> !signer.has(role)).map(role -> "role " + role))
                .findFirst()
                .ifPresent(absent -> {
                    throw TenonException.refused(
                            "not_found",
                            designer + " has no " + absent + " in " + database,
                            "See 'tenon policy " + database + "'.");
                });
        return new Signer(
                signer.designer(),
                signer.isAdministrator(),
                signer.keys().stream()
                        .filter(key -> !named().contains(key.fingerprint()))
                        .toList(),
                signer.roles().stream().filter(role -> !roles.contains(role)).toList());
    }

    static void requireUnambiguous(Signers signers) {
        signers.ambiguity().ifPresent(ambiguity -> {
            throw TenonException.refused(
                    "key_taken", "one person could count twice: " + ambiguity, "Give each person a key of their own.");
        });
    }
}
