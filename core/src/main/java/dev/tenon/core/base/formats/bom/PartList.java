package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.formats.bom.columns.BomTable;
import dev.tenon.core.base.formats.bom.columns.Columns;
import dev.tenon.core.base.formats.bom.columns.Designators;
import dev.tenon.core.base.formats.bom.columns.Meaning;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ImportOptions.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One table, read.
 *
 * @param lines all of them, with those made up for assemblies that have no row
 * @param tops the lines that belong to no other
 * @param totals whether each quantity has been multiplied by those of the assemblies above it
 */
record PartList(
        BomTable table,
        Columns columns,
        Account account,
        List<BomLine> lines,
        List<BomLine> tops,
        AttributeColumns attributes,
        boolean totals) {
    static PartList read(BomTable table, Columns columns, ImportOptions options, Account account) {
        describe(table, columns, account);
        List<BomLine> lines = BomLines.read(table, columns, options, account);
        List<BomLine> tops = Hierarchy.nest(table, columns, lines, options, account);
        boolean nested = lines.stream().anyMatch(line -> !line.children().isEmpty());
        List<BomLine> all = new ArrayList<>(lines);
        tops.stream().filter(top -> top.row().cells().isEmpty()).forEach(all::add);
        if (!nested && columns.designators() >= 0) {
            questionRepeats(lines, columns.designators(), account);
        }
        return new PartList(
                table,
                columns,
                account,
                all,
                tops,
                new AttributeColumns(table, columns, all, options, account),
                nested && areTotals(table, columns, lines, options, account));
    }

    private static void questionRepeats(List<BomLine> lines, int column, Account account) {
        List<BomLine> fitted = lines.stream().filter(BomLine::fitted).toList();
        Designators designators = new Designators(
                fitted.stream().map(line -> line.row().cell(column)).toList());
        Map<String, BomLine> first = new HashMap<>();
        for (BomLine line : fitted) {
            for (String designator : designators.in(line.row().cell(column)).named()) {
                BomLine earlier = first.putIfAbsent(designator, line);
                if (earlier != null && !earlier.equals(line)) {
                    Stream.of(earlier, line)
                            .forEach(each -> account.note(
                                    each.row().number(), "a designator is on more than one row, and each was counted"));
                }
            }
        }
    }

    private static void describe(BomTable table, Columns columns, Account account) {
        account.fact("header_row", table.headerRow());
        account.fact("name_column", columns.name());
        if (columns.quantity() >= 0) {
            account.fact("quantity_column", table.describe(columns.quantity()));
        } else {
            account.note("there is no quantity column, so " + (columns.designators() < 0 ? "rows" : "designators")
                    + " were counted");
        }
        if (columns.unit() >= 0) {
            account.fact("unit_column", table.describe(columns.unit()));
        }
        if (columns.designators() >= 0) {
            account.fact("designator_column", table.describe(columns.designators()));
        }
    }

    private static boolean areTotals(
            BomTable table, Columns columns, List<BomLine> lines, ImportOptions options, Account account) {
        Optional<String> given = options.oneOf(Option.QUANTITIES, "per-assembly", "total");
        boolean totals =
                given.map("total"::equals).orElse(columns.meaning(columns.quantity()) == Meaning.TOTAL_QUANTITY);
        account.fact("quantities", totals ? "total" : "per-assembly");
        List<BomLine> multiples = lines.stream()
                .filter(line ->
                        !line.children().isEmpty() && line.stated() != null && !Quantity.ONE.equals(line.stated()))
                .toList();
        if (given.isEmpty()
                && !totals
                && multiples.stream().mapToInt(line -> line.children().size()).sum() > 2
                && multiples.stream().allMatch(PartList::dividesItsLines)) {
            account.note("every quantity in column " + table.describe(columns.quantity()) + " is a multiple of its"
                    + " assembly's; if they are already multiplied down, as in SAP's and Odoo's multi-level lists, give"
                    + " --quantities total");
        }
        return totals;
    }

    private static boolean dividesItsLines(BomLine assembly) {
        Quantity own = assembly.stated();
        return own != null
                && own.amount().signum() > 0
                && assembly.children().stream().allMatch(line -> {
                    Quantity stated = line.stated();
                    return stated != null
                            && stated.amount()
                                            .divide(own.amount())
                                            .getDenominator()
                                            .bitLength()
                                    == 1;
                });
    }
}
