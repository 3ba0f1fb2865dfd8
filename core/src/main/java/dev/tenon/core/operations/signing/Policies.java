package dev.tenon.core.operations.signing;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.team.Members;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.Names;
import dev.tenon.format.Reporter;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Policy;
import dev.tenon.format.catalog.Signers;
import dev.tenon.format.yaml.Fields;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Sets and removes a database's policy. */
public final class Policies {
    private Policies() {}

    /** Reads words such as {@code quality=1}. */
    public static Policy parse(List<String> words) {
        SortedMap<String, Integer> required = new TreeMap<>();
        for (String word : words) {
            String[] sides = word.split("=", -1);
            String count = sides.length == 2 ? sides[1].strip() : "";
            if (!count.matches("[1-9][0-9]?")) {
                throw TenonException.badInput(
                        "usage",
                        "'" + word + "' is not a requirement",
                        "Write ROLE=COUNT, as in quality=1 or any=2, with a count from 1 to " + Policy.MAX_COUNT + ".");
            }
            if (required.put(role(sides[0]), Integer.parseInt(count)) != null) {
                throw TenonException.badInput(
                        "usage",
                        "the role " + role(sides[0]) + " is required twice",
                        "Give each role once, with its count.");
            }
        }
        return new Policy(required);
    }

    /** Case does not tell roles apart. */
    public static String role(String typed) {
        String role = Names.fold(typed.strip());
        if (!Policy.isRole(role)) {
            throw TenonException.badInput(
                    "bad_name",
                    "'" + typed + "' cannot be a role",
                    "Use one word of up to 64 letters, digits, - and _, such as quality.");
        }
        return role;
    }

    /** With no policy given, removes the one that is there. */
    public static void set(Workspace workspace, String database, Optional<Policy> policy, String why) {
        try {
            workspace.publish(database, "policy", why, (databases, transaction) -> {
                Catalog catalog = transaction.catalog();
                Members.of(catalog).requireAdministrator(workspace.caller().designer(), "change its policy");
                policy.ifPresentOrElse(chosen -> chosen.store(catalog), () -> catalog.put(Layout.POLICY, new Fields()));
                if (policy.isPresent()) {
                    SignerChange.requireUnambiguous(Signers.of(catalog));
                }
                transaction.describe("policy " + policy.map(Policy::toString).orElse("--remove"));
                return catalog;
            });
        } catch (TenonException e) {
            throw e.code().equals("push_rejected") && e.getMessage().contains("reads up to format")
                    ? TenonException.refused(
                                    e.code(),
                                    e.getMessage(),
                                    "The guard on its host is an older Tenon. Run 'tenon guard' there with this one, and try again.")
                            .causedBy(e)
                    : e;
        }
        warn(workspace, database);
    }

    /** Of what an administrator would otherwise find out only when it is in someone's way. */
    public static void warn(Workspace workspace, String database) {
        Catalog catalog = workspace.databases().catalog(database);
        Reporter reporter = workspace.reporter();
        Policy.of(catalog).ifPresent(policy -> {
            Signers signers = Signers.of(catalog);
            Members members = Members.of(catalog);
            List<String> keyless = Stream.concat(members.administrators().stream(), members.members().stream())
                    .distinct()
                    .filter(name -> signers.named(name).keys().isEmpty())
                    .toList();
            if (!keyless.isEmpty()) {
                reporter.warn(Phrases.some(keyless) + " cannot write to " + database
                        + " without a key; see 'tenon help member'");
            }
            Map<String, Integer> lacking = policy.lacking(signers.withKeys());
            if (!lacking.isEmpty()) {
                reporter.warn("nothing can be released yet: the members with keys leave " + Policy.spelled(lacking)
                        + " unfilled");
            }
            if (signers.administrators().stream()
                            .mapToInt(signer -> signer.keys().size())
                            .sum()
                    == 1) {
                reporter.warn("only one key can change the members or the policy of " + database
                        + "; add a second, in case it is lost");
            }
            if (!catalog.info().isPublic()
                    && workspace.databases().knows(DatabaseInfo.PUBLIC)
                    && Policy.of(workspace.databases().catalog(DatabaseInfo.PUBLIC))
                            .isEmpty()) {
                reporter.warn("releases go to public, which has no policy, so they need no signatures");
            }
        });
    }
}
