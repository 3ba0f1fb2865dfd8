package dev.tenon.cli.accounts;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Run;
import dev.tenon.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs scripts in which {@code tenon} is the built jar, for what needs a process's umask, account or mounts. */
final class Shell {
    private final Path root;

    /** Other accounts can use the folder, and it has a temporary folder of its own, which like /tmp is sticky. */
    Shell(Path root) {
        this.root = root;
        Desk.io(() -> Files.copy(Needs.projectRoot().resolve("cli/target/tenon.jar"), root.resolve("tenon.jar")));
        Desk.io(() -> Files.writeString(root.resolve("tenon"), """
                #!/bin/sh
                exec java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -Djava.io.tmpdir='%s/tmp' -jar '%1$s/tenon.jar' "$@"
                """.formatted(root)));
        run("mkdir tmp; chmod 1777 . tmp; chmod 755 tenon tenon.jar").exits(0);
    }

    /** Stops at the first command that fails. */
    Run run(String script) {
        return run(List.of(), "alice", script);
    }

    /** As a user with a primary group of their own, and a umask that shuts everyone else out. */
    Run as(int user, String groups, String script) {
        return run(
                List.of(Needs.program("setpriv").toString(), "--reuid=" + user, "--regid=" + user, groups),
                "u" + user,
                "umask 077; mkdir -p \"$HOME\"\n" + script);
    }

    /** With mounts of its own, which go when the script ends. */
    Run withOwnMounts(String script) {
        String unshare = Needs.program("unshare").toString();
        Needs.that(Programs.run(root, unshare, "-rm", "true").code() == 0, "needs user namespaces");
        return run(List.of(unshare, "-rm"), "alice", script);
    }

    private Run run(List<String> wrapper, String designer, String script) {
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(List.of("sh", "-ec", script));
        return Programs.run(
                root,
                Map.of(
                        "PATH",
                        root + ":" + System.getenv("PATH"),
                        "HOME",
                        root.resolve("home-" + designer).toString(),
                        "TENON_USER",
                        designer),
                command);
    }

    /** One start of Java for several commands. */
    static String batch(String commands) {
        return "tenon batch <<'END'\n" + commands.strip() + "\nEND\n";
    }
}
