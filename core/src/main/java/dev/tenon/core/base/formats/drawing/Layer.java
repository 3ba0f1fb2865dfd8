package dev.tenon.core.base.formats.drawing;

/** A DXF layer or an IGES level, with the looks of entities that defer to it. */
public record Layer(String name, Colour colour, LineType lineType) {
    public static Layer plain(String name) {
        return new Layer(name, Colour.WHITE, LineType.SOLID);
    }

    /** Inside a block, layer 0 stands for the layer of whatever inserts the block. */
    public boolean isZero() {
        return name.equals("0");
    }
}
