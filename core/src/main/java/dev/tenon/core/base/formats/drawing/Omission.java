package dev.tenon.core.base.formats.drawing;

/** An entity of the file that the generic model has no place for. */
public record Omission(Source source, String reason) {
    public static final String TEXT = "text";
    public static final String DIMENSION = "dimension";
    public static final String ANNOTATION = "annotation";
    public static final String FILL = "hatch or fill";
    public static final String SURFACE = "surface or solid";
    public static final String HIDDEN = "hidden";
    public static final String UNSUPPORTED = "not supported";

    public static Omission invalid(Source source, String why) {
        return new Omission(source, "invalid: " + why);
    }
}
