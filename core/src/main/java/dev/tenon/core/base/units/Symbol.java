package dev.tenon.core.base.units;

import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * One named unit, such as {@code mm} or {@code psi}.
 *
 * @param dimension the exponent of each base dimension
 * @param scale its size in the system's units
 * @param offset where its zero lies in the system's units, which only temperature scales move
 */
record Symbol(String text, Map<String, Integer> dimension, BigFraction scale, BigFraction offset) {
    boolean hasOwnZero() {
        return offset.signum() != 0;
    }
}
