package dev.tenon.core.base.formats.drawing;

/** Where an entity is filed, and how it looks. */
public record EntityStyle(Layer layer, Colour colour, LineType lineType) {
    public static final EntityStyle DEFAULT = new EntityStyle(Layer.plain("0"), Colour.BY_LAYER, LineType.BY_LAYER);

    /** The style of a block's member, once the block is inserted with the {@code outer} style. */
    public EntityStyle within(EntityStyle outer) {
        return new EntityStyle(
                layer.isZero() ? outer.layer : layer,
                colour.equals(Colour.BY_BLOCK) ? outer.shownColour() : colour,
                lineType == LineType.BY_BLOCK ? outer.shownLineType() : lineType);
    }

    boolean inherits() {
        return layer.isZero() || colour.equals(Colour.BY_BLOCK) || lineType == LineType.BY_BLOCK;
    }

    public Colour shownColour() {
        return colour.equals(Colour.BY_LAYER) ? layer.colour() : colour.equals(Colour.BY_BLOCK) ? Colour.WHITE : colour;
    }

    public LineType shownLineType() {
        return lineType == LineType.BY_LAYER
                ? layer.lineType()
                : lineType == LineType.BY_BLOCK ? LineType.SOLID : lineType;
    }
}
