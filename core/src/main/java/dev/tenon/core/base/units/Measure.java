package dev.tenon.core.base.units;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.format.TenonException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;

/** An exact number with its unit. A plain zero goes with any unit, so that {@code mass > 0} and empty sums work. */
public record Measure(BigFraction amount, Unit unit) {
    public static final Measure ZERO = of(0);

    /** A decimal as people write it, without its sign. */
    public static final String DECIMAL = "(?:\\d++(?:\\.\\d++)?+|\\.\\d++)(?:[eE][+-]?\\d{1,2}+(?!\\d))?+";

    private static final int MAX_LENGTH = 200;
    private static final BigInteger READABLE_DENOMINATOR = BigInteger.valueOf(1000);
    private static final MathContext SHOWN = new MathContext(15);
    private static final Pattern LEADING_ZERO = Pattern.compile("[+-]?0\\d");
    private static final Pattern FORM = Pattern.compile("([+-]?+" + DECIMAL + ")(?:/(0*+[1-9]\\d*+))?+\\h*+(.*)");

    public static Measure of(long number) {
        return new Measure(BigFraction.of(number), Unit.NONE);
    }

    public static Measure of(Quantity quantity) {
        return new Measure(quantity.amount(), Unit.ofQuantity(quantity.unit()));
    }

    /** Reads {@code -4}, {@code 1/6}, {@code 300 g} or {@code 4.7µF}. Anything else is not a measure. */
    public static Optional<Measure> read(String text) {
        Matcher form = FORM.matcher(text.strip().replace('−', '-'));
        if (text.length() > MAX_LENGTH || !form.matches()) {
            return Optional.empty();
        }
        BigFraction decimal = Quantity.exactly(new BigDecimal(form.group(1)));
        BigFraction amount = form.group(2) == null ? decimal : decimal.divide(new BigInteger(form.group(2)));
        return Unit.find(form.group(3)).map(unit -> new Measure(amount, unit));
    }

    /** Whether digits start with a zero, as in 0603 or 012.10, and so are a code unless declared a number. */
    public static boolean isCode(String text) {
        return LEADING_ZERO.matcher(text).lookingAt();
    }

    public Measure to(Unit target) {
        if (unit.equals(target) || isPlainZero()) {
            return new Measure(amount, target);
        }
        if (!unit.measuresSameAs(target)) {
            String wanted = target.isNone() ? target.kind() : target + " (" + target.kind() + ")";
            throw mismatch("cannot convert " + described() + " to " + wanted, target);
        }
        if ((unit.isDifference() && target.hasOwnZero()) || (unit.hasOwnZero() && target.isDifference())) {
            // In "limit - ambient >= 10 °C" the degrees are a difference too. Across scales nobody can tell.
            if (!unit.difference().equals(target.difference())) {
                throw TenonException.refused(
                        "unit_mismatch",
                        "cannot tell whether " + this + " in " + target + " is a temperature or a difference",
                        "Write differences in K.");
            }
            return new Measure(amount, target);
        }
        BigFraction inSystem = amount.multiply(unit.scale()).add(unit.offset());
        return new Measure(inSystem.subtract(target.offset()).divide(target.scale()), target);
    }

    /** The sum, in the unit of this one. What is added to a temperature is a difference. */
    public Measure plus(Measure other) {
        if (unit.equals(other.unit) || other.isPlainZero()) {
            return new Measure(amount.add(other.amount), unit);
        }
        requireLike(other, "add");
        if (isPlainZero() || (other.unit.hasOwnZero() && !unit.hasOwnZero())) {
            return other.plus(this);
        }
        return new Measure(amount.add(other.amount.multiply(other.unit.scale()).divide(unit.scale())), unit);
    }

    /** The sum in the larger of the two units, so that a total does not depend on the order of its lines. */
    public Measure totalWith(Measure other) {
        boolean isSmaller = unit.measuresSameAs(other.unit) && unit.scale().compareTo(other.unit.scale()) < 0;
        return isSmaller ? other.plus(this) : plus(other);
    }

    public Measure minus(Measure other) {
        requireLike(other, "subtract");
        if (other.unit.hasOwnZero() && !isPlainZero()) {
            return new Measure(to(other.unit).amount.subtract(other.amount), other.unit.difference());
        }
        return plus(other.negate());
    }

    public Measure negate() {
        return new Measure(amount.negate(), unit);
    }

