package dev.tenon.cli.testing;

import dev.tenon.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Real SSH keys for a test's designers, in a folder beside their workspaces. */
public record KeyRing(Path folder) {
    public KeyRing(Team team) {
        this(team.root().resolve("keys"));
    }

    /** The private key's file. It is made when first asked for. */
    public Path key(String name, String type) {
        Path file = folder.resolve(name);
        if (!Files.exists(file)) {
            Desk.io(() -> Files.createDirectories(folder));
            List<String> command = new ArrayList<>(
                    List.of(Needs.program("ssh-keygen").toString(), "-q", "-N", "", "-t", type, "-f", name));
            command.addAll(type.equals("rsa") ? List.of("-b", "2048") : List.of());
            Programs.run(folder, Map.of(), command).exits(0);
        }
        return file;
    }

    /** OpenSSH uses no key that others can read. */
    static void keepPrivate(Path key) {
        Desk.io(() -> Files.setPosixFilePermissions(key, PosixFilePermissions.fromString("rw-------")));
    }

    public Path key(String name) {
        return key(name, "ed25519");
    }

    /** The option of 'member' that names the key. */
    public String option(String name) {
        return " --key " + key(name) + ".pub";
    }

    public Desk signsWith(Desk desk, String name) {
        desk.environment().put("TENON_SIGNING_KEY", key(name).toString());
        desk.environment().put("GIT_CONFIG_NOSYSTEM", "1");
        return desk;
    }

    /** As OpenSSH says it. */
    public String fingerprint(String name) {
        return Programs.run(folder, "ssh-keygen", "-l", "-f", key(name) + ".pub")
                .exits(0)
                .out()
                .split(" ")[1];
    }

    /** A signature that stock ssh-keygen makes. */
    public String sign(String name, String namespace, String text) {
        Desk.io(() -> Files.writeString(folder.resolve("text"), text));
        return Programs.run(folder, "sh", "-c", "ssh-keygen -Y sign -n " + namespace + " -f " + key(name) + " < text")
                .exits(0)
                .out();
    }
}
