package dev.tenon.format.signing;

import dev.tenon.format.Hashes;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A public key, as OpenSSH writes it: its type, a space, and its bytes in Base64. */
public record SshKey(String type, String encoded) {
    private static final Pattern LINE = Pattern.compile(
            "(ssh-ed25519|ssh-rsa|ecdsa-sha2-nistp(?:256|384|521)|sk-(?:ssh-ed25519|ecdsa-sha2-nistp256)@openssh\\.com)"
                    + "[ \\t]+([A-Za-z0-9+/]{40,4000}={0,2})(?:[ \\t].*)?");

    /** Empty unless the line is one key, perhaps with a comment. Certificates and DSA keys are none. */
    public static Optional<SshKey> parse(String line) {
        Matcher key = LINE.matcher(line.strip());
        try {
            return key.matches()
                    ? Optional.of(new SshKey(
                            key.group(1),
                            Base64.getEncoder()
                                    .encodeToString(Base64.getDecoder().decode(key.group(2)))))
                    : Optional.empty();
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
    }

    /** As {@code ssh-keygen -l} prints it. */
    public String fingerprint() {
        return "SHA256:"
                + Base64.getEncoder()
                        .withoutPadding()
                        .encodeToString(
                                Hashes.sha256().digest(Base64.getDecoder().decode(encoded)));
    }

    public boolean isInHardware() {
        return type.startsWith("sk-");
    }

    @Override
    public String toString() {
        return type + " " + encoded;
    }
}
