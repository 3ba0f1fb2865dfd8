package dev.tenon.core.base.formats.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;

/** A workbook's cell as text. Number formats add the zeros that the designer sees, but never round a value. */
final class CellText {
    /** Spreadsheets keep 15 digits; those beyond are noise from binary floating point. */
    private static final MathContext SPREADSHEET = new MathContext(15);

    private static final int MAX_SCALE = 400;
    private static final int LAST_DATE = 2_958_465;
    private static final Pattern ZEROS = Pattern.compile("(0++)(?:\\.(0++))?");
    private static final Pattern GROUPED_ZEROS = Pattern.compile("0[0\\- ]*-[0\\- ]*0");
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|[\\\\_*].");
    private static final Pattern DATE = Pattern.compile("(?i)[dy]|mmm");
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private CellText() {}

    static String of(Cell cell) {
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            String format = cell.getDataFormatString();
            return number(number, format == null ? "" : format, cell::asDate);
        }
        if (value instanceof Boolean truth) {
            return truth ? "TRUE" : "FALSE";
        }
        if (value == null) {
            // A formula that was saved without its result must not pass for an empty cell.
            String raw = cell.getRawValue();
            boolean unsaved = cell.getFormula() != null;
            return raw != null && !raw.isEmpty() ? raw : unsaved && raw == null ? "=" + cell.getFormula() : "";
        }
        String text = value.toString();
        return !text.contains("_x")
                ? text
                : ESCAPE.matcher(text)
                        .replaceAll(escape ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
    }

    /** Protects text that would be taken for one of the format's escapes. */
    static String escape(String text) {
        return text.replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_");
    }

    private static String date(LocalDateTime time) {
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }

    /** {@code format} is in Excel's notation, and {@code asDate} gives the number in the workbook's calendar. */
    static String number(BigDecimal stored, String format, Supplier<LocalDateTime> asDate) {
        if (Math.abs((long) stored.scale()) > MAX_SCALE) {
            return stored.toString();
        }
        BigDecimal number = (stored.scale() == 0 ? stored : stored.round(SPREADSHEET)).stripTrailingZeros();
        if (format.isEmpty() || number.signum() < 0) {
            return number.toPlainString();
        }
        if (format.startsWith("\"TRUE\";")) {
            // So LibreOffice saves a truth value.
            return number.signum() == 0 ? "FALSE" : "TRUE";
        }
        Matcher zeros = ZEROS.matcher(format);
        if (zeros.matches()) {
            int decimals = zeros.group(2) == null ? 0 : zeros.group(2).length();
            String text = number.setScale(Math.max(decimals, number.scale())).toPlainString();
            int digits = text.contains(".") ? text.indexOf('.') : text.length();
            return "0".repeat(Math.max(0, zeros.group(1).length() - digits)) + text;
        }
        String mask = format.replace("\\", "").replace("\"", "");
        if (number.scale() <= 0 && GROUPED_ZEROS.matcher(mask).matches()) {
            return masked(number.toPlainString(), mask);
        }
        String codes = LITERALS.matcher(format).replaceAll("");
        if (DATE.matcher(codes).find() && number.doubleValue() <= LAST_DATE) {
            return date(asDate.get());
        }
        return codes.contains("%") ? number.movePointRight(2).toPlainString() + "%" : number.toPlainString();
    }

    /** A part number kept as a number and shown through a format such as {@code 000-0000}. */
    private static String masked(String digits, String mask) {
        char[] shown = mask.toCharArray();
        int left = digits.length();
        for (int i = shown.length - 1; i >= 0 && left > 0; i--) {
            if (shown[i] == '0') {
                shown[i] = digits.charAt(--left);
            }
        }
        return digits.substring(0, left) + new String(shown);
    }
}
