package dev.tenon.core.base.units;

import dev.tenon.core.base.document.Quantity;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Currency;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.measure.MetricPrefix;
import javax.measure.UnitConverter;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import tech.units.indriya.function.RationalNumber;
import tech.units.indriya.unit.Units;

/** The symbols that designers write, defined through Indriya. No other class touches that library. */
final class Symbols {
    private static final String TURNS_PER_RADIAN = "0.1591549430918953357688837633725143620345";

    private Symbols() {}

    static Optional<Symbol> find(String written) {
        // Keyboards and fonts offer two micros, two ohms and a one-character °C.
        String text = Normalizer.normalize(written.replace('º', '°'), Normalizer.Form.NFKC);
        javax.measure.Unit<?> turns = inTurns(text);
        if (turns != null) {
            return Optional.of(describe(written, turns, Map.of("angle", 1)));
        }
        javax.measure.Unit<?> unit = named(text);
        if (unit == null) {
            unit = prefixed(text);
        }
        if (unit != null) {
            return Optional.of(describe(written, unit, Map.of()));
        }
        return isCurrency(text)
                ? Optional.of(new Symbol(written, Map.of(text, 1), BigFraction.ONE, BigFraction.ZERO))
                : Optional.empty();
    }

    private static javax.measure.@Nullable Unit<?> named(String text) {
        return switch (text) {
            case "in", "inch", "inches", "\"" -> times(Units.METRE, "0.0254");
            case "mil", "thou" -> times(Units.METRE, "0.0000254");
            case "ft", "foot", "feet", "'" -> times(Units.METRE, "0.3048");
            case "yd" -> times(Units.METRE, "0.9144");
            case "mi" -> times(Units.METRE, "1609.344");
            case "mph" -> times(Units.METRE, "1609.344").divide(Units.HOUR);
            case "gal" -> times(Units.LITRE, "3.785411784");
            case "t" -> times(Units.KILOGRAM, "1000");
            case "lb", "lbs" -> pound();
            case "oz" -> times(pound(), "0.0625");
            case "kgf" -> weightOf(Units.KILOGRAM);
            case "lbf" -> weightOf(pound());
            case "psi" -> psi();
            case "ksi" -> times(psi(), "1000");
            case "atm" -> times(Units.PASCAL, "101325");
            case "hp" ->
                weightOf(pound()).multiply(times(Units.METRE, "167.64")).divide(Units.SECOND);
            case "min" -> Units.MINUTE;
            case "h" -> Units.HOUR;
            case "d", "day", "days" -> Units.DAY;
            case "°C", "degC" -> Units.CELSIUS;
            case "°F", "degF" -> rankine().shift(RationalNumber.of(45967, 100));
            case "Δ°C" -> Units.KELVIN;
            case "Δ°F" -> rankine();
            case "%" -> Units.PERCENT;
            case "ppm" -> times(one(), "0.000001");
            case "ea", "each", "pc", "pcs", "piece", "pieces" -> one();
            default -> metric(text);
        };
    }

    /**
     * Angle is a dimension of its own here. As a plain number, which SI makes it, 60 rpm would equal either 1 Hz or
     * 2π rad/s, and the other comparison would be silently wrong by 2π.
     */
    private static javax.measure.@Nullable Unit<?> inTurns(String text) {
        return switch (text) {
            case "rev" -> one();
            case "°", "deg" -> one().multiply(RationalNumber.of(1, 360));
            case "rad" -> times(one(), TURNS_PER_RADIAN);
            case "mrad" -> times(one(), TURNS_PER_RADIAN).prefix(MetricPrefix.MILLI);
            case "rpm" -> Units.MINUTE.inverse();
            default -> null;
        };
    }

