package dev.tenon.core.base.formats.iges;

import dev.tenon.core.base.formats.drawing.EntityName;
import dev.tenon.core.base.formats.drawing.Omission;
import dev.tenon.core.base.formats.drawing.Source;
import java.util.Optional;

/**
 * A directory entry. Its number is that of its first line, by which other entities point to it.
 *
 * @param status four pairs of digits: blanked, subordinate, use and hierarchy
 */
record Entry(
        int number,
        int type,
        int form,
        int firstLine,
        int lineCount,
        int font,
        int level,
        int matrix,
        int status,
        int colour) {
    boolean isBlanked() {
        return status / 1_000_000 == 1;
    }

    /** Whether it exists only as part of another entity. */
    boolean isDependent() {
        return status / 10_000 % 2 == 1;
    }

    int use() {
        return status / 100 % 100;
    }

    /** Whether it is shown as part of the product: no annotation, definition, or curve in a surface's parameters. */
    boolean isModel() {
        return !isBlanked() && use() != 1 && use() != 2 && use() != 5;
    }

    boolean isGroup() {
        return type == 402 && (form == 1 || form == 7 || form == 14 || form == 15);
    }

    /** Whether it only organises or describes other entities. */
    boolean isStructure() {
        return type == 0 || type == 124 || type / 100 == 3 || type == 402 || type == 404 || type == 406 || type == 410;
    }

    boolean isCurve() {
        return switch (type) {
            case 100, 102, 104, 110, 112, 116, 126 -> true;
            case 106 -> form < 20 || form == 63;
            default -> false;
        };
    }

    /** Why an entity of this kind is not drawn; empty for curves and instances. */
    Optional<String> reasonToOmit() {
        if (isCurve() || type == 408) {
            return Optional.ofNullable(isBlanked() ? Omission.HIDDEN : use() == 1 ? Omission.ANNOTATION : null);
        }
        return Optional.of(
                switch (type) {
                    case 212, 213 -> Omission.TEXT;
                    case 202, 204, 206, 216, 218, 220, 222 -> Omission.DIMENSION;
                    case 106 -> form >= 31 && form <= 38 ? Omission.FILL : Omission.ANNOTATION;
                    case 208, 210, 214, 228 -> Omission.ANNOTATION;
                    case 230 -> Omission.FILL;
                    case 108, 114, 118, 120, 122, 128, 140, 141, 142, 143, 144, 430 -> Omission.SURFACE;
                    default -> (type >= 150 && type < 200) || type / 100 == 5 ? Omission.SURFACE : Omission.UNSUPPORTED;
                });
    }

    Source source() {
        return new Source(number, "type " + type, EntityName.entry(number));
    }

    String place() {
        return "entity D" + number + " (type " + type + ")";
    }
}
