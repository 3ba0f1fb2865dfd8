package dev.tenon.core.base.formats.bom.columns;

import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.table.Row;
import java.util.Set;

/** A column, with what it was found to mean and the name of the attribute that it fills. */
public record Column(int index, Meaning meaning, String attribute, String description) {
    private static final Set<String> PLACEHOLDERS = Set.of("", "~", "-", "--", "---", "–", "—", "?", "n/a", "tbd");

    public static boolean isPlaceholder(String cell) {
        return cell.length() <= 3 && PLACEHOLDERS.contains(Labels.fold(cell));
    }

    /** Empty where the cell only says that there is nothing to say. */
    public String value(Row row) {
        String cell = row.cell(index);
        return isPlaceholder(cell) ? "" : cell;
    }

    @Override
    public String toString() {
        return description;
    }
}
