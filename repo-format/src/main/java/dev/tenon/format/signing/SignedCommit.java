package dev.tenon.format.signing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Optional;

/**
 * A commit and its signature, which is stored as git stores one.
 *
 * @param payload what is signed: the commit without that header, one character for each byte
 */
public record SignedCommit(String payload, String signature) {
    /** Git's own, so that 'git verify-commit' and JGit can check it. The commit's parent ties it to one database. */
    public static final String NAMESPACE = "git";

    private static final String HEADER = "\ngpgsig ";

    /** Empty if the commit has no signature. */
    public static Optional<SignedCommit> read(byte[] commit) {
        String text = new String(commit, ISO_8859_1);
        int start = text.indexOf(HEADER);
        if (start < 0 || start > text.indexOf("\n\n")) {
            return Optional.empty();
        }
        int end = text.indexOf('\n', start + 1);
        while (text.startsWith(" ", end + 1)) {
            end = text.indexOf('\n', end + 1);
        }
        return Optional.of(new SignedCommit(
                text.substring(0, start) + text.substring(end),
                text.substring(start + HEADER.length(), end).replace("\n ", "\n") + "\n"));
    }

    public byte[] signedBytes() {
        return payload.getBytes(ISO_8859_1);
    }

    public byte[] commit() {
        int end = payload.indexOf("\n\n");
        return (payload.substring(0, end) + HEADER + signature.strip().replace("\n", "\n ") + payload.substring(end))
                .getBytes(ISO_8859_1);
    }
}
