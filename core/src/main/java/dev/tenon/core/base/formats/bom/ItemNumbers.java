package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.formats.bom.columns.BomTable;
import dev.tenon.core.base.formats.bom.columns.Column;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.Labels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Structure from dotted item numbers. They are text: 1.10 is the tenth line of item 1. */
final class ItemNumbers {
    private static final Pattern FORM =
            Pattern.compile("\\d{1,6}+[a-zA-Z]?+(?:[.,-]\\d{1,4}+[a-zA-Z]?+){0,200}+\\.?\\*?");
    private static final Pattern START = Pattern.compile("0*\\d(?:[^\\d-][^-]*)?");
    private static final Pattern IN_TENS = Pattern.compile("\\d{1,3}0(?:\\..*)?");
    private static final Pattern TRAILING_ZEROS = Pattern.compile("(?:\\.0++){0,200}+\\.?$");
    private static final Pattern LEADING_ZEROS = Pattern.compile("(?<!\\d)0+(?=\\d)");

    private ItemNumbers() {}

    /** Unlike part numbers, positions start near one, or go in tens. */
    static boolean lookLike(List<String> cells) {
        return cells.stream().filter(FORM.asMatchPredicate()).count() * 2 > cells.size()
                && (cells.stream().anyMatch(START.asMatchPredicate())
                        || (cells.get(0).matches("0*100?")
                                && cells.stream()
                                                        .filter(IN_TENS.asMatchPredicate())
                                                        .count()
                                                * 2
                                        > cells.size()));
    }

    static boolean isNested(String cell) {
        return FORM.matcher(cell).matches() && normal(cell).contains(".");
    }

    /** The position within its own assembly, which does not change with where that assembly is used. */
    static String own(String cell) {
        return isNested(cell) ? normal(cell).substring(normal(cell).lastIndexOf('.') + 1) : cell;
    }

    private static String normal(String cell) {
        String dotted = cell.replace("*", "").replace(',', '.').replace('-', '.');
        return LEADING_ZEROS
                .matcher(TRAILING_ZEROS.matcher(dotted).replaceFirst(""))
                .replaceAll("");
    }

    private static String parent(String number) {
        return number.substring(0, Math.max(0, number.lastIndexOf('.')));
    }

    static List<BomLine> nest(BomTable table, List<BomLine> lines, int column, Account account) {
        List<String> numbers = numbers(table, lines, column, account);
        Map<String, BomLine> byNumber = new HashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            byNumber.putIfAbsent(numbers.get(i), lines.get(i));
        }
        byNumber.remove("");
        long topDepth =
                byNumber.keySet().stream().mapToLong(ItemNumbers::depth).min().orElse(0);
        List<BomLine> tops = new ArrayList<>();
        BomLine numbered = lines.get(0);
        for (int i = 0; i < lines.size(); i++) {
            BomLine line = lines.get(i);
            String number = numbers.get(i);
            if (number.isEmpty()) {
                // SOLIDWORKS leaves the cut list of a weldment unnumbered and indents it.
                boolean below = indent(line) > indent(numbered);
                (below ? numbered.children() : tops).add(line);
                account.note(
                        line.row().number(),
                        "no item number, so placed " + (below ? "by its indentation" : "at the top"));
                continue;
            }
            BomLine parent = byNumber.get(parent(number));
            if (parent == null && depth(number) > topDepth) {
                throw Levels.broken(table.place(line.row(), column) + ": item " + number + " has no item "
                        + parent(number) + " to belong to");
            }
            (parent == null ? tops : parent.children()).add(line);
            if (!line.equals(byNumber.put(number, line))) {
                account.note(line.row().number(), "the item number was used before; later subitems go to this row");
            }
            numbered = line;
        }
        BomLine first = lines.get(0);
        if (numbers.get(0).equals("0") && first.children().isEmpty()) {
            first.children().addAll(tops.subList(1, tops.size()));
            return List.of(first);
        }
        return tops;
    }

    private static List<String> numbers(BomTable table, List<BomLine> lines, int column, Account account) {
        List<String> numbers = new ArrayList<>();
        Map<String, String> lastBelow = new HashMap<>();
        for (BomLine line : lines) {
            String cell = Column.isPlaceholder(line.row().cell(column))
                    ? ""
                    : line.row().cell(column);
            if (!cell.isEmpty() && !FORM.matcher(cell).matches()) {
                throw Levels.broken(table.place(line.row(), column) + ": " + Labels.quote(cell)
                        + " is not an item number; a spreadsheet may have turned it into a date");
            }
            String number = normal(cell);
            String parent = parent(number);
            String previous = lastBelow.getOrDefault(parent, "");
            if (depth(number) == 1 && previous.matches(".*\\.\\d*9")) {
                String next = parent + "." + (Integer.parseInt(own(previous)) + 1);
                if (!next.equals(number) && next.replaceFirst("0+$", "").equals(number)) {
                    account.note(
                            line.row().number(),
                            "a spreadsheet cut the item number's final zero; read as the next item");
                    number = next;
                }
            }
            lastBelow.put(parent, number);
            numbers.add(number);
        }
        return numbers;
    }

    private static long depth(String number) {
        return number.chars().filter(c -> c == '.').count();
    }

    private static int indent(BomLine line) {
        return line.row().indent(line.namedBy().index());
    }
}
