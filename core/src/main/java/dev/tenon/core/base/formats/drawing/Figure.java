package dev.tenon.core.base.formats.drawing;

import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.Transform;
import java.util.List;

/** A curve as drawn, and the entities of the file that it came from. */
public record Figure(Curve curve, EntityStyle style, List<Source> sources) implements Entity {
    public Figure with(Curve other) {
        return new Figure(other, style, sources);
    }

    @Override
    public Figure placed(Transform placement, EntityStyle outer) {
        return new Figure(curve.transformed(placement), style.within(outer), sources);
    }
}
