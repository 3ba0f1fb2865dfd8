package dev.tenon.core.base.formats.bom.columns;

import dev.tenon.core.base.formats.bom.columns.TableFinder.Block;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.table.Row;
import dev.tenon.core.base.formats.table.Sheet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Decides what several tables on one sheet are: pages of one list, one for each assembly, or the same parts twice. */
final class Sections {
    private static final Pattern ASSEMBLY_TITLE = Pattern.compile(
            "(?iu)[= ]*(?:bill of materials? ?:|bom ?:|stückliste ?:|nomenclature (?:de |:)) *(.*[^= ])[= ]*");
    private static final Pattern SUMMARY_TITLE =
            Pattern.compile("(?iu)[= ]*(?:recapitulation|récapitulatif|zusammenfassung|summary)\\b.*");

    private Sections() {}

    static List<BomTable> join(Sheet sheet, List<Block> all, Account account) {
        List<Block> blocks = new ArrayList<>(all);
        drop(blocks, block -> block.rows().isEmpty(), "a header with no rows", account);
        drop(blocks, block -> hasTitle(block, SUMMARY_TITLE), "a summary of the other tables", account);
        Block largest = blocks.stream()
                .max(Comparator.comparingInt(block -> block.rows().size()))
                .orElseThrow();
        drop(blocks, block -> isTitleBlock(block, largest), "above a header", account);
        if (blocks.size() == 2 && listSameDesignators(blocks.get(0), blocks.get(1))) {
            Block worse = blocks.get(cells(blocks.get(1), Meaning::isQuantity).isEmpty() ? 1 : 0);
            drop(blocks, worse::equals, "the same designators as in the other table", account);
        }
        Map<List<String>, List<Block>> byHeader = new LinkedHashMap<>();
        blocks.forEach(block -> byHeader.computeIfAbsent(block.headingKeys(), key -> new ArrayList<>())
                .add(block));
        Map<Integer, String> sections = blocks.size() > 1 ? assemblies(blocks) : Map.of();
        if (byHeader.size() > 1
                ? !sections.isEmpty() || repeatEachOther(blocks) || shareDesignators(blocks)
                : sections.isEmpty() && repeatEachOther(blocks)) {
            throw TableFinder.several(blocks.stream()
                    .map(block -> block.header().number() + " ("
                            + Labels.excerpt(block.header().toString()) + ")")
                    .toList());
        }
        return byHeader.values().stream()
                .map(pages -> table(sheet, pages, sections, account))
                .toList();
    }

    private static BomTable table(Sheet sheet, List<Block> pages, Map<Integer, String> sections, Account account) {
        Block first = pages.get(0);
        List<Row> rows = new ArrayList<>(first.rows());
        for (Block block : pages.subList(1, pages.size())) {
            account.skip(
                    block.header().number(),
                    "the header again; the rows below it are read too",
                    block.header().toString());
            rows.addAll(block.rows());
        }
        return new BomTable(
                sheet,
                first.header().number(),
                first.header().cells().stream().map(Labels::oneLine).toList(),
                rows,
                sections);
    }

    private static boolean shareDesignators(List<Block> blocks) {
        Set<String> seen = new HashSet<>();
        return blocks.stream()
                .map(Sections::designators)
                .anyMatch(designators ->
                        designators.stream().filter(each -> !seen.add(each)).count() * 2 > designators.size());
    }

    static void skip(Block block, String reason, Account account) {
        account.skip(block.header().number(), reason, block.header().toString());
        block.rows().forEach(row -> account.skip(row.number(), reason, row.toString()));
    }

    /** Never drops all of them. */
    private static void drop(List<Block> blocks, Predicate<Block> unwanted, String reason, Account account) {
        if (!blocks.stream().allMatch(unwanted)) {
            blocks.stream().filter(unwanted).forEach(block -> skip(block, reason, account));
            blocks.removeIf(unwanted);
        }
    }

