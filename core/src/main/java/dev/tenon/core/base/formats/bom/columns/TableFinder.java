package dev.tenon.core.base.formats.bom.columns;

import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ImportOptions.Option;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.table.Row;
import dev.tenon.core.base.formats.table.Sheet;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the header rows of a sheet, and the title rows above each. */
public final class TableFinder {
    /** A header with the rows above and below it. */
    record Block(List<Row> titles, Row header, List<Row> rows) {
        List<String> headingKeys() {
            return header.cells().subList(0, header.usedWidth()).stream()
                    .map(Headings::key)
                    .toList();
        }
    }

    private static final int SEARCHED_FOR_A_GUESS = 100;

    private TableFinder() {}

    public static boolean hasHeader(Sheet sheet, ImportOptions options) {
        return sheet.rows().stream().anyMatch(row -> isHeader(row, true) || namesGivenColumns(row, options));
    }

    /** One for each different header. */
    public static List<BomTable> find(Sheet sheet, ImportOptions options, Account account) {
        if (sheet.rows().isEmpty()) {
            throw noRows();
        }
        Optional<Integer> given = options.get(Option.HEADER_ROW).map(text -> {
            if (!text.matches("\\d{1,9}")) {
                throw options.invalid(Option.HEADER_ROW, "Give a row's number, or 0 if there is no header.");
            }
            return Integer.valueOf(text);
        });
        if (given.equals(Optional.of(0))) {
            return List.of(new BomTable(sheet, 0, List.of(), sheet.rows(), Map.of()));
        }
        Row first = given.map(number -> sheet.rows().stream()
                        .filter(row -> row.number() == number)
                        .findFirst()
                        .orElseThrow(() -> options.invalid(Option.HEADER_ROW, "That row is empty.")))
                .orElseGet(() -> firstHeader(sheet, options));
        List<Block> blocks = split(sheet, first);
        List<Row> above =
                given.isPresent() ? List.of() : PartLikeRows.in(blocks.get(0).titles());
        if (!above.isEmpty()) {
            throw unread(above, "above the header in row " + first.number());
        }
        for (Block block : blocks) {
            block.titles().forEach(row -> account.skip(row.number(), "above a header", row.toString()));
        }
        if (given.isPresent()) {
            blocks.subList(1, blocks.size()).forEach(block -> Sections.skip(block, "another table", account));
            return Sections.join(sheet, blocks.subList(0, 1), account);
        }
        return Sections.join(sheet, blocks, account);
    }

    public static TenonException noRows() {
        return TenonException.badInput(
                "no_rows", "there are no rows of parts", "Export the BOM again, or name its header with --header-row.");
    }

    /** {@code headers} are each a row's number and its text. */
    public static TenonException several(List<String> headers) {
        return TenonException.badInput(
                "ambiguous_table",
                "there are several tables, with headers in rows "
                        + headers.stream().limit(10).collect(Collectors.joining(", ")),
                "Choose one with --header-row.");
    }

    public static TenonException unread(List<Row> rows, String where) {
        return TenonException.badInput(
                "ambiguous_table",
                "there seem to be several tables: rows "
                        + Phrases.some(rows.stream().map(Row::number).toList()) + ", " + where
                        + ", look like parts, but have no known headings",
                "Head their columns Name and Quantity to read them too, or choose one table with --header-row.");
    }

    private static Row firstHeader(Sheet sheet, ImportOptions options) {
        return sheet.rows().stream()
                .filter(row -> namesGivenColumns(row, options))
                .findFirst()
                .or(() ->
                        sheet.rows().stream().filter(row -> isHeader(row, true)).findFirst())
                .orElseGet(() -> guess(sheet));
    }

    /** With unknown headings, the likely header is the row that heads the quantities, else the first full row. */
    private static Row guess(Sheet sheet) {
        List<Row> top = sheet.rows().subList(0, Math.min(sheet.rows().size(), SEARCHED_FOR_A_GUESS));
        int widest = top.stream()
                .map(row -> row.filled().size())
                .max(Comparator.naturalOrder())
                .orElse(0);
        return top.stream()
                .filter(row -> row.filled().size() > 1
                        && row.cells().stream().noneMatch(Amounts::isPlainNumber)
                        && row.cells().stream()
                                .anyMatch(cell -> Headings.of(cell).meaning() == Meaning.QUANTITY))
                .findFirst()
                .or(() -> top.stream()
                        .filter(row -> row.filled().size() * 2 > widest)
                        .findFirst())
                .orElse(top.get(0));
    }

