package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.formats.bom.columns.Amounts;
import dev.tenon.core.base.formats.bom.columns.BomTable;
import dev.tenon.core.base.formats.bom.columns.Columns;
import dev.tenon.core.base.formats.bom.columns.Designators;
import dev.tenon.core.base.formats.bom.columns.Headings;
import dev.tenon.core.base.formats.bom.columns.Meaning;
import dev.tenon.core.base.formats.bom.columns.PartLikeRows;
import dev.tenon.core.base.formats.bom.columns.TableFinder;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ImportOptions.Option;
import dev.tenon.core.base.formats.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells the rows that list parts from headings, totals and footers, and accounts for every row it leaves out. */
final class PartRows {
    private static final Pattern TOTAL = Pattern.compile("(?iu)(?:grand |sub[- ]?|sous[- ]|zwischen|gesamt|end)?"
            + "(?:totals?|totales?|totaal|suma|合計|小计|totaux|sum|summe|somme|gesamt|insgesamt|合计|总计|итого)"
            + "(?:[ -]?(?:costs?|price|parts|items|components|qty|quantity|count|weight|mass|amount|preis|kosten|menge"
            + "|anzahl|gewicht|général|ht|ttc|pièces))*(?: ?\\(.*\\))? ?(?::.*)?"
            + "|(?:sub[- ]?total|sous[- ]total|zwischensumme) .+");
    private static final Pattern REMARK = Pattern.compile(
            "(?isu)(?:#(?!\\d)|//|end of\\b|(?:generated|created|printed|exported|approved|drawn|checked|erstellt|gedruckt|créé|généré|imprimé)"
                    + "(?:$|:| (?:by|on|at|with|from|am|von|mit|le|par|\\d+)\\b)|(?:page|seite|notes?)(?:$|:| \\d)).*");
    private static final String FOREIGN = "another table";
    private static final String BELOW = "below the table";
    private static final Pattern RULE = Pattern.compile("[-_=+*| ]+");

    private final BomTable table;
    private final Columns columns;

    private PartRows(BomTable table, Columns columns) {
        this.table = table;
        this.columns = columns;
    }

    static List<Row> of(BomTable table, Columns columns, ImportOptions options, Account account) {
        PartRows judge = new PartRows(table, columns);
        List<Row> rows = judge.select(options, account);
        if (rows.isEmpty()) {
            throw TableFinder.noRows();
        }
        if (table.sheet().isText() && !options.has(Option.ALLOW_RAGGED_ROWS)) {
            rows.replaceAll(row -> RaggedRows.withProseJoined(table, row, account));
            RaggedRows.refuse(table, columns, rows, judge::isCounted);
        }
        for (Row row : rows) {
            if (table.sheet().hiddenRows().contains(row.number())) {
                account.note(row.number(), "hidden in the workbook, but imported");
            }
        }
        return rows;
    }

    private List<Row> select(ImportOptions options, Account account) {
        List<Row> all = table.rows();
        int lastCounted = all.size() - 1;
        while (lastCounted >= 0
                && (!isCounted(all.get(lastCounted))
                        || notAPart(all.get(lastCounted)).isPresent())) {
            lastCounted--;
        }
        LoneNames lone = new LoneNames(table, columns);
        List<Row> rows = new ArrayList<>();
        List<Row> foreign = new ArrayList<>();
        String region = "";
        for (int i = 0; i < all.size(); i++) {
            Row row = all.get(i);
            if (table.sheet().afterBlank().contains(row.number()) && !rows.isEmpty()) {
                region = isForeignHeader(row) ? FOREIGN : i > lastCounted && !hasPlace(row) ? BELOW : "";
            }
            boolean isLonePart = !region.equals(FOREIGN) && lone.isPart(i) && !isRemark(row);
            Optional<String> reason = isLonePart
                    ? Optional.empty()
                    : region.isEmpty() || (region.equals(BELOW) && describesPart(row))
                            ? notAPart(row)
                            : Optional.of(region);
            if (region.isEmpty() && !rows.isEmpty() && continues(rows.get(rows.size() - 1), row)) {
                Row previous = rows.remove(rows.size() - 1);
                int column = columns.designators();
                rows.add(previous.with(column, previous.cell(column) + " " + row.cell(column)));
                account.note(row.number(), "more designators for the row above");
            } else if (reason.isPresent()) {
                account.skip(row.number(), reason.get(), row.toString());
                foreign.addAll(region.equals(FOREIGN) && !isTotal(row) ? List.of(row) : List.of());
            } else {
                rows.add(row);
            }
        }
        if (!options.has(Option.HEADER_ROW) && !PartLikeRows.in(foreign).isEmpty()) {
            throw TableFinder.unread(PartLikeRows.in(foreign), "below the table");
        }
        return rows;
    }

    /** Whether a row without a number has a name, and nothing but its own kind of value where the quantity would be. */
    private boolean describesPart(Row row) {
        return row.filled().size() > 1 && isNamed(row) && BomLines.isUnstated(row.cell(columns.quantity()));
    }

    private boolean isNamed(Row row) {
        return !row.cell(columns.name().index()).isEmpty()
                || columns.attributes().stream()
                        .anyMatch(column -> Meaning.NAMING.contains(column.meaning())
                                && !column.value(row).isEmpty());
    }

    private static String label(Row row) {
        return row.cells().stream()
                .filter(cell -> cell.codePoints().anyMatch(Character::isLetter))
                .findFirst()
                .orElse("");
    }

    private static boolean isTotal(Row row) {
        return TOTAL.matcher(label(row)).matches();
    }

    private static boolean isRemark(Row row) {
        return isTotal(row) || REMARK.matcher(row.filled().get(0)).matches();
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

        boolean named = !row.cell(columns.name().index()).isEmpty();
        if (cells.stream().allMatch(RULE.asMatchPredicate())) {
            return Optional.of("a ruled line");
        } else if (!named && label(row).isEmpty() && !isCounted(row)) {
            return Optional.of("numbers without a part");
        } else if (named && cells.size() > 1 && hasPlace(row)) {
            return Optional.empty();
        } else if (isTotal(row)) {
            return Optional.of("a total");
        } else if (cells.get(0).endsWith(":")
                && !(named && (isCounted(row) || (cells.size() > 2 && describesPart(row))) && row.usedWidth() > 2)) {
            return Optional.of("a labelled remark");
        } else if (isCounted(row)) {
            return !named && label(row).isEmpty() && !hasPlace(row)
                    ? Optional.of("numbers without a part")
                    : Optional.empty();
        } else if (cells.size() == 1 || REMARK.matcher(cells.get(0)).matches()) {
            return Optional.of("a heading or remark, with no quantity");
        }
        return isNamed(row)
                        || hasPlace(row)
                        || row.cell(columns.quantity()).chars().anyMatch(Character::isDigit)
                ? Optional.empty()
                : Optional.of("no name and no quantity");
    }
}
