package dev.tenon.format.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.io.function.Uncheck;

/** The designer's own key, found and used as git does it. Tenon never reads it. */
public final class SigningKey {
    private static final String VARIABLE = "TENON_SIGNING_KEY";
    private static final String LITERAL = "key::";

    /** A signature, and the fingerprint of the key that made it. */
    public record Made(String signature, String fingerprint) {}

    private final Caller caller;
    private final Path folder;

    /** A relative path, and git's settings, are taken from {@code folder}. */
    public SigningKey(Caller caller, Path folder) {
        this.caller = caller;
        this.folder = folder;
    }

    /** {@code keys} are those that {@code database} knows as the designer's. A signature by any other is refused. */
    public Made sign(byte[] message, String namespace, List<SshKey> keys, String database) {
        String designer = caller.designer();
        String register = "An administrator can run 'tenon member add " + database + " "
                + (designer.matches("[\\w@.+-]+") ? designer : "DESIGNER") + " --key FILE.pub'.";
        if (keys.isEmpty()) {
            throw TenonException.refused(
                    "no_key",
                    "signing for " + database + " needs a key of " + designer + ", and it has none",
                    register);
        }
        if (keys.stream().anyMatch(SshKey::isInHardware)) {
            caller.reporter().note("touch your security key if it asks for it");
        }
        String signature = Uncheck.get(() -> sign(message, namespace, database));
        String fingerprint = Keygen.signer(message, signature, namespace, caller)
                .orElseThrow(() -> failed("the signature that came back is not valid"));
        if (keys.stream().noneMatch(key -> key.fingerprint().equals(fingerprint))) {
            throw TenonException.refused(
                    "wrong_key",
                    "your signing key " + fingerprint + " is not one that " + database + " has for " + designer,
                    "Set " + VARIABLE + " to a key that 'tenon policy " + database + "' lists for you. " + register);
        }
        return new Made(signature, fingerprint);
    }

    private String sign(byte[] message, String namespace, String database) throws IOException {
        try (SigningDesk desk = new SigningDesk(caller)) {
            String key = Optional.ofNullable(caller.environment().get(VARIABLE))
                    .filter(given -> !given.isBlank())
                    .or(() -> askGit("user.signingkey"))
                    .orElseThrow(() -> TenonException.refused(
                            "no_signing_key",
                            database + " takes only signed work, and you have named no signing key",
                            "Set " + VARIABLE
                                    + ", or git's user.signingkey, to your SSH key, such as ~/.ssh/id_ed25519."));
            String program =
                    askGit("gpg.ssh.program").map(caller.git()::fromHome).orElse(Keygen.PROGRAM);
            SigningDesk.Answer answer = desk.run(
                    List.of(
                            program,
                            "-Y",
                            "sign",
                            "-n",
                            namespace,
                            "-f",
                            file(desk, key.strip()).toString(),
                            desk.put("message", message).toString()),
                    new byte[0],
                    folder);
            if (!answer.succeeded() || !Files.exists(desk.file("message.sig"))) {
                throw failed(answer.text()
                        .lines()
                        .filter(line -> !line.startsWith("Signing file"))
                        .collect(Collectors.joining(" ")));
            }
            return Files.readString(desk.file("message.sig"))
                            .replace("\r\n", "\n")
                            .strip() + "\n";
        }
    }

    /** A public key that is written out stands for the private one in an agent. */
    private Path file(SigningDesk desk, String key) throws IOException {
        String text = key.startsWith(LITERAL) ? key.substring(LITERAL.length()) : key;
        if (SshKey.parse(text).isPresent()) {
            return desk.put("key.pub", (text + "\n").getBytes(UTF_8));
        }
        if (key.contains("\n")) {
            throw failed(VARIABLE + " must name the key's file, and not hold the key");
        }
        Path file = folder.resolve(caller.git().fromHome(key));
        if (!Files.isRegularFile(file)) {
            throw failed("your signing key is '" + key + "', and there is no such SSH key file");
        }
        return file;
    }

    private Optional<String> askGit(String setting) {
        return caller.git().value(setting).filter(value -> !value.isBlank());
    }

    private static TenonException failed(String reason) {
        return TenonException.refused(
                "cannot_sign",
                "signing failed: " + reason,
                "Set " + VARIABLE
                        + " to the file of your SSH key. If it has a passphrase and there is no terminal, load it with 'ssh-add' first.");
    }
}
