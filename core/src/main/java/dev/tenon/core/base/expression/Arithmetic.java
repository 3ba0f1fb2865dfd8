package dev.tenon.core.base.expression;

import dev.tenon.core.base.expression.Value.Date;
import dev.tenon.core.base.expression.Value.Items;
import dev.tenon.core.base.expression.Value.Text;
import dev.tenon.core.base.expression.Value.Unknown;
import dev.tenon.core.base.units.Measure;
import dev.tenon.core.base.units.Unit;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The operators {@code + - * / ^} on numbers, and those of them that text, lists and dates have. */
final class Arithmetic {
    private static final long SECONDS_A_DAY = 86_400;
    private static final long TEN_THOUSAND_YEARS = 10_000 * 366 * SECONDS_A_DAY;

    private Arithmetic() {}

    static Value apply(char operator, Value left, Value right) {
        if (left instanceof Unknown || right instanceof Unknown) {
            return left instanceof Unknown ? left : right;
        }
        String user = "'" + operator + "'";
        if (operator == '+' && left instanceof Text text && right instanceof Text more) {
            return new Text(text.text() + more.text());
        }
        if (operator == '+' && left instanceof Items list && right instanceof Items more) {
            return new Items(
                    Stream.concat(list.items().stream(), more.items().stream()).toList(), false);
        }
        if (left instanceof Date date && (operator == '+' || operator == '-')) {
            return onDate(operator, date, right);
        }
        Measure a = Operands.number(left, user);
        Measure b = Operands.number(right, user);
        return Value.of(
                switch (operator) {
                    case '+' -> a.plus(b);
                    case '-' -> a.minus(b);
                    case '*' -> a.times(b);
                    case '/' -> a.dividedBy(b);
                    default -> power(a, Operands.whole(right, user));
                });
    }

    private static Measure power(Measure base, int exponent) {
        if (base.bits() * Math.abs((long) exponent) > 2 * Budget.MAX_BITS) {
            throw Budget.numberTooLong();
        }
        return base.pow(exponent);
    }

    private static Value onDate(char operator, Date date, Value right) {
        if (operator == '-' && !(right instanceof Value.Numeric)) {
            Instant earlier = Operands.date(right, "'-'").instant();
            long seconds = Duration.between(earlier, date.instant()).toSeconds();
            return Value.of(new Measure(BigFraction.of(seconds, SECONDS_A_DAY), Unit.parse("d")));
        }
        Measure span = Operands.number(right, "a date's '+'").to(Unit.parse("s"));
        BigFraction whole = span.round(0, RoundingMode.HALF_UP).amount();
        double seconds = operator == '+' ? whole.doubleValue() : -whole.doubleValue();
        if (Math.abs(date.instant().getEpochSecond() + seconds) > TEN_THOUSAND_YEARS) {
            throw Operands.needs("a date", "a span that keeps it within the calendar", right);
        }
        return new Date(date.instant().plusSeconds((long) seconds), date.wholeDay() && seconds % SECONDS_A_DAY == 0);
    }
}
