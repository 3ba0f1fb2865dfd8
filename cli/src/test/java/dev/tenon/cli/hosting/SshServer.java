package dev.tenon.cli.hosting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Programs;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** OpenSSH's server on loopback, with keys of its own, and a client configuration that knows it as "designs". */
final class SshServer implements AutoCloseable {
    final int port = Hosting.freePort();

    private final Path folder;
    private final Process process;

    SshServer(Path folder) throws IOException, InterruptedException {
        this.folder = folder;
        Path sshd = Needs.program("sshd");
        for (String key : List.of("host", "designer", "stranger")) {
            Programs.run(folder, "ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", key)
                    .exits(0);
        }
        if (System.getProperty("user.name").equals("root")) {
            // Started by root, sshd needs the empty folder that its service would have made.
            Files.createDirectories(Path.of("/run/sshd"));
        }
        Files.writeString(folder.resolve("sshd_config"), """
                ListenAddress 127.0.0.1:%d
                HostKey %s/host
                AuthorizedKeysFile %2$s/designer.pub
                PidFile none
                StrictModes no
                UsePAM no
                PasswordAuthentication no
                KbdInteractiveAuthentication no
                PermitUserRC no
                AcceptEnv GIT_PROTOCOL
                LogLevel VERBOSE
                """.formatted(port, folder));
        Files.writeString(folder.resolve("known"), "designs " + Files.readString(folder.resolve("host.pub")));
        Files.writeString(folder.resolve("config"), """
                Host designs
                  Port %d
                Host *
                  HostName 127.0.0.1
                  HostKeyAlias designs
                  UserKnownHostsFile %s/known
                  GlobalKnownHostsFile /dev/null
                  IdentityFile %2$s/none
                  KexAlgorithms curve25519-sha256
                  BatchMode yes
                """.formatted(port, folder));
        process = new ProcessBuilder(sshd.toString(), "-D", "-e", "-f", folder + "/sshd_config")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        for (int i = 0; i < 500 && process.isAlive() && !log().contains("listening"); i++) {
            Thread.sleep(20);
        }
        assertThat(log()).contains("listening");
    }

    /** A command line for ssh that holds no key. */
    String client() {
        return Needs.program("ssh") + " -F " + folder.resolve("config");
    }

    String client(String key) {
        return client() + " -i " + key(key);
    }

    Path key(String name) {
        return folder.resolve(name);
    }

    long logins() throws IOException {
        return log().lines().filter(line -> line.contains("Accepted publickey")).count();
    }

    /** How often git was started, which may happen several times under one login. */
    long sessions() throws IOException {
        return log().lines().filter(line -> line.contains("Starting session")).count();
    }

    private String log() throws IOException {
        return Files.readString(folder.resolve("log"));
    }

    @Override
    public void close() {
        process.destroy();
    }
}
