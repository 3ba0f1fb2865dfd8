package dev.tenon.core.base.units;

import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;

/** A product of powers of symbols, such as {@code kg/m^3}. It prints as it was written. */
public final class Unit {
    /** The unit of a plain number. */
    public static final Unit NONE = new Unit("", Map.of());

    static final int MAX_EXPONENT = 12;

    private final String text;
    private final Map<Symbol, Integer> powers;
    private final Map<String, Integer> dimension = new TreeMap<>();
    private final BigFraction scale;

    Unit(String text, Map<Symbol, Integer> powers) {
        this.text = text;
        this.powers = powers;
        BigFraction product = BigFraction.ONE;
        for (var power : powers.entrySet()) {
            if (Math.abs(power.getValue()) > MAX_EXPONENT) {
                throw TenonException.refused(
                        "evaluation_limit",
                        "the unit " + text + " has a power above " + MAX_EXPONENT,
                        "Look for a repeated multiplication.");
            }
            product = product.multiply(power.getKey().scale().pow(power.getValue()));
            for (var base : power.getKey().dimension().entrySet()) {
                addPower(dimension, base.getKey(), base.getValue() * power.getValue());
            }
        }
        this.scale = product;
    }

    public static Optional<Unit> find(String text) {
        return text.isBlank() ? Optional.of(NONE) : UnitReader.read(text.strip());
    }

    public static Unit parse(String text) {
        return find(text)
                .orElseThrow(() -> TenonException.badInput(
                        "unknown_unit",
                        "'" + text + "' is not a unit",
                        "Write a symbol such as mm, kg, kW or m/s^2. Letter case matters."));
    }

    /** The unit of a line in a bill of materials, where purchasing systems write {@code EA}, {@code FT} or {@code ML}. */
    public static Unit ofQuantity(String text) {
        boolean capitals = text.equals(text.toUpperCase(Locale.ROOT));
        return find(capitals ? text.toLowerCase(Locale.ROOT) : text).orElseGet(() -> parse(text));
    }

    static Unit of(Map<Symbol, Integer> powers) {
        List<String> above = new ArrayList<>();
        StringBuilder below = new StringBuilder();
        powers.forEach((symbol, exponent) -> {
            String power = symbol.text() + (Math.abs(exponent) == 1 ? "" : "^" + Math.abs(exponent));
            if (exponent > 0) {
                above.add(power);
            } else {
                below.append('/').append(power);
            }
        });
        return new Unit(String.join("·", above) + below, powers);
    }

    static <K> void addPower(Map<K, Integer> powers, K key, int exponent) {
        int sum = powers.getOrDefault(key, 0) + exponent;
        if (sum == 0) {
            powers.remove(key);
        } else {
            powers.put(key, sum);
        }
    }

    public boolean isNone() {
        return powers.isEmpty();
    }

    /** True of plain numbers, counts and percentages. */
    public boolean isDimensionless() {
        return dimension.isEmpty();
    }

    public boolean measuresSameAs(Unit other) {
        return dimension.equals(other.dimension);
    }

    /** Whether this divides by the kind of thing that the other measures, as kg/m does by ft. */
    public boolean isPer(Unit other) {
        Map<Symbol, Integer> divisors = powers();
        divisors.values().removeIf(exponent -> exponent > 0);
        divisors.replaceAll((symbol, exponent) -> -exponent);
        return !divisors.isEmpty() && of(divisors).measuresSameAs(other);
    }

    Map<Symbol, Integer> powers() {
        return new LinkedHashMap<>(powers);
    }

    BigFraction scale() {
        return scale;
    }

    /** Zero except for a lone °C or °F. Inside a product, as in °C/W, a degree is a difference. */
    BigFraction offset() {
        if (powers.size() != 1 || !powers.containsValue(1)) {
            return BigFraction.ZERO;
        }
        return powers.keySet().iterator().next().offset();
    }

    boolean hasOwnZero() {
        return offset().signum() != 0;
    }

    boolean isDifference() {
        return powers.size() == 1 && text.startsWith("Δ");
    }

    /** The unit of the difference between two amounts in this one. */
    Unit difference() {
        return hasOwnZero() ? parse(scale.equals(BigFraction.ONE) ? "Δ°C" : "Δ°F") : this;
    }

    /** What it measures, for messages: "a length", "a plain number". */
    String kind() {
        if (isDimensionless()) {
            return "a plain number";
        }
        for (String kind : List.of(
                "m:a length",
                "kg:a mass",
                "s:a time",
                "K:a temperature",
                "deg:an angle",
                "m^2:an area",
                "l:a volume",
                "m/s:a speed",
                "N:a force",
                "Pa:a pressure",
                "W:a power",
                "V:a voltage",
                "A:a current")) {
            int colon = kind.indexOf(':');
            if (measuresSameAs(parse(kind.substring(0, colon)))) {
                return kind.substring(colon + 1);
            }
        }
        return "an amount in " + text;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Unit unit && text.equals(unit.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
