package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.formats.bom.columns.Amounts;
import dev.tenon.core.base.formats.bom.columns.BomTable;
import dev.tenon.core.base.formats.bom.columns.Columns;
import dev.tenon.core.base.formats.bom.columns.Designators;
import dev.tenon.core.base.formats.bom.columns.Headings;
import dev.tenon.core.base.formats.bom.columns.TableFinder;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ImportOptions.Option;
import dev.tenon.core.base.formats.table.Row;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells the rows that list parts from headings, totals and footers, and accounts for every row it leaves out. */
final class PartRows {
    private static final Pattern TOTAL = Pattern.compile("(?iu)(?:grand |sub[- ]?|sous[- ]|zwischen|gesamt|end)?"
            + "(?:totals?|totaux|sum|summe|somme|gesamt|insgesamt|合计|总计|итого)"
            + "(?:[ -]?(?:costs?|price|parts|items|components|qty|quantity|count|weight|mass|amount|preis|kosten|menge"
            + "|anzahl|gewicht|général|ht|ttc|pièces))*(?: ?\\(.*\\))? ?(?::.*)?");
    private static final Pattern REMARK = Pattern.compile("(?iu)(?:#|//|(?:generated|created|printed|exported|approved"
            + "|page|notes?|erstellt|gedruckt|seite|créé|généré|imprimé|end of)\\b).*");
    private static final Pattern RULE = Pattern.compile("[-_=+*| ]+");

    private final BomTable table;
    private final Columns columns;

    private PartRows(BomTable table, Columns columns) {
        this.table = table;
        this.columns = columns;
    }

    static List<Row> of(BomTable table, Columns columns, ImportOptions options, Account account) {
        PartRows judge = new PartRows(table, columns);
        List<Row> rows = judge.select(account);
        if (rows.isEmpty()) {
            throw TableFinder.noRows();
        }
        if (table.sheet().isText() && !options.has(Option.ALLOW_RAGGED_ROWS)) {
            judge.refuseRagged(rows);
        }
        for (Row row : rows) {
            if (table.sheet().hiddenRows().contains(row.number())) {
                account.note(row.number(), "hidden in the workbook, but imported");
            }
        }
        return rows;
    }

    private List<Row> select(Account account) {
        List<Row> all = table.rows();
        int lastCounted = all.size() - 1;
        while (lastCounted >= 0
                && (!isCounted(all.get(lastCounted))
                        || notAPart(all.get(lastCounted)).isPresent())) {
            lastCounted--;
        }
        List<Row> rows = new ArrayList<>();
        String region = "";
        for (int i = 0; i < all.size(); i++) {
            Row row = all.get(i);
            if (table.sheet().afterBlank().contains(row.number()) && !rows.isEmpty()) {
                region = isForeignHeader(row)
                        ? "another table"
                        : i > lastCounted && !hasPlace(row) ? "below the table" : "";
            }
            Optional<String> reason = region.isEmpty() ? notAPart(row) : Optional.of(region);
            if (region.isEmpty() && !rows.isEmpty() && continues(rows.get(rows.size() - 1), row)) {
                Row previous = rows.remove(rows.size() - 1);
                int column = columns.designators();
                rows.add(previous.with(column, previous.cell(column) + " " + row.cell(column)));
            } else if (reason.isPresent()) {
                account.skip(row.number(), reason.get(), row.toString());
            } else {
                rows.add(row);
            }
        }
        return rows;
    }

    private boolean isCounted(Row row) {
        return Amounts.looksLike(row.cell(columns.quantity()))
                || Designators.looksLike(row.cell(columns.designators()))
                || (columns.quantity() < 0 && columns.designators() < 0);
    }

    /** Whether the row has a level or an item number, as only a part would. */
    private boolean hasPlace(Row row) {
        return Amounts.isPlainNumber(row.cell(columns.item()))
                || columns.levels().stream().anyMatch(column -> Levels.looksLike(row.cell(column)));
    }

    /** Such as the head of a revision history. */
    private boolean isForeignHeader(Row row) {
        List<String> cells = row.filled();
        return cells.size() > 1
                && cells.stream().allMatch(cell -> cell.chars().noneMatch(Character::isDigit))
                && Headings.countKnown(cells) > 0
                && notAPart(row).isEmpty()
                && (row.usedWidth() < table.headings().size()
                        || !row.cell(columns.quantity()).isEmpty());
    }

    /** OrCAD wraps a long list of designators onto rows of their own. */
    private boolean continues(Row previous, Row row) {
        return previous.cell(columns.designators()).endsWith(",")
                && !row.cell(columns.designators()).isEmpty()
                && row.filled().size() == 1;
    }

    private Optional<String> notAPart(Row row) {
        List<String> cells = row.filled();
        String label = cells.stream()
                .filter(cell -> cell.codePoints().anyMatch(Character::isLetter))
                .findFirst()
                .orElse("");
        boolean named = !row.cell(columns.name().index()).isEmpty();
        if (cells.stream().allMatch(RULE.asMatchPredicate())) {
            return Optional.of("a ruled line");
        } else if (named && cells.size() > 1 && hasPlace(row)) {
            return Optional.empty();
        } else if (TOTAL.matcher(label).matches()) {
            return Optional.of("a total");
        } else if (cells.get(0).endsWith(":") && !(named && isCounted(row) && row.usedWidth() > 2)) {
            return Optional.of("a labelled remark");
        } else if (isCounted(row)) {
            return !named && label.isEmpty() && !hasPlace(row)
                    ? Optional.of("numbers without a part")
                    : Optional.empty();
        } else if (cells.size() == 1 || REMARK.matcher(cells.get(0)).matches()) {
            return Optional.of("a heading or remark, with no quantity");
        }
        return named || hasPlace(row) || row.cell(columns.quantity()).chars().anyMatch(Character::isDigit)
                ? Optional.empty()
                : Optional.of("no name and no quantity");
    }

    /** A row of another length has lost or gained a separator, which shifts its values into the wrong columns. */
    private void refuseRagged(List<Row> rows) {
        int expected = table.headerRow() == 0
                ? rows.get(0).cells().size()
                : table.headings().size();
        int named = expected;
        while (table.headerRow() > 0 && named > 0 && table.heading(named - 1).isEmpty()) {
            named--;
        }
        int needed = named;
        boolean uniform =
                rows.stream().map(row -> row.cells().size()).distinct().count() == 1;
        boolean omitsEmptyEnds = rows.stream()
                        .allMatch(row -> row.usedWidth() == row.cells().size())
                && rows.stream().filter(row -> row.cells().size() < needed).count() > 1;
        for (Row row : rows) {
            int size = row.cells().size();
            boolean tooShort = size < needed && !((omitsEmptyEnds || (uniform && rows.size() > 1)) && isCounted(row));
            if (tooShort || row.usedWidth() > expected || (size > expected && !uniform)) {
                throw TenonException.badInput(
                        "ragged_row",
                        table.place(row) + " has " + size + " cells, but the header has " + expected,
                        "Quote cells that contain the separator and keep empty ones, or export the file again if it is"
                                + " cut short. If its values are in the right columns, give --allow-ragged-rows.");
            }
        }
    }
}
