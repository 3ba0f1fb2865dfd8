package dev.tenon.core.base.formats.dxf;

import dev.tenon.core.base.formats.drawing.Drawing;
import dev.tenon.core.base.formats.drawing.DrawingUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values of the header variable $INSUNITS. */
final class DxfUnits {
    /** In metres, by code. Those from 21 on are the US survey foot, inch, yard and mile. */
    private static final double[] METRES = {
        0,
        0.0254,
        0.3048,
        1609.344,
        1e-3,
        1e-2,
        1,
        1e3,
        2.54e-8,
        2.54e-5,
        0.9144,
        1e-10,
        1e-9,
        1e-6,
        0.1,
        10,
        100,
        1e9,
        1.495978707e11,
        9.4607304725808e15,
        3.08567758149e16,
        1200.0 / 3937,
        100.0 / 3937,
        3600.0 / 3937,
        6336000.0 / 3937
    };

    private DxfUnits() {}

    /** A drawing in a unit that IGES cannot name is scaled to millimetres. */
    static Drawing apply(int code, Drawing unitless) {
        if (code < 1 || code >= METRES.length) {
            return unitless;
        }
        return Stream.of(DrawingUnit.values())
                .filter(unit -> code(unit) == code)
                .findFirst()
                .map(unitless::measuredIn)
                .orElseGet(() -> unitless.scaled(METRES[code] * 1000).measuredIn(DrawingUnit.MILLIMETRE));
    }

    static int code(DrawingUnit unit) {
        return IntStream.range(1, METRES.length)
                .filter(code -> Math.abs(METRES[code] * 1000 / unit.millimetres() - 1) < 1e-12)
                .findFirst()
                .orElseThrow();
    }
}
