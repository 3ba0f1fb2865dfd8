package dev.tenon.core.model.team;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.yaml.Fields;
import java.util.List;
import java.util.stream.Stream;

/** Who may do what in a shared database. Without a policy, a designer's name is only a claim. */
public record Members(String database, List<String> administrators, List<String> members) {

    public static Members of(Catalog catalog) {
        Fields fields = catalog.fields(Layout.MEMBERS);
        return new Members(catalog.name(), fields.texts("administrators"), fields.texts("members"));
    }

    public void store(Catalog catalog) {
        catalog.put(
                Layout.MEMBERS,
                new Fields().put("administrators", administrators).put("members", members));
    }

    public boolean isAdministrator(String designer) {
        return administrators.stream().anyMatch(name -> Names.same(name, designer));
    }

    /** With no members listed, a database is open to whoever can push. */
    public boolean admits(String designer) {
        return members.isEmpty()
                || isAdministrator(designer)
                || members.stream().anyMatch(name -> Names.same(name, designer));
    }

    public void requireMember(String designer) {
        if (!admits(designer)) {
            throw TenonException.refused(
                    "not_a_member",
                    designer + " is not a member of " + database,
                    "Ask " + String.join(" or ", administrators) + " to run 'tenon member add " + database + " "
                            + Phrases.typed(designer) + "'.");
        }
    }

    /** {@code action} completes "only an administrator may …". */
    public void requireAdministrator(String designer, String action) {
        if (!isAdministrator(designer)) {
            throw TenonException.refused(
                    "not_an_administrator",
                    "only an administrator of " + database + " may " + action + ", and " + designer + " is not one",
                    "Ask " + String.join(" or ", administrators) + ".");
        }
    }

    public Members with(String designer, boolean asAdministrator) {
        return new Members(
                database, asAdministrator ? plus(administrators, designer) : administrators, plus(members, designer));
    }

    /** With {@code onlyAsAdministrator} the designer stays a member. */
    public Members without(String designer, boolean onlyAsAdministrator) {
        Members rest = new Members(
                database, minus(administrators, designer), onlyAsAdministrator ? members : minus(members, designer));
        if (rest.administrators.isEmpty()) {
            throw TenonException.refused(
                    "last_administrator",
                    designer + " is the only administrator of " + database,
                    "First name another with 'tenon member add " + database + " DESIGNER --admin'.");
        }
        if (rest.equals(this)) {
            throw TenonException.refused(
                    "not_found",
                    designer + " is not listed in " + database,
                    "See 'tenon member list " + database + "'.");
        }
        // Taking off the last member must not throw the database open to everyone, the removed one included.
        boolean wouldOpen = rest.members.isEmpty() && !members.isEmpty();
        return wouldOpen ? new Members(database, rest.administrators, rest.administrators) : rest;
    }

    private static List<String> plus(List<String> names, String designer) {
        return Stream.concat(minus(names, designer).stream(), Stream.of(designer))
                .sorted()
                .toList();
    }

    private static List<String> minus(List<String> names, String designer) {
        return names.stream().filter(name -> !Names.same(name, designer)).toList();
    }
}
