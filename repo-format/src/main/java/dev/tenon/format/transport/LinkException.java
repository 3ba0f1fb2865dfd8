package dev.tenon.format.transport;

import java.io.IOException;
import java.util.Optional;

/** A failure to talk to a remote whose kind is known. It passes through JGit as the cause of JGit's own exceptions. */
final class LinkException extends IOException {
    private static final long serialVersionUID = 1L;

    /** Decides the error's code. */
    enum Kind {
        UNREACHABLE,
        UNAUTHORIZED,
        NOT_A_DATABASE,
        REJECTED,
        DAMAGED
    }

    private final Kind kind;
    private final String hint;
    private boolean barsRetries;

    /** An empty hint stands for the usual one of this kind. */
    LinkException(Kind kind, String reason, String hint) {
        super(reason);
        this.kind = kind;
        this.hint = hint;
    }

    static Optional<LinkException> behind(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof LinkException known) {
                return Optional.of(known);
            }
        }
        return Optional.empty();
    }

    LinkException causedBy(Throwable cause) {
        initCause(cause);
        return this;
    }

    /** For a failure that looks like a passing one, and must not be met with more requests. */
    LinkException barringRetries() {
        barsRetries = true;
        return this;
    }

    boolean barsRetries() {
        return barsRetries;
    }

    Kind kind() {
        return kind;
    }

    String hintOr(String usual) {
        return hint.isEmpty() ? usual : hint;
    }
}
