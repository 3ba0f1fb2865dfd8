package dev.tenon.core.base.formats.drawing;

import java.util.List;

/** The line patterns that IGES and DXF share. Shops tell a bend from a cut by them. */
public enum LineType {
    BY_LAYER,
    BY_BLOCK,
    SOLID,
    DASHED,
    PHANTOM,
    CENTER,
    DOTTED;

    /** Lengths drawn and skipped by turns, in millimetres; empty for a solid line. */
    public List<Double> pattern() {
        return switch (this) {
            case DASHED -> List.of(3.0, 1.5);
            case PHANTOM -> List.of(7.5, 1.5, 1.5, 1.5, 1.5, 1.5);
            case CENTER -> List.of(7.5, 1.5, 1.5, 1.5);
            case DOTTED -> List.of(0.0, 1.5);
            default -> List.of();
        };
    }
}
