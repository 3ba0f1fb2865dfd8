package dev.tenon.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.UUID;

/** SHA-256 as lower-case hexadecimal, and random ids. */
public final class Hashes {
    /** Looking one up costs more than hashing a name. */
    private static final ThreadLocal<MessageDigest> SHA256 = ThreadLocal.withInitial(Hashes::sha256);

    private Hashes() {}

    public static MessageDigest sha256() {
        return digest("SHA-256");
    }

    public static String sha256(byte[] bytes) {
        return hex(SHA256.get().digest(bytes));
    }

    public static String sha256(String text) {
        return sha256(text.getBytes(UTF_8));
    }

    public static MessageDigest sha1() {
        return digest("SHA-1");
    }

    public static String hex(byte[] bytes) {
        return HexFormat.of().formatHex(bytes);
    }

    /** Thirty-two random hexadecimal digits. */
    public static String randomId() {
        return UUID.randomUUID().toString().replace("-", "");
    }

    private static MessageDigest digest(String algorithm) {
        try {
            return MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has " + algorithm, e);
        }
    }
}
