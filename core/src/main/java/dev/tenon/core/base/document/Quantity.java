package dev.tenon.core.base.document;

import dev.tenon.format.TenonException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** An exact amount of a component, such as {@code 4}, {@code 1/6} or {@code 0.25 m}. A count has an empty unit. */
public record Quantity(BigFraction amount, String unit) {
    public static final Quantity ONE = new Quantity(BigFraction.ONE, "");

    private static final int MAX_LENGTH = 100;
    private static final BigInteger FIVE = BigInteger.valueOf(5);
    private static final Pattern FORM = Pattern.compile("(\\d++(?:\\.\\d*+)?+|\\.\\d++)(?:[eE]([+-]?\\d{1,2})(?!\\d))?+"
            + "(?:\\h*/\\h*(\\d++))?+\\h*((?![eE][+-]?\\d)[\\p{L}°%\"'].*)?");

    private static final List<Quantity> DIGITS = IntStream.range(0, 10)
            .mapToObj(digit -> new Quantity(BigFraction.of(digit), ""))
            .toList();

    public static Quantity parse(String text) {
        if (text.length() == 1 && text.charAt(0) >= '0' && text.charAt(0) <= '9') {
            return DIGITS.get(text.charAt(0) - '0');
        }
        Matcher form = FORM.matcher(text.strip());
        if (text.length() > MAX_LENGTH || !form.matches()) {
            throw notAQuantity(text);
        }
        BigDecimal decimal = new BigDecimal(form.group(1));
        if (form.group(2) != null) {
            decimal = decimal.scaleByPowerOfTen(Integer.parseInt(form.group(2)));
        }
        BigFraction amount = exactly(decimal);
        if (form.group(3) != null) {
            BigInteger divisor = new BigInteger(form.group(3));
            if (divisor.signum() == 0) {
                throw notAQuantity(text);
            }
            amount = amount.divide(divisor);
        }
        return new Quantity(amount, form.group(4) == null ? "" : form.group(4));
    }

    public static BigFraction exactly(BigDecimal decimal) {
        return decimal.scale() <= 0
                ? BigFraction.of(decimal.toBigIntegerExact())
                : BigFraction.of(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()));
    }

    private static TenonException notAQuantity(String text) {
        return TenonException.badInput(
                "bad_quantity",
                "'" + text + "' is not a quantity",
                "Write zero or more, with a decimal point and no thousands separator: 4, 0.311, 1/6 or 0.25 m.");
    }

    public Quantity times(BigFraction factor) {
        return new Quantity(amount.multiply(factor), unit);
    }

    /** The amount as a decimal, unless it has no finite decimal form. */
    public Optional<BigDecimal> decimal() {
        BigInteger rest = amount.getDenominator().abs();
        rest = rest.shiftRight(rest.getLowestSetBit());
        while (rest.mod(FIVE).signum() == 0) {
            rest = rest.divide(FIVE);
        }
        return rest.equals(BigInteger.ONE) ? Optional.of(amount.bigDecimalValue()) : Optional.empty();
    }

    @Override
    public String toString() {
        String number = decimal()
                .map(value -> value.stripTrailingZeros().toPlainString())
                .orElseGet(() -> amount.getNumerator() + "/" + amount.getDenominator());
        return unit.isEmpty() ? number : number + " " + unit;
    }
}
