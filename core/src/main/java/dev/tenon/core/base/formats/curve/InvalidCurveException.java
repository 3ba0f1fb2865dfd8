package dev.tenon.core.base.formats.curve;

/** The numbers of one entity describe no curve. Readers leave that entity out, and report it. */
public final class InvalidCurveException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InvalidCurveException(String reason) {
        super(reason, null, false, false);
    }

    public static void unless(boolean valid, String reason) {
        if (!valid) {
            throw new InvalidCurveException(reason);
        }
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
