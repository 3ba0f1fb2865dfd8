package dev.tenon.core.base.formats.drawing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as drawings spell them, the same in every locale. */
public final class Decimals {
    /** One digit short of a double, which hides the last-place noise of trigonometry. */
    private static final int DIGITS = 15;

    private Decimals() {}

    /** Always with a decimal point, and with an exponent only when far from 1. */
    public static String real(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return (long) value + ".0";
        }
        double size = Math.abs(value);
        if (size < 1e-6 || size >= 1e14) {
            BigDecimal rounded = new BigDecimal(value, new MathContext(DIGITS));
            int exponent = rounded.precision() - rounded.scale() - 1;
            return real(rounded.movePointLeft(exponent).doubleValue()) + "E" + exponent;
        }
        int places = 0;
        double scale = 1;
        for (; size * scale < 1e14; scale *= 10) {
            places++;
        }
        String digits = plain(Math.round(value * scale), places);
        return digits.indexOf('.') < 0 ? digits + ".0" : digits;
    }

    /** Whole-number arithmetic, because spelling numbers is most of the work of writing a drawing. */
    private static String plain(long scaled, int places) {
        long digits = scaled;
        int left = places;
        for (; left > 0 && digits % 10 == 0; left--) {
            digits /= 10;
        }
        return BigDecimal.valueOf(digits, left).toPlainString();
    }

    /** As {@link #real}, with what is only the rounding error of a zero written as zero. */
    public static String coordinate(double value) {
        return real(Math.abs(value) < 1e-13 ? 0 : value);
    }

    /** At most six decimal places, and no exponent. */
    public static String fixed(double value) {
        return Math.abs(value) < 1e12
                ? plain(Math.round(value * 1e6), 6)
                : new BigDecimal(Math.rint(value)).toPlainString();
    }

    /** Two significant digits, never understating. */
    public static String roundedUp(double value) {
        return new BigDecimal(value, new MathContext(12))
                .round(new MathContext(2, RoundingMode.UP))
                .stripTrailingZeros()
                .toPlainString();
    }

    /**
     * Reads a number, with a decimal comma or a Fortran exponent too.
     *
     * @return NaN if it is none
     */
    public static double parse(String text) {
        String number = text.strip().replace(',', '.').replace('D', 'E').replace('d', 'E');
        // Java also reads NaN, Infinity, hexadecimal and a type suffix. No drawing means those.
        char last = number.isEmpty() ? ' ' : number.charAt(number.length() - 1);
        if (number.length() > 400
                || (last != '.' && !Character.isDigit(last))
                || number.indexOf('x') >= 0
                || number.indexOf('X') >= 0) {
            return Double.NaN;
        }
        try {
            return Double.parseDouble(number);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
