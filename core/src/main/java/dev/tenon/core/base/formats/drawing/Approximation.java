package dev.tenon.core.base.formats.drawing;

import org.jspecify.annotations.Nullable;

/**
 * One way in which a curve differs from what its file held.
 *
 * @param deviation the most that any point moved, in the drawing's unit; null where that has no bound
 */
public record Approximation(String reason, @Nullable Double deviation) {
    Approximation scaled(double factor) {
        return deviation == null ? this : new Approximation(reason, deviation * factor);
    }
}