    private static boolean namesGivenColumns(Row row, ImportOptions options) {
        // Short values may be column letters or numbers, which any cell could equal.
        List<String> given = Stream.of(Option.NAME_COLUMN, Option.QUANTITY_COLUMN)
                .flatMap(option -> options.get(option).stream())
                .filter(name -> !name.matches("[A-Z]{1,2}|\\d+|none"))
                .map(Labels::oneLine)
                .toList();
        return !given.isEmpty()
                && row.filled().size() > 1
                && given.stream()
                        .allMatch(name ->
                                row.cells().stream().map(Labels::oneLine).anyMatch(name::equalsIgnoreCase));
    }

    private static boolean isHeader(Row row, boolean first) {
        boolean hasNumber = row.cells().stream().anyMatch(Amounts::isPlainNumber);
        if (hasNumber && !first) {
            return false;
        }
        List<Meaning> meanings = row.filled().stream()
                .map(cell -> Headings.of(cell).meaning())
                .filter(Meaning::isTelling)
                .toList();
        if (hasNumber && (meanings.size() < 3 || row.filled().get(0).endsWith(":"))) {
            return false;
        }
        List<Meaning> naming = meanings.stream().filter(Meaning::mayName).toList();
        List<Meaning> counting = meanings.stream()
                .filter(meaning -> meaning.mayCount() || meaning.isAnyOf(Meaning.LEVEL, Meaning.PARENT))
                .toList();
        return !naming.isEmpty() && !counting.isEmpty() && !(naming.size() == 1 && naming.equals(counting));
    }

    private static List<Block> split(Sheet sheet, Row first) {
        int start = sheet.rows().indexOf(first);
        List<Block> blocks = new ArrayList<>();
        Block block = new Block(sheet.rows().subList(0, start), first, new ArrayList<>());
        for (Row row : sheet.rows().subList(start + 1, sheet.rows().size())) {
            boolean apart = sheet.afterBlank().contains(row.number())
                    || (!block.rows().isEmpty()
                            && isTitle(block.rows().get(block.rows().size() - 1)));
            if (row.cells().equals(first.cells()) || isHeader(row, false) || (apart && headsUncountedParts(row))) {
                int end = block.rows().size();
                while (end > 0 && isTitle(block.rows().get(end - 1))) {
                    end--;
                }
                // What stands before the gap between two tables still belongs to the first.
                int gap = end;
                while (gap < block.rows().size()
                        && !sheet.afterBlank().contains(block.rows().get(gap).number())) {
                    gap++;
                }
                end = gap < block.rows().size() || (sheet.afterBlank().contains(row.number()) && end > 0) ? gap : end;
                List<Row> titles = block.rows().subList(end, block.rows().size());
                blocks.add(block);
                block = new Block(List.copyOf(titles), row, new ArrayList<>());
                titles.clear();
            } else {
                block.rows().add(row);
            }
        }
        blocks.add(block);
        return blocks;
    }

    private static boolean headsUncountedParts(Row row) {
        List<Meaning> meanings =
                row.filled().stream().map(cell -> Headings.of(cell).meaning()).toList();
        return meanings.size() > 1
                && !meanings.contains(Meaning.OTHER)
                && !meanings.contains(Meaning.REVISION)
                && meanings.stream()
                        .anyMatch(meaning -> meaning.isAnyOf(
                                Meaning.NAME, Meaning.PART, Meaning.PART_NUMBER, Meaning.CHILD, Meaning.ITEM))
                && row.filled().stream().noneMatch(cell -> cell.matches("(?is).*(?:\\d|date|:).*"));
    }

    private static boolean isTitle(Row row) {
        return row.filled().size() == 1 || row.filled().get(0).endsWith(":");
    }
}
