package dev.tenon.core.operations.team;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.team.Members;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.database.NewDatabase;
import dev.tenon.format.database.Remote;
import dev.tenon.format.transport.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Makes shared databases, changes their members, and keeps a workspace's list of them. */
public final class Remotes {
    private Remotes() {}

    /** The caller becomes the administrator. */
    public static Remote found(String name, Location location, Caller caller, String why) {
        return NewDatabase.create(
                name,
                location,
                caller,
                why,
                catalog -> new Members(name, List.of(caller.designer()), List.of()).store(catalog));
    }

    public static String projectName(String name) {
        boolean reserved = name.equals(DatabaseInfo.PRIVATE)
                || name.equals(DatabaseInfo.PUBLIC)
                || Reference.selector(name).isPresent();
        if (reserved || !DatabaseInfo.isName(name)) {
            throw TenonException.badInput(
                    "bad_name",
                    "'" + name + "' cannot be a project's name",
                    "Use up to 64 lower-case letters, digits, - and _, not digits alone. private, public, latest and"
                            + " the most_recent rules are taken.");
        }
        return name;
    }

    /** Adding a database that is known already only updates its location. */
    public static List<Remote> add(Workspace workspace, List<Location> locations, String why) {
        return workspace.change("remote", why, change -> {
            List<Remote> remotes = new ArrayList<>(Remote.listIn(change.catalog()));
            List<Remote> added = new ArrayList<>();
            for (Location location : locations) {
                Remote remote = workspace.database().discover(location);
                Optional<Remote> known = remotes.stream()
                        .filter(other -> other.name().equals(remote.name()))
                        .findAny();
                if (known.isPresent() && !known.get().id().equals(remote.id())) {
                    throw TenonException.refused(
                            "name_taken",
                            "this workspace knows another database named " + remote.name() + ", at "
                                    + known.get().location(),
                            "Use a separate workspace for " + location + ".");
                }
                known.ifPresentOrElse(old -> remotes.set(remotes.indexOf(old), remote), () -> remotes.add(remote));
                added.add(remote);
            }
            Remote.store(change.catalog(), remotes);
            change.describe("remote add "
                    + Phrases.some(added.stream().map(Remote::name).toList()));
            return added;
        });
    }

    public static Remote move(Workspace workspace, String name, Location location, String why) {
        return workspace.change("remote", why, change -> {
            Remote known = workspace.remotes().named(name).remote();
            Remote found = workspace.database().discover(location);
            if (!found.id().equals(known.id())) {
                throw TenonException.refused(
                        "wrong_database",
                        location + " holds another database than the " + name + " that this workspace knows",
                        "Move a database with 'tenon remote move', which keeps its id.");
            }
            List<Remote> remotes = new ArrayList<>(Remote.listIn(change.catalog()));
            remotes.set(remotes.indexOf(known), found);
            Remote.store(change.catalog(), remotes);
            change.describe("remote set-url " + name);
            return found;
        });
    }

    /** Versions of it that were open are closed; their files stay, as untracked. */
    public static Remote remove(Workspace workspace, String name, String why) {
        return workspace.change("remote", why, change -> {
            Remote known = workspace.remotes().named(name).remote();
            OpenVersions open = change.openVersions();
            open.all().stream()
                    .filter(version -> version.database().equals(name))
                    .forEach(open::close);
            List<Remote> remotes = new ArrayList<>(Remote.listIn(change.catalog()));
            remotes.remove(known);
            Remote.store(change.catalog(), remotes);
            change.describe("remote remove " + name);
            return known;
        });
    }
}
