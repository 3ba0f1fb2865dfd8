package dev.tenon.core.base.formats.bom.columns;

import java.util.List;

/**
 * The part that each column of a table plays. A column's index is -1 where the table has none for the role.
 *
 * @param batch the number of assemblies that the quantities are for, in ERP exports
 * @param levels one column, or one for each level
 * @param attributes those that are kept as attributes
 * @param namesObjects set for Tenon's own export, where one name is one object
 */
public record Columns(
        List<Column> all,
        Column name,
        int quantity,
        int unit,
        int batch,
        int designators,
        int item,
        int parent,
        List<Integer> levels,
        List<Column> attributes,
        boolean namesObjects) {

    public Meaning meaning(int column) {
        return column < 0 ? Meaning.OTHER : all.get(column).meaning();
    }
}
