package dev.tenon.core.base.formats.bom.columns;

import dev.tenon.core.base.formats.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises a list of parts by its cells, where there is no known header to go by. */
public final class PartLikeRows {
    private static final Pattern TITLE_FIELD = Pattern.compile(
            "(?iu).*(?::|\\b(?:version|issue|project|plant|werk|usage|alternative|boards?|pcbs?|count|total|page|year|tax|shipping|rate|groups?|components|parts)\\b.*)");
    private static final Pattern SMALL = Pattern.compile("\\d{1,3}(?: ?\\p{L}{1,5}\\.?)?");

    private PartLikeRows() {}

    /** The rows that have a name and, in one column, a count; none if there is only one. */
    public static List<Row> in(List<Row> rows) {
        Map<Integer, List<Row>> byColumn = new TreeMap<>();
        for (Row row : rows) {
            String label = row.cells().stream()
                    .filter(cell ->
                            !Amounts.looksLike(cell) && cell.codePoints().anyMatch(Character::isLetter))
                    .findFirst()
                    .orElse("");
            // The fields of a title block, and the dated rows of a change log, are not parts.
            if (!label.isEmpty()
                    && Headings.of(label).meaning() == Meaning.OTHER
                    && !TITLE_FIELD.matcher(label).matches()
                    && row.cells().stream().noneMatch(cell -> cell.matches("\\d{1,4}[-./]\\d\\d?[-./]\\d{2,4}.*"))) {
                for (int column = 0; column < row.usedWidth(); column++) {
                    if (SMALL.matcher(row.cell(column)).matches()) {
                        byColumn.computeIfAbsent(column, key -> new ArrayList<>())
                                .add(row);
                    }
                }
            }
        }
        return byColumn.entrySet().stream()
                .filter(column -> column.getValue().size() > 1 && !onlyNumbers(column.getValue(), column.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(List.of());
    }

    /** As the steps of an instruction are numbered. */
    private static boolean onlyNumbers(List<Row> rows, int column) {
        return IntStream.range(0, rows.size())
                .allMatch(i -> rows.get(i).cell(column).equals(String.valueOf(i + 1))
                        && rows.get(i).filled().get(0).equals(rows.get(i).cell(column)));
    }
}
