package dev.tenon.core.base.formats.bom.columns;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;

/** A BOM that Tenon wrote. Its names and attributes are exact, so nothing is guessed from what they look like. */
public final class OwnExport {
    public static final List<String> COLUMNS = List.of(
            "level",
            "version",
            "name",
            "quantity",
            "unit",
            "revision",
            "fitted",
            "total_quantity",
            "state",
            "occurrence");
    private static final Pattern FULL_NAME = Pattern.compile(".+@[^@:]+:\\d+");

    private static final Pattern RETIREMENT = Pattern.compile("|retired(: .*)?|in the retired .*", Pattern.DOTALL);

    private OwnExport() {}

    public static boolean is(BomTable table) {
        List<String> headings = table.headings();
        return headings.containsAll(List.of("version", "name", "quantity"))
                && !headings.contains("")
                && new HashSet<>(headings).size() == headings.size()
                && FULL_NAME
                        .matcher(table.rows().get(0).cell(headings.indexOf("version")))
                        .matches();
    }

    public static Columns columns(BomTable table) {
        List<String> headings = table.headings();
        List<Column> all = new ArrayList<>();
        for (String heading : headings) {
            Meaning meaning = Headings.of(heading).meaning();
            boolean ofLine =
                    meaning.isAnyOf(Meaning.LINE, Meaning.LENGTH, Meaning.CATEGORY, Meaning.REMARK, Meaning.DESIGNATORS)
                            || heading.equals("item");
            meaning = heading.equals("fitted") ? Meaning.FITTED : ofLine ? Meaning.LINE : Meaning.OTHER;
            all.add(new Column(all.size(), meaning, heading, table.describe(all.size())));
        }
        int level = headings.indexOf("level");
        return new Columns(
                all,
                all.get(headings.indexOf("name")),
                headings.indexOf("quantity"),
                headings.indexOf("unit"),
                -1,
                -1,
                -1,
                -1,
                level < 0 ? List.of() : List.of(level),
                all.stream()
                        .filter(column -> !COLUMNS.contains(column.attribute()) && !marksRetirements(table, column))
                        .toList(),
                true);
    }

    /** A designer's own attribute may have the same heading, so the cells decide. */
    private static boolean marksRetirements(BomTable table, Column column) {
        return column.attribute().equals("retired")
                && table.rows().stream()
                        .allMatch(row ->
                                RETIREMENT.matcher(row.cell(column.index())).matches());
    }
}