    /** The units that take a prefix. */
    private static javax.measure.@Nullable Unit<?> metric(String text) {
        return switch (text) {
            case "m" -> Units.METRE;
            case "g" -> Units.GRAM;
            case "s" -> Units.SECOND;
            case "A" -> Units.AMPERE;
            case "K" -> Units.KELVIN;
            case "mol" -> Units.MOLE;
            case "cd" -> Units.CANDELA;
            case "lm" -> Units.LUMEN;
            case "lx" -> Units.LUX;
            case "l", "L" -> Units.LITRE;
            case "Hz" -> Units.HERTZ;
            case "N" -> Units.NEWTON;
            case "Nm" -> Units.NEWTON.multiply(Units.METRE);
            case "Pa" -> Units.PASCAL;
            case "bar" -> times(Units.PASCAL, "100000");
            case "J" -> Units.JOULE;
            case "W", "VA" -> Units.WATT;
            case "Wh" -> Units.WATT.multiply(Units.HOUR);
            case "C" -> Units.COULOMB;
            case "Ah" -> Units.AMPERE.multiply(Units.HOUR);
            case "V" -> Units.VOLT;
            case "F" -> Units.FARAD;
            case "Ω", "ohm", "Ohm" -> Units.OHM;
            case "S" -> Units.SIEMENS;
            case "H" -> Units.HENRY;
            case "Wb" -> Units.WEBER;
            case "T" -> Units.TESLA;
            default -> null;
        };
    }

    private static javax.measure.@Nullable Unit<?> prefixed(String text) {
        javax.measure.Unit<?> unit = text.length() < 2 ? null : metric(text.substring(1));
        if (unit == null) {
            return null;
        }
        return switch (text.charAt(0)) {
            case 'p' -> unit.prefix(MetricPrefix.PICO);
            case 'n' -> unit.prefix(MetricPrefix.NANO);
            case 'μ', 'u' -> unit.prefix(MetricPrefix.MICRO);
            case 'm' -> unit.prefix(MetricPrefix.MILLI);
            case 'c' -> unit.prefix(MetricPrefix.CENTI);
            case 'd' -> unit.prefix(MetricPrefix.DECI);
            case 'h' -> unit.prefix(MetricPrefix.HECTO);
            case 'k' -> unit.prefix(MetricPrefix.KILO);
            case 'M' -> unit.prefix(MetricPrefix.MEGA);
            case 'G' -> unit.prefix(MetricPrefix.GIGA);
            default -> null;
        };
    }

    /** Each currency is its own dimension: there is no rate to convert at. */
    private static boolean isCurrency(String text) {
        try {
            return text.length() == 3 && Currency.getInstance(text) != null;
        } catch (IllegalArgumentException notIso4217) {
            return false;
        }
    }

    private static javax.measure.Unit<?> one() {
        return Units.PERCENT.getSystemUnit();
    }

    private static javax.measure.Unit<?> pound() {
        return times(Units.KILOGRAM, "0.45359237");
    }

    private static javax.measure.Unit<?> weightOf(javax.measure.Unit<?> mass) {
        return mass.multiply(times(Units.METRE_PER_SQUARE_SECOND, "9.80665"));
    }

    private static javax.measure.Unit<?> psi() {
        return weightOf(pound()).divide(times(Units.SQUARE_METRE, "0.00064516"));
    }

    private static javax.measure.Unit<?> rankine() {
        return Units.KELVIN.multiply(RationalNumber.of(5, 9));
    }

    private static javax.measure.Unit<?> times(javax.measure.Unit<?> unit, String factor) {
        return unit.multiply(RationalNumber.of(new BigDecimal(factor)));
    }

    private static <Q extends javax.measure.Quantity<Q>> Symbol describe(
            String text, javax.measure.Unit<Q> unit, Map<String, Integer> extra) {
        Map<String, Integer> dimension = new TreeMap<>(extra);
        var bases = unit.getDimension().getBaseDimensions();
        if (bases == null) {
            dimension.put(unit.getDimension().toString(), 1);
        } else {
            for (var base : bases.entrySet()) {
                dimension.put(base.getKey().toString(), base.getValue());
            }
        }
        UnitConverter toSystem = unit.getConverterTo(unit.getSystemUnit());
        BigFraction offset = exactly(toSystem.convert(RationalNumber.ZERO));
        BigFraction scale = exactly(toSystem.convert(RationalNumber.ONE)).subtract(offset);
        return new Symbol(text, dimension, scale, offset);
    }

    private static BigFraction exactly(Number number) {
        return number instanceof RationalNumber ratio
                ? BigFraction.of(ratio.getDividend(), ratio.getDivisor())
                : Quantity.exactly(new BigDecimal(number.toString()));
    }
}
