package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.formats.bom.columns.Amounts;
import dev.tenon.core.base.formats.bom.columns.BomTable;
import dev.tenon.core.base.formats.bom.columns.Column;
import dev.tenon.core.base.formats.bom.columns.Columns;
import dev.tenon.core.base.formats.bom.columns.Designators;
import dev.tenon.core.base.formats.bom.columns.DoNotFit;
import dev.tenon.core.base.formats.bom.columns.Meaning;
import dev.tenon.core.base.formats.bom.columns.Units;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.table.Row;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Reads each part's row: its name, its quantity and whether it is fitted. */
final class BomLines {
    private static final Pattern UNSTATED = Pattern.compile(
            "(?iu)a[/.]?r\\.?|as (?:req(?:uired|'?d)?\\.?|needed)|ref\\.?|n\\.? ?b\\.?|nach bedarf|selon besoin|q\\.?s\\.?"
                    + "|many|some|several|(?:a )?few|lots|a lot|various|varies|misc\\.?|optional|viele|einige|diverse|plusieurs|若干|适量");
    private static final Pattern ERROR = Pattern.compile("#(?:REF!|VALUE!|NAME\\?|DIV/0!|N/A|BEZUG!|WERT!|NV)");

    private static final Pattern PACK = Pattern.compile("(?i)\\d+ ?(?:cnt|ct|count|pcs|/? ?(?:pack|pk|bag|box))");
    private static final Pattern DITTO = Pattern.compile("(?i)-? ?[\"″”〃]{1,2} ?-?|ditto|dito|dto\\.?|idem|同上");

    private final BomTable table;
    private final Columns columns;
    private final Account account;
    private final Amounts amounts;
    private final List<Column> naming;
    private final Designators designators;
    private @Nullable BomLine previous;

    private BomLines(BomTable table, Columns columns, ImportOptions options, Account account) {
        this.table = table;
        this.columns = columns;
        this.account = account;
        this.designators = new Designators(table.rows().stream()
                .map(row -> row.cell(columns.designators()))
                .toList());
        this.amounts = new Amounts(table, columns, options, account);
        this.naming = Stream.concat(
                        Stream.of(columns.name()),
                        Stream.concat(Meaning.NAMING.stream(), Stream.of(Meaning.FOOTPRINT, Meaning.DESIGNATORS))
                                .flatMap(meaning ->
                                        columns.attributes().stream().filter(column -> column.meaning() == meaning)))
                .toList();
    }

    static List<BomLine> read(BomTable table, Columns columns, ImportOptions options, Account account) {
        BomLines reader = new BomLines(table, columns, options, account);
        List<BomLine> lines = new ArrayList<>();
        BigFraction batch = BigFraction.ONE;
        for (Row row : PartRows.of(table, columns, options, account)) {
            if (!row.cell(columns.batch()).isEmpty()) {
                BigFraction stated = reader.amounts.read(row, columns.batch()).amount();
                batch = stated.signum() == 0 ? BigFraction.ONE : stated;
            }
            reader.previous = reader.line(row, batch);
            lines.add(reader.previous);
        }
        return lines;
    }

    private BomLine line(Row row, BigFraction batch) {
        Quantity quantity = quantity(row);
        if (quantity != null && !batch.equals(BigFraction.ONE)) {
            account.note(
                    row.number(), "quantity divided by the batch size in column " + table.describe(columns.batch()));
            quantity = quantity.times(batch.reciprocal());
        }
        Column source = naming.stream()
                .filter(column -> columns.namesObjects() || !column.value(row).isEmpty())
                .findFirst()
                .orElse(columns.name());
        String name =
                Labels.oneLine(columns.namesObjects() || !hasTrait(row) ? row.cell(source.index()) : source.value(row));
        if (ERROR.matcher(name).matches()) {
            throw TenonException.badInput(
                    "bad_name",
                    table.place(row, source.index()) + ": the name is the spreadsheet error " + name,
                    "Repair the formula and save the file again.");
        }
        if (previous != null
                && !columns.namesObjects()
                && (DITTO.matcher(name).matches() || (name.isEmpty() && hasTrait(row)))) {
            // Merged cells give a name once, for all the sizes below it.
            name = previous.name();
            source = previous.namedBy();
            account.note(row.number(), "no name of its own, so it has that of the row above");
        } else if (name.isEmpty()) {
            name = "unnamed row " + row.number();
            account.note(row.number(), "nothing names the part, so it is named after its row");
        } else if (!source.equals(columns.name())) {
            account.note(row.number(), "nothing in column " + columns.name() + ", so named from " + source);
        }
        boolean fitted = DoNotFit.isFitted(row, columns, account);
        if (!fitted) {
            account.note(row.number(), "marked do-not-fit");
        }
        return new BomLine(row, name, source, quantity, fitted);
    }

    private boolean hasTrait(Row row) {
        return columns.attributes().stream()
                .anyMatch(column -> column.meaning().isAnyOf(Meaning.TRAIT, Meaning.LENGTH)
                        && !column.value(row).isEmpty());
    }

    /** Whether a quantity's cell says that there is no number. */
    static boolean isUnstated(String cell) {
        return Column.isPlaceholder(cell)
                || UNSTATED.matcher(cell).matches()
                || (DoNotFit.isMentionedIn(cell) && !Amounts.looksLike(cell));
    }

    private @Nullable Quantity quantity(Row row) {
        String cell = row.cell(columns.quantity());
        String listed = row.cell(columns.designators());
        Designators.Listed found = designators.in(Column.isPlaceholder(listed) ? "" : listed);
        long count = found.count();
        if (new HashSet<>(found.named()).size() < found.named().size()) {
            account.note(row.number(), "a designator is listed twice, and counts once");
        }
        if (isUnstated(cell)) {
            if (count > 0 && columns.quantity() >= 0) {
                account.note(row.number(), "no quantity, so the designators were counted");
            }
            if (found.doubtful()) {
                account.note(
                        row.number(),
                        "check the count: designators such as R1-4 were read as a range, and those such as R1-C4 as one");
            }
            return count > 0
                    ? new Quantity(BigFraction.of(count), "")
                    : columns.quantity() < 0 && columns.designators() < 0 ? Quantity.ONE : null;
        }
        Quantity quantity = withUnit(amounts.read(row, columns.quantity()), row);
        if (count > 0 && !quantity.amount().equals(BigFraction.of(count))) {
            account.note(row.number(), "the quantity, which was kept, is not the number of designators");
        }
        return quantity;
    }

    private Quantity withUnit(Quantity quantity, Row row) {
        String unit = Units.normal(row.cell(columns.unit()));
        if (unit.isEmpty() || unit.equals(quantity.unit())) {
            return quantity;
        }
        if (PACK.matcher(unit).matches()) {
            account.note(
                    row.number(), "the unit is the size of a pack; the quantity was taken as a count of single parts");
            return quantity;
        }
        if (!quantity.unit().isEmpty() || !Character.isLetter(unit.charAt(0)) || unit.length() > 30) {
            throw TenonException.badInput(
                    "bad_quantity",
                    table.place(row, columns.unit()) + ": " + Labels.quote(unit) + " is not a unit for the quantity "
                            + Labels.quote(row.cell(columns.quantity())),
                    "Correct the row, or ignore the column with --unit-column none.");
        }
        return new Quantity(quantity.amount(), unit);
    }
}
