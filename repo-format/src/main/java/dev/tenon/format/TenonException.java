package dev.tenon.format;

/** A failure that a designer can act on: a stable code for scripts, its cause, and the next step. */
public final class TenonException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Decides the exit code. */
    public enum Kind {
        /** Refused by a rule, not found, or a check failed. */
        REFUSED,
        /** Wrong usage or unreadable input. */
        BAD_INPUT,
        /** A database is unreachable or damaged. */
        DATABASE
    }

    private final Kind kind;
    private final String code;
    private final String reason;
    private final String hint;

    private TenonException(Kind kind, String code, String reason, String hint) {
        super(reason);
        this.kind = kind;
        this.code = code;
        this.reason = reason;
        this.hint = hint;
    }

    public static TenonException refused(String code, String reason, String hint) {
        return new TenonException(Kind.REFUSED, code, reason, hint);
    }

    public static TenonException badInput(String code, String reason, String hint) {
        return new TenonException(Kind.BAD_INPUT, code, reason, hint);
    }

    public static TenonException database(String code, String reason, String hint) {
        return new TenonException(Kind.DATABASE, code, reason, hint);
    }

    public static TenonException damaged(String reason) {
        return database("damaged", reason, "Run 'tenon fsck --repair', which restores what it can and names the rest.");
    }

    public TenonException causedBy(Throwable cause) {
        initCause(cause);
        return this;
    }

    /** The same failure, said of a place such as {@code objects/wheel.yaml:3}. */
    public TenonException at(String place) {
        return new TenonException(kind, code, place + ": " + reason, hint).causedBy(this);
    }

    public Kind kind() {
        return kind;
    }

    public String code() {
        return code;
    }

    @Override
    public String getMessage() {
        return reason;
    }

    public String hint() {
        return hint;
    }
}
