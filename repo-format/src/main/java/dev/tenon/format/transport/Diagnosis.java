package dev.tenon.format.transport;

import dev.tenon.format.TenonException;
import dev.tenon.format.disk.DiskFault;
import dev.tenon.format.transport.LinkException.Kind;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells failures apart by what ssh and the server said, since git's protocol has no error codes. */
final class Diagnosis {
    private record Symptom(String words, Kind kind, String hint) {}

    private static final int MAX_REASON = 1000;

    /** The first that fits counts. */
    private static final List<Symptom> SYMPTOMS = List.of(
            new Symptom("hook declined", Kind.REJECTED, ""),
            new Symptom(
                    "host key verification failed",
                    Kind.UNREACHABLE,
                    "Connect once with ssh itself, and check the host's key with its administrator."),
            new Symptom("connect to host|could not resolve", Kind.UNREACHABLE, ""),
            new Symptom(
                    "permission denied \\(|too many authentication failures",
                    Kind.UNAUTHORIZED,
                    "Check that ssh itself can log in there, and that your key is in the agent or in ~/.ssh/config."),
            new Symptom(
                    "dubious ownership",
                    Kind.UNAUTHORIZED,
                    "Git runs the hooks of another user's repository only if you trust it: 'git config --global --add"
                            + " safe.directory FOLDER'."),
            new Symptom(
                    "not appear to be a git repository|not a git repository|repository not found|could not be found"
                            + "|no such repository",
                    Kind.NOT_A_DATABASE,
                    ""),
            new Symptom(
                    "exceeds maximum allowed size|too large|no space left|quota exceeded",
                    Kind.REJECTED,
                    "Ask its administrator about free space and the limit on the size of a push."),
            new Symptom(
                    "permission denied|permission to .* denied|access denied|insufficient permission|read.only"
                            + "|service not enabled|not allowed to (push|upload|download)|unable to create temporary object directory",
                    Kind.UNAUTHORIZED,
                    ""),
            new Symptom("corruption|is corrupt|bad object|missing blob|inflate: data stream error", Kind.DAMAGED, ""));

    private Diagnosis() {}

    /** {@code said} is what came from the other side beside the protocol. A failure of this side's disk is thrown. */
    static LinkException of(IOException failure, String said) {
        return LinkException.behind(failure).orElseGet(() -> {
            Optional<TenonException> ownDisk = DiskFault.explain(failure, Optional.empty());
            if (ownDisk.isPresent()) {
                throw ownDisk.get();
            }
            String text = tidy(said + "\n" + innermost(failure));
            return recognise(text)
                    .orElseGet(() -> new LinkException(Kind.UNREACHABLE, text, ""))
                    .causedBy(failure);
        });
    }

    static LinkException otherHash() {
        return new LinkException(
                Kind.NOT_A_DATABASE,
                "the repository names its objects by SHA-256, and Tenon needs SHA-1",
                "Make a new repository with the object format SHA-1, as by 'git init --bare --object-format=sha1'.");
    }

    static Optional<LinkException> recognise(String text) {
        return SYMPTOMS.stream()
                .filter(symptom -> mentions(text, symptom.words()))
                .findFirst()
                .map(symptom -> new LinkException(symptom.kind(), text, symptom.hint()));
    }

    static boolean mentions(String text, String words) {
        return Pattern.compile(words, Pattern.CASE_INSENSITIVE).matcher(text).find();
    }

    private static String innermost(Throwable failure) {
        Throwable cause = failure.getCause();
        if (cause != null && cause.getMessage() != null) {
            return innermost(cause);
        }
        String message = String.valueOf(failure.getMessage());
        return mentions(message, "^short read|^null$|not found\\.$")
                ? "the connection was closed"
                : message.replaceFirst("^" + Conversation.PEER + ": ", "");
    }

    /** One line of bounded length. */
    static String tidy(String text) {
        String line = text.lines()
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .distinct()
                .collect(Collectors.joining("; "));
        return line.length() > MAX_REASON ? "…" + line.substring(line.length() - MAX_REASON) : line;
    }
}
