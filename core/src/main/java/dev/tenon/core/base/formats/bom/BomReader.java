package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.formats.bom.columns.BomTable;
import dev.tenon.core.base.formats.bom.columns.Columns;
import dev.tenon.core.base.formats.bom.columns.Headings;
import dev.tenon.core.base.formats.bom.columns.PartLikeRows;
import dev.tenon.core.base.formats.bom.columns.TableFinder;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.Assembler;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ImportOptions.Option;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.core.base.formats.table.CsvReader;
import dev.tenon.core.base.formats.table.Sheet;
import dev.tenon.core.base.formats.table.Workbook;
import dev.tenon.format.TenonException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a bill of materials from delimited text or a workbook. */
public final class BomReader {
    private BomReader() {}

    /** {@code workbook} is null for text. */
    public static ProductStructure read(Path file, @Nullable Workbook workbook, ImportOptions options)
            throws IOException {
        Account account = new Account();
        if (workbook == null && options.has(Option.SHEET)) {
            throw options.invalid(Option.SHEET, "This is a text file, which has no sheets.");
        }
        List<Sheet> sheets = workbook == null
                ? List.of(CsvReader.read(file, Headings::countKnown, options, account))
                : choose(workbook.read(file, options, account), options, account);
        List<PartList> lists = new ArrayList<>();
        for (Sheet sheet : sheets) {
            try {
                lists.addAll(read(sheet, options, sheets.size() > 1 ? account.on(sheet.name()) : account));
            } catch (TenonException e) {
                throw sheets.size() > 1 ? e.at("sheet " + Labels.quote(sheet.name())) : e;
            }
        }
        account.fact(
                "rows",
                lists.stream()
                        .flatMap(list -> list.lines().stream())
                        .filter(line -> !line.row().cells().isEmpty())
                        .count());
        List<BomLine> tops = sheets.size() > 1
                ? nestSheets(lists)
                : lists.stream().flatMap(list -> list.tops().stream()).toList();
        PartCatalog catalog = new PartCatalog(lists);
        return Assembler.assemble(new PartDrafts(catalog).root(file, tops), catalog.attributeNames(), options, account);
    }

    private static List<Sheet> choose(List<Sheet> sheets, ImportOptions options, Account account) {
        List<Sheet> filled =
                sheets.stream().filter(sheet -> !sheet.rows().isEmpty()).toList();
        List<Sheet> boms = filled.stream()
                .filter(sheet -> TableFinder.hasHeader(sheet, options)
                        || !PartLikeRows.in(sheet.rows()).isEmpty())
                .toList();
        List<Sheet> chosen = boms.isEmpty() ? filled : boms;
        if (chosen.isEmpty()) {
            throw TableFinder.noRows();
        } else if (chosen.size() > 1 && !options.has(Option.SHEET)) {
            throw TenonException.badInput(
                    "ambiguous_sheet",
                    "the BOM could be on any of the sheets "
                            + Labels.quoteAll(chosen.stream().map(Sheet::name).toList()),
                    "Choose with --sheet, or give --sheet all if they are parts of one list.");
        }
        Set<String> names = chosen.stream().map(Sheet::name).collect(Collectors.toCollection(LinkedHashSet::new));
        names.forEach(name -> account.fact("sheet", name));
        filled.stream()
                .filter(sheet -> !names.contains(sheet.name()))
                .forEach(sheet -> account.note(
                        "the sheet " + Labels.quote(sheet.name()) + " has no BOM's header and was not read"));
        return chosen;
    }

    private static List<PartList> read(Sheet sheet, ImportOptions options, Account account) {
        List<BomTable> tables = TableFinder.find(sheet, options, account);
        List<PartList> lists = new ArrayList<>();
        for (BomTable table : tables) {
            if (table.rows().isEmpty()) {
                throw TableFinder.noRows();
            }
            lists.add(PartList.read(
                    table,
                    tables.size() == 1 ? ColumnFinder.find(table, options) : columnsAmong(tables, table, options),
                    options,
                    account));
        }
        return lists;
    }

    /** A further table, such as one of tools or printed parts, often has no quantities. */
    private static Columns columnsAmong(List<BomTable> tables, BomTable table, ImportOptions options) {
        try {
            boolean counts = table.headings().stream()
                    .anyMatch(heading -> Headings.of(heading).meaning().isQuantity());
            return ColumnFinder.find(
                    table,
                    counts || options.has(Option.QUANTITY_COLUMN)
                            ? options
                            : options.with(Option.QUANTITY_COLUMN, "none"));
        } catch (TenonException unclear) {
            throw TableFinder.several(tables.stream()
                            .map(each ->
                                    each.headerRow() + " (" + Labels.excerpt(String.join(" | ", each.headings())) + ")")
                            .toList())
                    .causedBy(unclear);
        }
    }

    /** A sheet that is named after a part on another sheet lists that part's components. */
    private static List<BomLine> nestSheets(List<PartList> lists) {
        Map<String, List<BomLine>> sheets = new LinkedHashMap<>();
        lists.forEach(
                list -> sheets.computeIfAbsent(Labels.fold(list.table().sheet().name()), name -> new ArrayList<>())
                        .addAll(list.tops()));
        Map<String, List<BomLine>> unused = new LinkedHashMap<>(sheets);
        for (PartList list : lists) {
            for (BomLine line : list.lines()) {
                String name = Labels.fold(line.name());
                List<BomLine> below = sheets.get(name);
                if (below != null
                        && line.children().isEmpty()
                        && !name.equals(Labels.fold(list.table().sheet().name()))
                        && below.stream()
                                .noneMatch(top -> Labels.fold(top.name()).equals(name))) {
                    line.share(below);
                    unused.remove(name);
                    list.account().note(line.row().number(), "its components are on the sheet of its name");
                }
            }
        }
        // Sheets that no other leads to may name each other. All are then passed on, so that the cycle is named.
        Set<BomLine> reached = new HashSet<>();
        Deque<BomLine> pending =
                new ArrayDeque<>(unused.values().stream().flatMap(List::stream).toList());
        while (!pending.isEmpty()) {
            BomLine line = pending.pop();
            pending.addAll(reached.add(line) ? line.children() : List.of());
        }
        return (sheets.values().stream().allMatch(reached::containsAll) ? unused : sheets)
                .values().stream().flatMap(List::stream).toList();
    }
}
