package dev.tenon.core.base.units;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code kg/m^3}, {@code N·m}, {@code mm²}, {@code mm2}, {@code /min} and {@code W/(m·K)}. */
final class UnitReader {
    private static final int MAX_LENGTH = 40;
    private static final Pattern FACTOR =
            Pattern.compile("\\h*+([/*·⋅]?+)\\h*+(\\(?+)([\\p{L}°℃℉%\"']++)(?:\\^(-?\\d)|([23²³]))?+(\\)?+)");

    private UnitReader() {}

    static Optional<Unit> read(String text) {
        if (text.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        Map<Symbol, Integer> powers = new LinkedHashMap<>();
        Matcher factor = FACTOR.matcher(text);
        int groupSign = 0;
        for (int at = 0; at < text.length(); at = factor.end()) {
            if (!factor.region(at, text.length()).lookingAt()) {
                return Optional.empty();
            }
            boolean opens = !factor.group(2).isEmpty();
            boolean closes = !factor.group(6).isEmpty();
            // Only a division may lead, and later factors need their sign: "2 m long" is text.
            boolean joined =
                    at == 0 ? "/".contains(factor.group(1)) : !factor.group(1).isEmpty();
            if (!joined || (opens && groupSign != 0) || (closes && !opens && groupSign == 0)) {
                return Optional.empty();
            }
            Optional<Symbol> symbol = Symbols.find(factor.group(3));
            if (symbol.isEmpty()) {
                return Optional.empty();
            }
            int sign = (factor.group(1).equals("/") ? -1 : 1) * (groupSign == 0 ? 1 : groupSign);
            Unit.addPower(powers, symbol.get(), sign * exponent(factor));
            if (Math.abs(powers.getOrDefault(symbol.get(), 0)) > Unit.MAX_EXPONENT) {
                return Optional.empty();
            }
            if (opens || closes) {
                groupSign = closes ? 0 : sign;
            }
        }
        return groupSign == 0 ? Optional.of(new Unit(text, powers)) : Optional.empty();
    }

    private static int exponent(Matcher factor) {
        if (factor.group(4) != null) {
            return Integer.parseInt(factor.group(4));
        }
        if (factor.group(5) == null) {
            return 1;
        }
        return "2²".contains(factor.group(5)) ? 2 : 3;
    }
}
