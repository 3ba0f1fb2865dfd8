package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.formats.bom.columns.BomTable;
import dev.tenon.core.base.formats.bom.columns.Column;
import dev.tenon.core.base.formats.bom.columns.Columns;
import dev.tenon.core.base.formats.bom.columns.Headings;
import dev.tenon.core.base.formats.bom.columns.Meaning;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.table.Row;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Structure from lines that each name their assembly, by its name or by an id from any other column. */
final class ParentLinks {
    private final List<BomLine> lines;
    private final Columns columns;
    private final Column key;
    private final Map<BomLine, String> parents = new HashMap<>();

    ParentLinks(BomTable table, List<BomLine> lines, Columns columns) {
        this.lines = lines;
        this.columns = columns;
        Function<Row, String> parentOf = row -> table.sections().getOrDefault(row.number(), row.cell(columns.parent()));
        List<Row> rows = lines.stream().map(BomLine::row).toList();
        Column best = columns.name();
        long most = shared(rows, parentOf, best.index());
        for (Column column : columns.attributes()) {
            Meaning said = Headings.of(table.heading(column.index())).meaning();
            long count = said.mayName() || said == Meaning.POSITION ? shared(rows, parentOf, column.index()) : 0;
            if (count > most || (count > 0 && count == most && said == Meaning.CHILD)) {
                best = column;
                most = count;
            }
        }
        this.key = best;
        boolean carried = isWrittenOnce(rows.stream().map(parentOf).toList(), most);
        String parent = "";
        for (BomLine line : lines) {
            String cell = Labels.oneLine(parentOf.apply(line.row()));
            parent = Column.isPlaceholder(cell) ? (carried ? parent : "") : cell;
            parents.put(line, parent);
        }
    }

    /** How many different parents turn up in a column. */
    static long shared(List<Row> rows, Function<Row, String> parentOf, int column) {
        Set<String> wanted = new HashSet<>();
        rows.forEach(row -> wanted.add(fold(parentOf.apply(row))));
        wanted.remove("");
        return rows.stream()
                .filter(row -> wanted.remove(fold(row.cell(column))))
                .count();
    }

    /** Whether a parent stands only beside its first line, as in ERP exports and merged cells. */
    private static boolean isWrittenOnce(List<String> cells, long alsoChildren) {
        List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        return !cells.get(0).isEmpty() && new HashSet<>(filled).size() == filled.size() && alsoChildren < filled.size();
    }

    private static String fold(String cell) {
        return Labels.fold(Labels.oneLine(cell));
    }

    private String keyOf(BomLine line) {
        return fold(key.equals(columns.name()) ? line.name() : line.row().cell(key.index()));
    }

    private String parentOf(BomLine line) {
        return parents.getOrDefault(line, "");
    }

    /** Levels mislead in a list that goes level by level instead of assembly by assembly. */
    boolean agreeWith(int[] depths) {
        Set<String> keys = new HashSet<>();
        lines.forEach(line -> keys.add(keyOf(line)));
        Map<Integer, BomLine> open = new HashMap<>();
        for (int i = 0; i < depths.length; i++) {
            BomLine above = open.get(depths[i] - 1);
            String parent = fold(parentOf(lines.get(i)));
            if (!parent.isEmpty()
                    && keys.contains(parent)
                    && (above == null || !keyOf(above).equals(parent))) {
                return false;
            }
            open.put(depths[i], lines.get(i));
        }
        return true;
    }

    List<BomLine> nest(Account account) {
        Map<String, List<BomLine>> byParent = new LinkedHashMap<>();
        Map<String, Integer> uses = new HashMap<>();
        for (BomLine line : lines) {
            byParent.computeIfAbsent(fold(parentOf(line)), parent -> new ArrayList<>())
                    .add(line);
            uses.merge(keyOf(line), 1, Integer::sum);
        }
        uses.remove("");
        Set<BomLine> afterABreak = new HashSet<>();
        for (int i = 1; i < lines.size(); i++) {
            if (!parentOf(lines.get(i)).equals(parentOf(lines.get(i - 1)))) {
                afterABreak.add(lines.get(i));
            }
        }
        byParent.forEach((parent, below) -> dropRepeats(below, uses.getOrDefault(parent, 0), afterABreak, account));
        List<BomLine> tops = new ArrayList<>();
        for (BomLine line : lines) {
            line.share(keyOf(line).isEmpty() ? List.of() : byParent.getOrDefault(keyOf(line), List.of()));
        }
        byParent.forEach((parent, below) -> tops.addAll(uses.containsKey(parent) ? List.of() : below));
        List<BomLine> roots = underTheirParents(tops);
        roots.addAll(rings(tops, byParent));
        return roots;
    }

    /** An exploded list repeats an assembly's lines wherever the assembly is used. */
    private void dropRepeats(List<BomLine> below, int uses, Set<BomLine> afterABreak, Account account) {
        if (uses < 2 || below.size() % uses != 0) {
            return;
        }
        int length = below.size() / uses;
        for (int i = length; i < below.size(); i++) {
            BomLine line = below.get(i);
            BomLine first = below.get(i % length);
            if (!keyOf(line).equals(keyOf(first))
                    || !line.row().cell(columns.quantity()).equals(first.row().cell(columns.quantity()))
                    || !line.row()
                            .cell(columns.designators())
                            .equals(first.row().cell(columns.designators()))
                    || (i % length == 0 && !afterABreak.contains(line))) {
                return;
            }
        }
        List<BomLine> repeats = below.subList(length, below.size());
        repeats.forEach(line -> account.note(line.row().number(), PartDrafts.EXPANDED_AGAIN));
        repeats.clear();
    }

    /** Lines that no root leads to lie in a cycle. They are passed on, so that the cycle is found and named. */
    private List<BomLine> rings(List<BomLine> tops, Map<String, List<BomLine>> byParent) {
        Map<String, List<BomLine>> unreached = new LinkedHashMap<>(byParent);
        tops.forEach(line -> unreached.remove(fold(parentOf(line))));
        Deque<BomLine> pending = new ArrayDeque<>(tops);
        while (!pending.isEmpty()) {
            List<BomLine> below = unreached.remove(keyOf(pending.pop()));
            pending.addAll(below == null ? List.of() : below);
        }
        return unreached.values().stream().flatMap(List::stream).toList();
    }

    /** Gives the assemblies that have no row of their own a line, unless all that is known is one assembly's id. */
    List<BomLine> underTheirParents(List<BomLine> tops) {
        if (!key.equals(columns.name())
                && tops.stream().map(this::parentOf).distinct().count() == 1) {
            return new ArrayList<>(tops);
        }
        List<BomLine> roots = new ArrayList<>();
        Map<String, BomLine> made = new HashMap<>();
        for (BomLine line : tops) {
            String parent = parentOf(line);
            if (parent.isEmpty()) {
                roots.add(line);
                continue;
            }
            made.computeIfAbsent(fold(parent), folded -> {
                        BomLine root =
                                new BomLine(Row.blank(line.row().number()), parent, columns.name(), Quantity.ONE, true);
                        roots.add(root);
                        return root;
                    })
                    .children()
                    .add(line);
        }
        return roots;
    }
}
