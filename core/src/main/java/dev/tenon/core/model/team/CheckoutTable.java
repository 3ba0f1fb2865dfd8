package dev.tenon.core.model.team;

import dev.tenon.format.Caller;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.yaml.Fields;
import java.util.List;

/** Who has checked out which version of an object, and when they last did. */
public final class CheckoutTable {
    private static final String KEY = "checkouts";

    /** One row. */
    public record Entry(VersionId version, String designer, String time) {}

    private CheckoutTable() {}

    public static List<Entry> of(Catalog catalog, String name) {
        String spelling = catalog.table(name).name();
        return catalog.note(name, KEY).items(KEY).stream()
                .map(row -> new Entry(
                        new VersionId(spelling, catalog.name(), row.number("number")),
                        row.text("designer"),
                        row.text("time")))
                .toList();
    }

    public static void record(Catalog catalog, VersionId version, Caller caller) {
        List<Fields> rows = catalog.note(version.name(), KEY).items(KEY);
        rows.removeIf(
                row -> row.number("number") == version.number() && Names.same(row.text("designer"), caller.designer()));
        rows.add(new Fields()
                .put("number", version.number())
                .put("designer", caller.designer())
                .put("time", caller.now()));
        catalog.putNote(version.name(), KEY, new Fields().put(KEY, rows));
    }
}
