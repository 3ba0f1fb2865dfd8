package dev.tenon.core.base.formats.bom.columns;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ImportOptions.Option;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.Wording;
import dev.tenon.core.base.formats.table.Row;
import dev.tenon.format.TenonException;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads the quantities of one table as people write them: {@code 2,5}, {@code 1 000}, {@code 1 1/2 in}, {@code 4x}. */
public final class Amounts {
    private static final int MAX_LENGTH = 60;
    private static final Pattern PLAIN = Pattern.compile("\\d[\\d.,]*+");
    private static final Pattern FORM = Pattern.compile("(?:[x×+] ?)?(?:(?:(?<whole>\\d+)[ -])?(?<fraction>\\d+/\\d+)"
            + "|(?<digits>[1-9]\\d{0,2}(?:[ '’]\\d{3})+(?:[.,]\\d+)?|[.,]?\\d[\\d.,]*+)(?<power>[eE][+-]?\\d{1,2})?)"
            + " ?(?<unit>[\\p{L}×%\"'][\\p{L} ./]*[23²³]?)?(?<remark> ?\\(.*\\))?");
    private static final Pattern EITHER = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern POINT = Pattern.compile("(?:\\d*|[1-9]\\d{0,2}(?:,\\d{3})+)(?:\\.\\d*)?");
    private static final Pattern COMMA = Pattern.compile("(?:\\d*|[1-9]\\d{0,2}(?:\\.\\d{3})+)(?:,\\d*)?");
    private static final Pattern PRICE = Pattern.compile("[\\p{Sc} ]*\\d+([.,])(?:\\d{1,2}|\\d{4,})[\\p{Sc} ]*");
    private static final Pattern FRACTION_SIGN = Pattern.compile("[¼-¾⅐-⅞]");
    private static final Pattern MARK = Pattern.compile("(?iu) ?\\(?(?:" + DoNotFit.WORDS + ")\\)?$");

    private final BomTable table;
    private final Account account;
    /** A point, a comma, or empty where the file does not tell. */
    private final String mark;

    public Amounts(BomTable table, Columns columns, ImportOptions options, Account account) {
        this.table = table;
        this.account = account;
        this.mark = givenMark(options).orElseGet(() -> detect(table, columns));
    }

    static Optional<String> givenMark(ImportOptions options) {
        return options.oneOf(Option.DECIMAL_MARK, "point", "comma", ".", ",")
                .map(word -> word.equals("point") || word.equals(".") ? "." : ",");
    }

    public static boolean isPlainNumber(String cell) {
        return !cell.isEmpty()
                && Character.isDigit(cell.charAt(0))
                && PLAIN.matcher(cell).matches();
    }

    public static boolean looksLike(String cell) {
        return form(cell).isPresent();
    }

    private static Optional<Matcher> form(String cell) {
        if (cell.isEmpty() || cell.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        String text = cell;
        if (!isPlainNumber(cell)) {
            text = FRACTION_SIGN
                    .matcher(MARK.matcher(Wording.narrow(cell)).replaceFirst(""))
                    .replaceAll(sign -> " " + Normalizer.normalize(sign.group(), Normalizer.Form.NFKC))
                    .replace('⁄', '/')
                    .replace("  ", " ")
                    .strip();
        }
        return Optional.of(FORM.matcher(text)).filter(Matcher::matches);
    }

    /** The other quantities tell best; then prices and the like. */
    private static String detect(BomTable table, Columns columns) {
        int column = columns.quantity();
        Set<String> marks = new HashSet<>();
        Set<String> doubtful = new HashSet<>();
        for (Row row : table.rows()) {
            String digits =
                    form(row.cell(column)).map(form -> form.group("digits")).orElse("");
            if (EITHER.matcher(digits).matches()) {
                doubtful.add(digits.contains(",") ? "," : ".");
            } else if (!row.isNumber(column)) {
                evidentMark(digits).ifPresent(marks::add);
            }
        }
        if (marks.isEmpty() && !doubtful.isEmpty()) {
            List<Column> others = columns.all().stream()
                    .filter(other -> !other.meaning().isTelling())
                    .toList();
            for (Row row : table.rows()) {
                for (Column other : others) {
                    Matcher price = PRICE.matcher(row.cell(other.index()));
                    if (!row.isNumber(other.index()) && price.matches()) {
                        marks.add(price.group(1));
                    }
                }
            }
        }
        if (marks.isEmpty() && doubtful.size() == 1) {
            // The separator follows the same regional setting, so the usual pairs can be trusted.
            String usual =
                    table.sheet().separator().equals(";") ? "," : table.sheet().isText() ? "." : "";
            return doubtful.contains(usual) ? usual : "";
        }
        return marks.size() == 1 ? marks.iterator().next() : "";
    }

    static Optional<String> evidentMark(String digits) {
        boolean point = POINT.matcher(digits).matches();
        return point == COMMA.matcher(digits).matches() ? Optional.empty() : Optional.of(point ? "." : ",");
    }

    public Quantity read(Row row, int column) {
        String cell = row.cell(column);
        try {
            Matcher form = form(cell).orElseThrow(() -> notAQuantity(cell));
            String unit = Units.normal(form.group("unit") == null ? "" : form.group("unit"));
            if (form.group("remark") != null) {
                account.note(row.number(), "the remark in brackets after the quantity was not kept");
            }
            if (form.group("fraction") != null) {
                String whole = form.group("whole") == null ? "0" : form.group("whole");
                BigFraction fraction = Quantity.parse(form.group("fraction")).amount();
                return new Quantity(Quantity.parse(whole).amount().add(fraction), unit);
            }
            String digits = row.isNumber(column) ? form.group("digits") : plain(form.group("digits"), row);
            String power = form.group("power") == null ? "" : form.group("power");
            return new Quantity(Quantity.parse(digits + power).amount(), unit);
        } catch (TenonException e) {
            throw e.at(table.place(row, column));
        }
    }

    private String plain(String written, Row row) {
        String digits = written.replace(" ", "").replace("'", "").replace("’", "");
        if (digits.indexOf('.') < 0 && digits.indexOf(',') < 0) {
            return digits;
        }
        boolean doubtful = EITHER.matcher(digits).matches();
        String decimal = doubtful ? mark : evidentMark(digits).orElseThrow(() -> notAQuantity(written));
        if (decimal.isEmpty()) {
            throw TenonException.badInput(
                    "ambiguous_number",
                    Labels.quote(written) + " could be " + digits.replace(',', '.') + " or "
                            + digits.replaceAll("[.,]", ""),
                    "Say which mark starts the decimals: --decimal-mark point or --decimal-mark comma.");
        }
        if (doubtful) {
            account.note(
                    row.number(),
                    "the " + (digits.contains(",") ? "comma" : "point") + " in the quantity was read as "
                            + (digits.contains(decimal) ? "a decimal mark" : "a thousands separator")
                            + " (--decimal-mark overrides this)");
        }
        return decimal.equals(".")
                ? digits.replace(",", "")
                : digits.replace(".", "").replace(',', '.');
    }

    private static TenonException notAQuantity(String cell) {
        return TenonException.badInput(
                "bad_quantity",
                Labels.quote(cell) + " is not a quantity",
                "Write zero or more, such as 4, 2.5, 1/6 or 0.25 m, or choose another column with --quantity-column.");
    }
}
