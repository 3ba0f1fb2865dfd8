package dev.tenon.core.base.formats.bom.columns;

import dev.tenon.core.base.formats.bom.columns.Headings.Heading;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ImportOptions.Option;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.table.Row;
import dev.tenon.core.base.formats.table.Sheet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The columns of a table: what each is taken to mean so far, and what its cells look like. */
public final class ColumnSurvey {
    private static final int SAMPLE = 2000;

    private final BomTable table;
    private final List<Row> sample;
    private final List<Heading> headings = new ArrayList<>();

    public ColumnSurvey(BomTable table) {
        this.table = table;
        List<Row> full =
                table.rows().stream().filter(row -> row.filled().size() > 1).toList();
        List<Row> rows = full.isEmpty() ? table.rows() : full;
        int step = rows.size() / SAMPLE + 1;
        this.sample = IntStream.range(0, rows.size())
                .filter(i -> i < SAMPLE / 10 || i % step == 0)
                .mapToObj(rows::get)
                .toList();
        int width = table.rows().stream().mapToInt(Row::usedWidth).max().orElse(0);
        for (int column = 0; column < Math.max(width, table.headings().size()); column++) {
            headings.add(Headings.of(table.heading(column)));
            if (table.heading(column).isEmpty() && table.headerRow() > 0) {
                // A column with no heading holds section labels and marginal notes.
                mean(column, Meaning.REMARK);
            }
        }
        markChildTable();
    }

    /** ERPNext puts its list's name in brackets after the heading of each line's field, in the user's language. */
    private void markChildTable() {
        for (String list : table.headings()) {
            if (list.startsWith("ID (") && table.headings().contains("ID")) {
                String suffix = list.substring("ID".length());
                Map<Integer, Heading> fields = new HashMap<>();
                IntStream.range(0, width())
                        .filter(column -> table.heading(column).endsWith(suffix))
                        .forEach(column -> fields.put(
                                column, Headings.of(table.heading(column).replace(suffix, ""))));
                if (fields.values().stream().anyMatch(field -> field.meaning() == Meaning.QUANTITY)) {
                    fields.forEach(
                            (column, field) -> headings.set(column, new Heading(field.meaning(), field.rank(), true)));
                    return;
                }
            }
        }
    }

    int width() {
        return headings.size();
    }

    public Heading heading(int column) {
        return headings.get(column);
    }

    public Meaning meaning(int column) {
        return headings.get(column).meaning();
    }

    public void mean(int column, Meaning meaning) {
        headings.set(
                column,
                new Heading(meaning, heading(column).rank(), heading(column).ofLine()));
    }

    /** The columns that are not empty and have one of the meanings, the plainest heading first. */
    public List<Integer> with(Meaning... meanings) {
        return IntStream.range(0, width())
                .filter(column ->
                        meaning(column).isAnyOf(meanings) && !values(column).isEmpty())
                .boxed()
                .sorted(Comparator.comparingInt(column -> heading(column).rank()))
                .toList();
    }

    public List<String> values(int column) {
        return sample.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !Column.isPlaceholder(cell))
                .toList();
    }

    public boolean isMostlyFilled(int column) {
        return values(column).size() * 2 > sample.size();
    }

    public boolean mostly(int column, Predicate<String> test) {
        List<String> values = values(column);
        return values.stream().filter(test).count() * 2 > values.size();
    }

    public boolean mostRows(int filledColumn, Predicate<Row> test) {
        return sample.stream()
                                .filter(row -> !row.cell(filledColumn).isEmpty() && test.test(row))
                                .count()
                        * 2
                > values(filledColumn).size();
    }

    /** Whether the column has 1, 2, 3 and so on, in any order. */
    public boolean countsRows(int column) {
        List<String> numbers = table.rows().stream()
                .map(row -> row.cell(column))
                .filter(Amounts::isPlainNumber)
                .toList();
        return numbers.size() * 2 > values(column).size()
                && new HashSet<>(numbers)
                        .equals(IntStream.rangeClosed(1, numbers.size())
                                .mapToObj(String::valueOf)
                                .collect(Collectors.toSet()));
    }

    public boolean differ(int one, int other) {
        return table.rows().stream().anyMatch(row -> !row.cell(one).equals(row.cell(other)));
    }

    /** The column that an option names by heading, letter or number; -1 for "none". */
    public Optional<Integer> given(ImportOptions options, Option option) {
        return options.get(option).map(Labels::oneLine).map(wanted -> {
            List<IntPredicate> ways = List.of(
                    column -> table.heading(column).equals(wanted),
                    column -> table.heading(column).equalsIgnoreCase(wanted),
                    column -> Sheet.letters(column).equals(wanted)
                            || String.valueOf(column + 1).equals(wanted));
            for (IntPredicate way : ways) {
                List<Integer> found =
                        IntStream.range(0, width()).filter(way).boxed().toList();
                if (found.size() > 1) {
                    throw options.invalid(
                            option, "That heading is used twice. Give a letter: " + describe(found) + ".");
                } else if (found.size() == 1) {
                    return found.get(0);
                }
            }
            if (wanted.equals("none") && option != Option.NAME_COLUMN) {
                return -1;
            }
            throw options.invalid(option, "Give a heading or a letter. The columns are " + describeAll() + ".");
        });
    }

    public String describe(List<Integer> columns) {
        return columns.stream().limit(60).map(table::describe).collect(Collectors.joining(", "));
    }

    public String describeAll() {
        return describe(IntStream.range(0, width())
                .filter(column ->
                        !table.heading(column).isEmpty() || !values(column).isEmpty())
                .boxed()
                .toList());
    }
}
