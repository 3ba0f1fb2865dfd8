package dev.tenon.core.base.formats.bom.columns;

import dev.tenon.core.base.formats.table.Sheet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Turns headings into attribute names that an expression can use: {@code Mass (g)} becomes {@code mass_g}. */
public final class AttributeNames {
    private static final int MAX_LENGTH = 80;
    /** Tenon has its own meaning for these. */
    private static final Set<String> RESERVED =
            Set.of("name", "version", "revision", "quantity", "unit", "level", "fitted", "designators", "item");

    private AttributeNames() {}

    public static List<Column> columns(BomTable table, ColumnSurvey survey, int designators, int item) {
        Set<String> taken = new HashSet<>();
        List<Column> columns = new ArrayList<>();
        for (int index = 0; index < survey.width(); index++) {
            String wanted =
                    index == designators ? "designators" : index == item ? "item" : of(table.heading(index), index);
            String name = wanted;
            for (int number = 2; !taken.add(name); number++) {
                name = wanted + "_" + number;
            }
            columns.add(new Column(index, survey.meaning(index), name, table.describe(index)));
        }
        return columns;
    }

    private static String of(String heading, int index) {
        String name = heading.substring(0, Math.min(heading.length(), MAX_LENGTH))
                .toLowerCase(Locale.ROOT)
                .replace("#", " no ")
                .replaceAll("[^\\p{L}\\p{Nd}]+", "_")
                .replaceAll("^_|_$", "");
        if (name.isEmpty() || !Character.isLetter(name.codePointAt(0))) {
            return "column_" + (name.isEmpty() ? Sheet.letters(index).toLowerCase(Locale.ROOT) : name);
        }
        return RESERVED.contains(name) ? "source_" + name : name;
    }
}
