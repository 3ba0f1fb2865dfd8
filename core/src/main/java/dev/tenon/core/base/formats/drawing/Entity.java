package dev.tenon.core.base.formats.drawing;

import dev.tenon.core.base.formats.curve.Transform;

/** What a drawing or a block holds. */
public sealed interface Entity permits Figure, BlockInstance {
    EntityStyle style();

    /** As it appears when the block that holds it is placed, with the style of the placing instance. */
    Entity placed(Transform placement, EntityStyle outer);
}