    /** ERP reports describe the assembly itself in a table of one row. */
    private static boolean isTitleBlock(Block block, Block largest) {
        return block.rows().size() == 1
                && largest.rows().size() > 1
                && block.header().number() < largest.header().number()
                && !block.headingKeys().equals(largest.headingKeys())
                && (cells(block, meaning -> meaning.isAnyOf(Meaning.QUANTITY, Meaning.DESIGNATORS))
                                .isEmpty()
                        || !cells(block, Meaning.REVISION::equals).isEmpty()
                        || !cells(largest, meaning -> meaning.isAnyOf(Meaning.LEVEL, Meaning.PARENT))
                                .isEmpty());
    }

    private static boolean hasTitle(Block block, Pattern title) {
        return block.titles().stream()
                .anyMatch(row -> title.matcher(row.filled().get(0)).matches());
    }

    private static Map<Integer, String> assemblies(List<Block> blocks) {
        Set<String> cells = new HashSet<>();
        blocks.forEach(block -> block.rows().forEach(row -> cells.addAll(row.cells())));
        Map<Integer, String> sections = new HashMap<>();
        boolean nested = false;
        String assembly = "";
        for (Block block : blocks) {
            String title = "";
            for (Row row : block.titles()) {
                String text = String.join(" ", row.filled());
                Matcher named = ASSEMBLY_TITLE.matcher(text);
                title = named.matches() ? named.group(1) : cells.contains(text) ? text : title;
            }
            // A header with no title above it continues the previous page.
            assembly = block.titles().isEmpty() ? assembly : title;
            nested |= !title.isEmpty()
                    && cells.contains(title)
                    && block.rows().stream().noneMatch(hasCell(title));
            for (Row row : block.rows()) {
                sections.put(row.number(), assembly);
            }
        }
        return nested ? sections : Map.of();
    }

    private static Predicate<Row> hasCell(String text) {
        return row -> row.cells().contains(text);
    }

    private static boolean listSameDesignators(Block one, Block other) {
        Set<String> designators = designators(one);
        return !designators.isEmpty()
                && designators.equals(designators(other))
                && names(one).equals(names(other));
    }

    private static Set<String> designators(Block block) {
        return cells(block, meaning -> meaning.isAnyOf(Meaning.DESIGNATORS, Meaning.REFERENCE)).stream()
                .flatMap(cell -> Designators.split(cell).stream())
                .collect(Collectors.toSet());
    }

    private static Set<String> names(Block block) {
        for (Meaning naming : Meaning.NAMING) {
            List<String> names = cells(block, naming::equals);
            if (!names.stream().allMatch(name -> name.matches("\\d{1,2}"))) {
                return new HashSet<>(names);
            }
        }
        return new HashSet<>(cells(block, Meaning::mayName));
    }

    /** Whether a table mostly lists parts that the earlier ones have, as a second view or a variant would. */
    private static boolean repeatEachOther(List<Block> blocks) {
        Set<String> seen = new HashSet<>();
        int previousRow = 0;
        for (Block block : blocks) {
            Set<String> names = names(block);
            boolean pageBreak = block.header().number() == previousRow + 1
                    && block.headingKeys().equals(blocks.get(0).headingKeys())
                    && !seen.equals(names);
            if (!pageBreak && names.stream().filter(seen::contains).count() * 2 > names.size()) {
                return true;
            }
            seen.addAll(names);
            previousRow = block.rows().isEmpty()
                    ? 0
                    : block.rows().get(block.rows().size() - 1).number();
        }
        return false;
    }

    /** The filled cells of the first column with such a meaning. */
    private static List<String> cells(Block block, Predicate<Meaning> wanted) {
        for (int i = 0; i < block.header().usedWidth(); i++) {
            int column = i;
            if (wanted.test(Headings.of(block.header().cell(column)).meaning())) {
                return block.rows().stream()
                        .map(row -> row.cell(column))
                        .filter(cell -> !cell.isEmpty())
                        .toList();
            }
        }
        return List.of();
    }
}