    /** The product. Units of one kind merge, so that metres times millimetres are square metres. */
    public Measure times(Measure other) {
        BigFraction product = amount.multiply(other.amount);
        if (unit.isDimensionless() || other.unit.isDimensionless()) {
            Unit factor = unit.isDimensionless() ? unit : other.unit;
            Unit kept = unit.isDimensionless() ? other.unit : unit;
            product = product.multiply(factor.scale());
            return kept.isDimensionless()
                    ? new Measure(product.multiply(kept.scale()), Unit.NONE)
                    : new Measure(product, kept);
        }
        Map<Symbol, Integer> powers = unit.powers();
        for (var power : other.unit.powers().entrySet()) {
            Symbol symbol = power.getKey();
            Symbol like = powers.keySet().stream()
                    .filter(candidate -> candidate.dimension().equals(symbol.dimension()))
                    .findFirst()
                    .orElse(symbol);
            product = product.multiply(symbol.scale().divide(like.scale()).pow(power.getValue()));
            Unit.addPower(powers, like, power.getValue());
        }
        Unit merged = Unit.of(powers);
        return merged.isDimensionless()
                ? new Measure(product.multiply(merged.scale()), Unit.NONE)
                : new Measure(product, merged.difference());
    }

    public Measure dividedBy(Measure other) {
        return times(other.pow(-1));
    }

    public Measure pow(int exponent) {
        if (exponent < 0 && amount.signum() == 0) {
            throw TenonException.refused(
                    "division_by_zero", "division by zero", "Guard it, as in: if n == 0 then 0 else x / n.");
        }
        if (exponent == 0) {
            return of(1);
        }
        Map<Symbol, Integer> powers = unit.powers();
        powers.replaceAll((symbol, power) -> power * exponent);
        return new Measure(amount.pow(exponent), unit.isNone() ? unit : Unit.of(powers));
    }

    /** Exact where the root is a fraction, else right to 34 digits. */
    public Measure sqrt() {
        Measure square = unit.isDimensionless() ? to(Unit.NONE) : this;
        Map<Symbol, Integer> powers = square.unit.powers();
        if (amount.signum() < 0 || powers.values().stream().anyMatch(power -> power % 2 != 0)) {
            throw TenonException.refused(
                    "no_square_root",
                    this + " has no square root",
                    "It must be zero or more, in a squared unit such as mm^2: see convert().");
        }
        powers.replaceAll((symbol, power) -> power / 2);
        BigInteger denominator = square.amount.getDenominator().abs();
        BigInteger scaled = square.amount.getNumerator().abs().multiply(denominator);
        BigInteger whole = scaled.sqrt();
        BigDecimal root = whole.pow(2).equals(scaled)
                ? new BigDecimal(whole)
                : new BigDecimal(scaled).sqrt(MathContext.DECIMAL128);
        return new Measure(Quantity.exactly(root).divide(denominator), Unit.of(powers));
    }

    public Measure round(int decimals, RoundingMode mode) {
        return new Measure(Quantity.exactly(amount.bigDecimalValue(decimals, mode)), unit);
    }

    /** Negative, zero or positive as this is less than, equal to or more than the other. */
    public int compareWith(Measure other) {
        requireLike(other, "compare");
        BigFraction theirs = isPlainZero() ? other.amount : other.to(unit).amount;
        return amount.subtract(theirs).signum();
    }

    public boolean isWhole() {
        return amount.getDenominator().abs().equals(BigInteger.ONE);
    }

    /** How much room the number takes, which is what arithmetic on it costs. */
    public int bits() {
        return amount.getNumerator().bitLength() + amount.getDenominator().bitLength();
    }

    private boolean isPlainZero() {
        return unit.isNone() && amount.signum() == 0;
    }

    private void requireLike(Measure other, String verb) {
        if (!unit.measuresSameAs(other.unit) && !isPlainZero() && !other.isPlainZero()) {
            throw mismatch("cannot " + verb + " " + described() + " and " + other.described(), other.unit);
        }
    }

    private TenonException mismatch(String reason, Unit other) {
        String hint = unit.isNone() || other.isNone()
                ? "Give the plain number its unit, as in 500 " + (unit.isNone() ? other : unit) + "."
                : "Both sides must measure the same kind of thing.";
        return TenonException.refused("unit_mismatch", reason, hint);
    }

    private String described() {
        return this + " (" + unit.kind() + ")";
    }

    /** Exact as a decimal or a short fraction such as 1/3; any other amount is shown to 15 digits. */
    @Override
    public String toString() {
        BigInteger denominator = amount.getDenominator().abs();
        Optional<BigDecimal> exact = new Quantity(amount, "").decimal();
        String number;
        if (exact.isEmpty() && denominator.compareTo(READABLE_DENOMINATOR) < 0) {
            number = (amount.signum() < 0 ? "-" : "") + amount.getNumerator().abs() + "/" + denominator;
        } else {
            number = exact.orElseGet(() -> new BigDecimal(amount.getNumerator())
                            .divide(new BigDecimal(amount.getDenominator()), SHOWN))
                    .stripTrailingZeros()
                    .toPlainString();
        }
        return unit.isNone() ? number : number + " " + unit;
    }
}
