package dev.tenon.core.base.formats.drawing;

import dev.tenon.format.TenonException;

/** The stated limits of drawings. Each is checked before the work that it guards is done. */
public final class Limits {
    public static final int FILE_BYTES = 256 << 20;
    public static final int PIECES = 2_000_000;
    public static final int DEPTH = 64;
    public static final double REACH = 1e15;

    private Limits() {}

    public static void checkFileSize(long bytes) {
        if (bytes > FILE_BYTES) {
            throw tooLarge(
                    "the drawing is larger than the limit of " + (FILE_BYTES >> 20) + " MiB", "Export it in parts.");
        }
    }

    public static void checkPieces(long pieces) {
        if (pieces > PIECES) {
            throw tooLarge(
                    "the drawing expands past the limit of " + PIECES + " lines, arcs and control points",
                    "Export it in parts, with smaller arrays, or use a coarser --tolerance.");
        }
    }

    public static void checkDepth(int depth) {
        if (depth > DEPTH) {
            throw tooLarge(
                    "blocks nest deeper than the limit of " + DEPTH, "Explode some in the program that drew them.");
        }
    }

    static void checkReach(double reach) {
        if (!(reach <= REACH)) {
            throw tooLarge(
                    "a curve lies beyond the limit of 1e15 units from the origin",
                    "Look for a stray entity or a wrong scale in the program that drew it.");
        }
    }

    private static TenonException tooLarge(String reason, String hint) {
        return TenonException.badInput("drawing_too_large", reason, hint);
    }
}
