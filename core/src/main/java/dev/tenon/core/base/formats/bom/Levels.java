package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.formats.bom.columns.BomTable;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Structure from the depth of each line: a line belongs to the nearest one above it that is one level higher. */
final class Levels {
    /** SAP pads a level with dots, and data frames write it as a decimal. */
    private static final Pattern NUMBERED =
            Pattern.compile("(?i)(?:[-.…_*>+| ]*+|l|level ?)(\\d{1,3})(?:[.,]0++|\\.*+)");

    private static final Pattern MARKED = Pattern.compile("[-.*>+]{1,99}");
    private static final int BLANK = Integer.MIN_VALUE;

    private Levels() {}

    static boolean looksLike(String cell) {
        return NUMBERED.matcher(cell).matches();
    }

    static int[] read(BomTable table, List<BomLine> lines, List<Integer> columns) {
        int[] depths = new int[lines.size()];
        for (int i = 0; i < depths.length; i++) {
            depths[i] = depth(table, lines.get(i), columns);
            if (depths[i] == BLANK && i > 0) {
                throw broken(table.place(lines.get(i).row(), columns.get(0)) + ": the level is missing");
            }
        }
        if (depths[0] == BLANK) {
            depths[0] = depths.length > 1 ? depths[1] - 1 : 0;
        }
        return depths;
    }

    private static int depth(BomTable table, BomLine line, List<Integer> columns) {
        for (int i = 0; i < columns.size(); i++) {
            String cell = line.row().cell(columns.get(i));
            Matcher numbered = NUMBERED.matcher(cell);
            if (cell.isEmpty()) {
                continue;
            } else if (columns.size() > 1) {
                return i;
            } else if (numbered.matches()) {
                return Integer.parseInt(numbered.group(1));
            } else if (MARKED.matcher(cell).matches()) {
                return cell.length();
            }
            throw broken(table.place(line.row(), columns.get(i)) + ": " + Labels.quote(cell) + " is not a level");
        }
        return BLANK;
    }

    /** Depths from the spaces before each name, in steps of the smallest indentation. Empty if they are irregular. */
    static int[] fromIndentation(List<BomLine> lines) {
        int[] indents = lines.stream()
                .mapToInt(line -> line.row().indent(line.namedBy().index()))
                .toArray();
        int[] depths = new int[indents.length];
        int step = 0;
        for (int i = 1; i < indents.length; i++) {
            int indent = indents[i] - indents[0];
            step = step == 0 ? indent : step;
            depths[i] = indent == 0 ? 0 : indent / step;
            if (indent < 0 || depths[i] * step != indent || depths[i] > depths[i - 1] + 1) {
                return new int[0];
            }
        }
        return step == 0 ? new int[0] : depths;
    }

    static List<BomLine> nest(BomTable table, List<BomLine> lines, int[] depths) {
        List<BomLine> tops = new ArrayList<>();
        List<BomLine> open = new ArrayList<>();
        for (int i = 0; i < depths.length; i++) {
            int depth = depths[i] - depths[0];
            if (depth < 0 || depth > open.size()) {
                throw broken(table.place(lines.get(i).row()) + ": level " + depths[i]
                        + (depth < 0
                                ? " is above the first row's level " + depths[0]
                                : " follows level " + depths[i - 1])
                        + ", so its assembly is unknown");
            }
            open.subList(depth, open.size()).clear();
            (depth == 0 ? tops : open.get(depth - 1).children()).add(lines.get(i));
            open.add(lines.get(i));
        }
        return tops;
    }

    static TenonException broken(String reason) {
        return TenonException.badInput(
                "bad_structure",
                reason,
                "Export the rows unsorted and unfiltered, or read them as a plain list with --structure flat.");
    }
}
