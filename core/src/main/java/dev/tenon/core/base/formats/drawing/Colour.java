package dev.tenon.core.base.formats.drawing;

/** A colour as 0xRRGGBB, or one of two negative values that defer to the layer or the block. */
public record Colour(int rgb) {
    public static final Colour BY_LAYER = new Colour(-1);
    public static final Colour BY_BLOCK = new Colour(-2);
    /** The default of CAD programs: white on the screen, and black on paper. */
    public static final Colour WHITE = new Colour(0xFFFFFF);

    public static Colour of(int red, int green, int blue) {
        return new Colour(red << 16 | green << 8 | blue);
    }

    public int red() {
        return rgb >> 16 & 0xFF;
    }

    public int green() {
        return rgb >> 8 & 0xFF;
    }

    public int blue() {
        return rgb & 0xFF;
    }

    /** The squared distance in the colour cube. */
    public int distanceTo(Colour other) {
        int red = red() - other.red();
        int green = green() - other.green();
        int blue = blue() - other.blue();
        return red * red + green * green + blue * blue;
    }
}
