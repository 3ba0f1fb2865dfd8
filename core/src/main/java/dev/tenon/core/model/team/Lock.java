package dev.tenon.core.model.team;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.Caller;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.yaml.Fields;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One designer's claim to be the next to check an object in. It belongs to the object, whatever its files are called.
 *
 * @param workspace the id of the private database that it was taken from; if empty, any of the designer's holds it
 */
public record Lock(String name, String database, String designer, String time, String message, String workspace) {
    private static final String FOLDER = "locks";

    public static Optional<Lock> on(Catalog catalog, String name) {
        return anyIn(catalog) ? read(catalog, path(name)) : Optional.empty();
    }

    /** In order of name. */
    public static List<Lock> allIn(Catalog catalog) {
        return catalog.tree().list(FOLDER).stream()
                .flatMap(file -> read(catalog, FOLDER + "/" + file).stream())
                .sorted(Comparator.comparing(Lock::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    public static boolean anyIn(Catalog catalog) {
        return catalog.tree().exists(FOLDER);
    }

    private static Optional<Lock> read(Catalog catalog, String path) {
        Fields fields = catalog.fields(path);
        return fields.isEmpty()
                ? Optional.empty()
                : Optional.of(new Lock(
                        fields.text("name"),
                        catalog.name(),
                        fields.text("designer"),
                        fields.text("time"),
                        fields.text("message", ""),
                        fields.text("workspace", "")));
    }

    private static String path(String name) {
        return FOLDER + "/" + Layout.key(name) + ".yaml";
    }

    public void store(Catalog catalog) {
        catalog.put(
                path(name),
                new Fields()
                        .put("name", name)
                        .put("designer", designer)
                        .put("time", time)
                        .put("message", message)
                        .put("workspace", workspace));
    }

    public void remove(Catalog catalog) {
        catalog.put(path(name), new Fields());
    }

    public boolean isHeldBy(Caller caller) {
        return Names.same(designer, caller.designer());
    }

    /** Whether the caller took it, but from another workspace, where the work that it protects may lie. */
    public boolean isHeldElsewhere(Caller caller, Databases databases) {
        return isHeldBy(caller)
                && !workspace.isEmpty()
                && !workspace.equals(databases.own().info().id());
    }

    public boolean isHeldHere(Caller caller, Databases databases) {
        return isHeldBy(caller) && !isHeldElsewhere(caller, databases);
    }

    /** Refuses if any of the locks is another designer's, or another workspace's. */
    public static void requireHeldHere(List<Lock> locks, Caller caller, Databases databases) {
        requireOwn(locks, caller);
        List<Lock> elsewhere = locks.stream()
                .filter(lock -> lock.isHeldElsewhere(caller, databases))
                .toList();
        if (!elsewhere.isEmpty()) {
            throw TenonException.refused(
                    "locked",
                    Phrases.some(elsewhere) + ", from another workspace",
                    "Nothing was changed. Check in from there; or, if no work on it lies there, run "
                            + elsewhere.get(0).unlocking() + "' here.");
        }
    }

    private String unlocking() {
        return "'tenon unlock " + Phrases.typed(new Reference(name, database, ""));
    }

    /** Refuses if any of the locks is another designer's. */
    public static void requireOwn(List<Lock> locks, Caller caller) {
        List<Lock> others =
                locks.stream().filter(lock -> !lock.isHeldBy(caller)).toList();
        if (!others.isEmpty()) {
            Lock first = others.get(0);
            throw TenonException.refused(
                    "locked",
                    Phrases.some(others),
                    "Nothing was changed. Ask " + first.designer
                            + " to push, check in or unlock; an administrator can run " + first.unlocking()
                            + " --break'.");
        }
    }

    @Override
    public String toString() {
        return name + " is locked in " + database + " by " + designer + " since " + time
                + (message.isEmpty() ? "" : " (" + message + ")");
    }
}
