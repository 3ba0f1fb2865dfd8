package dev.tenon.format.transport.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;

/** A name and its password. */
public record Login(String user, String secret) {
    /** As HTTP's Basic scheme sends it. */
    public String basic() {
        return Base64.getEncoder().encodeToString((user + ":" + secret).getBytes(UTF_8));
    }

    @Override
    public String toString() {
        return "a login";
    }
}
