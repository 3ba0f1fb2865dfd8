package dev.tenon.format.database;

import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.transport.Location;
import dev.tenon.format.yaml.Fields;
import java.util.List;

/** A shared database as a workspace remembers it. The id is what counts: a location may change. */
public record Remote(String name, String id, Location location) {
    private static final String FILE = "remotes.yaml";

    /** In the order added. */
    public static List<Remote> listIn(Catalog privateCatalog) {
        return privateCatalog.fields(FILE).items("remotes").stream()
                .map(fields ->
                        new Remote(fields.text("name"), fields.text("id"), new Location(fields.text("location"))))
                .toList();
    }

    public static void store(Catalog privateCatalog, List<Remote> remotes) {
        List<Fields> items = remotes.stream()
                .map(remote -> new Fields()
                        .put("name", remote.name)
                        .put("id", remote.id)
                        .put("location", remote.location.text()))
                .toList();
        privateCatalog.put(FILE, new Fields().put("remotes", items));
    }

    /** A local ref that holds something of this database. */
    public String ref(String what) {
        return "refs/shared/" + id + "/" + what;
    }

    void requireSame(Catalog arrived) {
        if (!arrived.info().id().equals(id)) {
            throw TenonException.database(
                    "wrong_database",
                    location + " no longer holds the database that this workspace knows as " + name,
                    "Point to its new place with 'tenon remote set-url " + name + " LOCATION'.");
        }
    }
}
