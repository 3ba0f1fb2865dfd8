package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.formats.bom.columns.BomTable;
import dev.tenon.core.base.formats.bom.columns.Columns;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ImportOptions.Option;
import dev.tenon.format.TenonException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds how a table shows its structure, and hangs each line under its assembly. */
final class Hierarchy {
    private final BomTable table;
    private final Columns columns;
    private final List<BomLine> lines;
    private final Account account;

    private Hierarchy(BomTable table, Columns columns, List<BomLine> lines, Account account) {
        this.table = table;
        this.columns = columns;
        this.lines = lines;
        this.account = account;
    }

    /** Returns the lines that belong to no other. */
    static List<BomLine> nest(
            BomTable table, Columns columns, List<BomLine> lines, ImportOptions options, Account account) {
        Hierarchy hierarchy = new Hierarchy(table, columns, lines, account);
        String structure = options.oneOf(Option.STRUCTURE, "flat", "level", "item-number", "parent", "indent")
                .orElseGet(() -> hierarchy.detect(options));
        account.fact("structure", structure);
        return switch (structure) {
            case "level" -> hierarchy.byLevel();
            case "item-number" -> hierarchy.byItemNumber();
            case "parent" -> hierarchy.links().nest(account);
            case "indent" -> hierarchy.byIndentation();
            default -> lines;
        };
    }

    private String detect(ImportOptions options) {
        if (options.has(Option.PARENT_COLUMN) && hasParents()) {
            return "parent";
        } else if (isDotted(itemColumn()) && (options.has(Option.ITEM_COLUMN) || itemColumn() != columns.item())) {
            return "item-number";
        } else if (!columns.levels().isEmpty()) {
            int[] depths = Levels.read(table, lines, columns.levels());
            if (Arrays.stream(depths).distinct().count() > 1) {
                return hasParents() && !links().agreeWith(depths) ? "parent" : "level";
            }
        }
        if (isDotted(columns.item())) {
            return "item-number";
        }
        return hasParents() ? "parent" : isIndented() ? "indent" : "flat";
    }

    private boolean hasParents() {
        return columns.parent() >= 0 || !table.sections().isEmpty();
    }

    /** Some exporters put dotted numbers under the heading Level. */
    private int itemColumn() {
        return columns.levels().size() == 1 && isDotted(columns.levels().get(0))
                ? columns.levels().get(0)
                : columns.item();
    }

    private boolean isDotted(int column) {
        return lines.stream().anyMatch(line -> ItemNumbers.isNested(line.row().cell(column)));
    }

    /** A stray space or two before a name must not make an assembly of the row above. */
    private boolean isIndented() {
        int[] depths = Levels.fromIndentation(lines);
        List<BomLine> indented = IntStream.range(0, depths.length)
                .filter(i -> depths[i] > 0)
                .mapToObj(lines::get)
                .toList();
        if (indented.isEmpty() || indent(indented.get(0)) - indent(lines.get(0)) < 2) {
            return false;
        }
        boolean unnumbered = columns.item() >= 0
                && indented.stream()
                        .allMatch(line -> line.row().cell(columns.item()).isEmpty());
        if (unnumbered || indented.size() > 2 || Arrays.stream(depths).anyMatch(depth -> depth > 1)) {
            return true;
        }
        indented.forEach(line -> account.note(
                line.row().number(),
                "the spaces before the name were ignored (--structure indent reads them as levels)"));
        return false;
    }

    private static int indent(BomLine line) {
        return line.row().indent(line.namedBy().index());
    }

    private List<BomLine> byLevel() {
        require(!columns.levels().isEmpty(), Option.LEVEL_COLUMN);
        account.fact("level_column", table.describe(columns.levels().get(0)));
        List<BomLine> tops = Levels.nest(table, lines, Levels.read(table, lines, columns.levels()));
        return hasParents() ? links().underTheirParents(tops) : tops;
    }

    private List<BomLine> byItemNumber() {
        require(itemColumn() >= 0, Option.ITEM_COLUMN);
        account.fact("item_column", table.describe(itemColumn()));
        return ItemNumbers.nest(table, lines, itemColumn(), account);
    }

    private List<BomLine> byIndentation() {
        int[] depths = Levels.fromIndentation(lines);
        if (depths.length == 0) {
            throw Levels.broken("the names in column " + columns.name() + " are not indented in even steps");
        }
        return Levels.nest(table, lines, depths);
    }

    private ParentLinks links() {
        require(hasParents(), Option.PARENT_COLUMN);
        if (columns.parent() >= 0) {
            account.fact("parent_column", table.describe(columns.parent()));
        }
        return new ParentLinks(table, lines, columns);
    }

    private static void require(boolean present, Option column) {
        if (!present) {
            throw TenonException.badInput(
                    "missing_column", "no column holds that structure", "Name it with " + column.flag() + ".");
        }
    }
}
