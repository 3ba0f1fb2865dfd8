package dev.tenon.core.operations.signing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.tenon.core.base.text.TextFile;
import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.signing.Keygen;
import dev.tenon.format.signing.SshKey;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads public keys as people pass them on: OpenSSH's lines in any encoding, and the block that PuTTY saves. */
public final class KeyFile {
    private static final int MAX_BYTES = 64 << 10;
    private static final Pattern BLOCK =
            Pattern.compile("(?s)---- BEGIN SSH2 PUBLIC KEY ----(.*?)---- END SSH2 PUBLIC KEY ----");
    private static final String HINT =
            "Give the public half of an Ed25519, ECDSA or RSA key, such as ~/.ssh/id_ed25519.pub. 'ssh-keygen -t ed25519' makes one.";

    private KeyFile() {}

    /** {@code typed} is a file, or a key written out. */
    public static List<SshKey> read(String typed, Path folder, Caller caller) {
        List<SshKey> keys =
                SshKey.parse(typed).map(List::of).orElseGet(() -> parse(text(typed, folder, caller), typed));
        if (!keys.stream().allMatch(key -> Keygen.isWhole(key, caller))) {
            throw bad("the key in " + typed + " is incomplete or mistyped");
        }
        return keys;
    }

    private static String text(String typed, Path folder, Caller caller) {
        if (typed.contains("PRIVATE KEY")) {
            throw bad("that is a private key, which must stay with its owner");
        }

        try (InputStream in = Files.newInputStream(folder.resolve(caller.git().fromHome(typed)))) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw bad(typed + " is too large to be a public key");
            }
            return TextFile.decode(bytes, typed);
        } catch (IOException | InvalidPathException e) {
            throw bad("the file " + typed + " cannot be read").causedBy(e);
        }
    }

    private static List<SshKey> parse(String text, String source) {
        if (text.contains("PRIVATE KEY") || text.contains("PuTTY-User-Key-File")) {
            throw bad(source + " is a private key, which must stay with its owner");
        }
        Matcher block = BLOCK.matcher(text);
        List<String> lines = block.find()
                ? List.of(line(block.group(1)))
                : text.lines()
                        .filter(line -> !line.isBlank() && !line.strip().startsWith("#"))
                        .toList();
        if (lines.isEmpty()) {
            throw bad(source + " holds no key");
        }
        return lines.stream()
                .map(line ->
                        SshKey.parse(line).orElseThrow(() -> bad(source + " is not a public SSH key that can sign")))
                .toList();
    }

    /** RFC 4716 has headers, which a backslash continues, and leaves the type to the key's first bytes. */
    private static String line(String block) {
        String encoded = block.replaceAll("\\\\\\R", "")
                .lines()
                .filter(line -> !line.contains(":"))
                .map(String::strip)
                .collect(Collectors.joining());
        try {
            byte[] bytes = Base64.getDecoder().decode(encoded);
            return new String(bytes, 4, bytes[3], US_ASCII) + " " + encoded;
        } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
            return encoded;
        }
    }

    private static TenonException bad(String reason) {
        return TenonException.badInput("bad_key", reason, HINT);
    }
}
