package dev.tenon.format.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.Uncheck;

/** Asks OpenSSH's ssh-keygen about signatures and keys. */
public final class Keygen {
    static final String PROGRAM = "ssh-keygen";
    private static final Pattern GOOD =
            Pattern.compile("(?m)^Good \"[^\"]*\" signature with \\S+ key (SHA256:[A-Za-z0-9+/]{43})\\s*$");
    private static final Pattern TOO_OLD =
            Pattern.compile("(?i)(unknown|illegal) option|unsupported operation|^usage:");

    private Keygen() {}

    /** The fingerprint of the key that made a signature of these bytes, for this purpose. Empty if it is no such signature. */
    public static Optional<String> signer(byte[] message, String signature, String namespace, Caller caller) {
        return Uncheck.get(() -> {
            try (SigningDesk desk = new SigningDesk(caller)) {
                String file = desk.put("signature", signature.getBytes(UTF_8)).toString();
                SigningDesk.Answer answer =
                        desk.run(List.of(PROGRAM, "-Y", "check-novalidate", "-n", namespace, "-s", file), message);
                if (!answer.succeeded() && TOO_OLD.matcher(answer.text()).find()) {
                    throw TenonException.badInput(
                            "no_ssh_keygen",
                            "this ssh-keygen is too old to check signatures",
                            "Install OpenSSH 8.2 or later.");
                }
                Matcher good = GOOD.matcher(answer.text());
                return answer.succeeded() && good.find() ? Optional.of(good.group(1)) : Optional.empty();
            }
        });
    }

    /** False for a key that was cut short or mistyped, with which nothing could ever be signed. */
    public static boolean isWhole(SshKey key, Caller caller) {
        return Uncheck.get(() -> {
            try (SigningDesk desk = new SigningDesk(caller)) {
                String file = desk.put("key.pub", (key + "\n").getBytes(UTF_8)).toString();
                return desk.run(List.of(PROGRAM, "-l", "-f", file), new byte[0])
                        .text()
                        .contains(key.fingerprint());
            }
        });
    }
}
