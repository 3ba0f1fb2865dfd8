package dev.tenon.core.base.formats.drawing;

import dev.tenon.core.base.formats.curve.Transform;
import dev.tenon.core.base.formats.curve.Vec;
import java.util.stream.Stream;

/** One use of a block: a DXF INSERT or an IGES subfigure instance. Its {@link EntityName} may be empty. */
public record BlockInstance(Block block, Transform placement, EntityStyle style, String name) implements Entity {
    public BlockInstance(Block block, Transform placement, EntityStyle style) {
        this(block, placement, style, "");
    }

    @Override
    public BlockInstance placed(Transform outerPlacement, EntityStyle outer) {
        return new BlockInstance(block, placement.then(outerPlacement), style.within(outer), name);
    }

    /** The block's members where this instance puts them, one level deep. */
    public Stream<Entity> members() {
        return block.entities().stream().map(member -> member.placed(placement, style));
    }

    /** An equivalent placement without a mirror where there is one: a flat block can be turned over instead. */
    public Transform turnedOver() {
        if (!block.isFlat() || placement.x().cross(placement.y()).length() == 0) {
            return placement;
        }
        Vec z = placement.x().cross(placement.y()).unit().times(placement.x().length());
        return new Transform(placement.x(), placement.y(), z, placement.origin());
    }
}
