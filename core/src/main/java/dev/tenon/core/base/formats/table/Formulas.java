package dev.tenon.core.base.formats.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** CSV has no cell types, so text that a spreadsheet would run as a formula travels behind an apostrophe. */
final class Formulas {
    private static final Pattern RUNS = Pattern.compile("'*+(?:[\\t\\r]|\\s*+[=+\\-@＝＋－＠])");
    private static final Pattern TEXT_FORMULA = Pattern.compile("=\"([^\"]*+)\"");

    private Formulas() {}

    static String guard(String text) {
        return RUNS.matcher(text).lookingAt() ? "'" + text : text;
    }

    /** Undoes {@link #guard}, and the {@code ="0603"} with which other exporters protect leading zeros. */
    static String unguard(String cell) {
        if (cell.startsWith("'") && RUNS.matcher(cell).lookingAt()) {
            return cell.substring(1);
        }
        if (cell.startsWith("=")) {
            Matcher formula = TEXT_FORMULA.matcher(cell);
            return formula.matches() ? formula.group(1) : cell;
        }
        return cell;
    }
}
