package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.formats.bom.columns.BomTable;
import dev.tenon.core.base.formats.bom.columns.Columns;
import dev.tenon.core.base.formats.bom.columns.Headings;
import dev.tenon.core.base.formats.bom.columns.Meaning;
import dev.tenon.core.base.formats.bom.columns.TableFinder;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.Assembler;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ImportOptions.Option;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.core.base.formats.table.CsvReader;
import dev.tenon.core.base.formats.table.Sheet;
import dev.tenon.core.base.formats.table.XlsxReader;
import dev.tenon.format.TenonException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads a bill of materials from delimited text or a workbook. */
public final class BomReader {
    private BomReader() {}

    public static ProductStructure read(Path file, boolean isWorkbook, ImportOptions options) throws IOException {
        Account account = new Account();
        if (!isWorkbook && options.has(Option.SHEET)) {
            throw options.invalid(Option.SHEET, "This is a text file, which has no sheets.");
        }
        Sheet sheet = isWorkbook
                ? choose(XlsxReader.read(file, options, account), options, account)
                : CsvReader.read(file, Headings::countKnown, options, account);
        BomTable table = TableFinder.find(sheet, options, account);
        if (table.rows().isEmpty()) {
            throw TableFinder.noRows();
        }
        Columns columns = ColumnFinder.find(table, options);
        describe(table, columns, account);
        List<BomLine> lines = BomLines.read(table, columns, options, account);
        account.fact("rows", lines.size());
        List<BomLine> tops = Hierarchy.nest(table, columns, lines, options, account);
        boolean nested = lines.stream().anyMatch(line -> !line.children().isEmpty());
        List<BomLine> all = new ArrayList<>(lines);
        tops.stream().filter(top -> top.row().cells().isEmpty()).forEach(all::add);
        PartCatalog catalog = new PartCatalog(all, columns, nested, account);
        boolean totals = nested && areTotals(table, columns, lines, options, account);
        return Assembler.assemble(
                new PartDrafts(table, columns, catalog, totals, account).root(file, tops),
                catalog.attributeNames(),
                options,
                account);
    }

    private static Sheet choose(List<Sheet> sheets, ImportOptions options, Account account) {
        List<Sheet> filled =
                sheets.stream().filter(sheet -> !sheet.rows().isEmpty()).toList();
        List<Sheet> boms = filled.stream()
                .filter(sheet -> TableFinder.hasHeader(sheet, options))
                .toList();
        List<Sheet> candidates = boms.isEmpty() ? filled : boms;
        if (candidates.isEmpty()) {
            throw TableFinder.noRows();
        } else if (candidates.size() > 1) {
            throw TenonException.badInput(
                    "ambiguous_sheet",
                    "the BOM could be on any of the sheets "
                            + Labels.quoteAll(
                                    candidates.stream().map(Sheet::name).toList()),
                    "Choose one with --sheet.");
        }
        Sheet chosen = candidates.get(0);
        account.fact("sheet", chosen.name());
        filled.stream()
                .filter(sheet -> !sheet.name().equals(chosen.name()))
                .forEach(sheet -> account.note(
                        "the sheet " + Labels.quote(sheet.name()) + " has no BOM's header and was not read"));
        return chosen;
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
                && multiples.stream().allMatch(BomReader::dividesItsLines)) {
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
