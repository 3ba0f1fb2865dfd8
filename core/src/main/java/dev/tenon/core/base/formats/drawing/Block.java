package dev.tenon.core.base.formats.drawing;

import dev.tenon.core.base.formats.curve.Box;
import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.Spline;
import dev.tenon.core.base.formats.curve.Transform;
import java.util.List;

/**
 * Entities that are drawn together, perhaps many times. A block knows what it expands to without expanding, so one
 * that passes a limit is refused as it is built.
 */
public final class Block {
    private final String name;
    private final List<Entity> entities;
    private long pieces;
    private int depth;
    private double reach;
    private boolean flat = true;
    private boolean inherits;

    public Block(String name, List<? extends Entity> entities) {
        this.name = name;
        this.entities = List.copyOf(entities);
        for (Entity entity : entities) {
            inherits |= entity.style().inherits();
            if (entity instanceof Figure figure) {
                figure.curve().parts().forEach(this::measure);
            } else if (entity instanceof BlockInstance instance) {
                measure(instance.block(), instance.placement());
            }
        }
        Limits.checkPieces(pieces);
        Limits.checkDepth(depth);
        Limits.checkReach(reach);
    }

    private void measure(Curve curve) {
        Box box = curve instanceof Spline spline ? spline.hull() : curve.box();
        pieces += curve.pieces();
        reach = Math.max(reach, box.reach());
        flat &= box.min().z() == 0 && box.max().z() == 0;
    }

    private void measure(Block inner, Transform placement) {
        pieces += 1 + inner.pieces;
        depth = Math.max(depth, inner.depth + 1);
        reach = Math.max(reach, placement.origin().length() + placement.stretch() * Math.max(1, inner.reach));
        flat &= inner.flat
                && placement.x().z() == 0
                && placement.y().z() == 0
                && placement.origin().z() == 0;
    }

    public String name() {
        return name;
    }

    public List<Entity> entities() {
        return entities;
    }

    /** Whether everything lies in the plane z = 0. */
    boolean isFlat() {
        return flat;
    }

    /** Whether a member takes its layer or its looks from the instance. */
    public boolean inherits() {
        return inherits;
    }
}
