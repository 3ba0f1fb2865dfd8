package dev.tenon.cli.hosting;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Run;
import dev.tenon.format.transport.settings.Authorities;
import dev.tenon.testing.Needs;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** What the tests of remotes and upkeep share. */
final class Hosting {
    static final int MIB = 1 << 20;

    private Hosting() {}

    /** A workspace that knows no database yet, and none of this machine's git settings. */
    static Desk newcomer(Path root, String name) {
        Desk desk = new Desk(root.resolve(name), name).does("init");
        desk.environment().put("GIT_CONFIG_NOSYSTEM", "1");
        desk.environment().put("GIT_TERMINAL_PROMPT", "0");
        return desk;
    }

    static void configure(Desk desk, String key, String value) {
        Path home = Path.of(desk.environment().get("HOME"));
        Desk.io(() -> Files.createDirectories(home));
        git(home, "config", "--file", ".gitconfig", key, value).exits(0);
    }

    static Run git(Path folder, String... arguments) {
        List<String> command = new ArrayList<>(List.of("git", "-c", "user.name=eve", "-c", "user.email=eve"));
        command.addAll(List.of(arguments));
        return Programs.run(folder, Map.of(), command);
    }

    /** The error's code, of a command that must fail with this exit code. */
    static String failure(Desk desk, int exit, String line) {
        List<String> lines =
                desk.attempt("--json " + line).exits(exit).err().lines().toList();
        String error = String.join(
                "\n", lines.stream().dropWhile(text -> !text.startsWith("{")).toList());
        return Run.parse(error).at("/error/code").asText();
    }

    static byte[] noise(int seed, int size) {
        byte[] bytes = new byte[size];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    static Path script(Path file, String body) {
        Desk.io(() -> Files.createDirectories(file.getParent()));
        Desk.io(() -> Files.writeString(file, "#!/bin/sh\n" + body + "\n"));
        file.toFile().setExecutable(true);
        return file;
    }

    static List<Path> filesIn(Path folder) {
        try (Stream<Path> walk = Desk.io(() -> Files.walk(folder))) {
            return walk.filter(Files::isRegularFile).sorted().toList();
        }
    }

    static long size(Path folder) {
        return filesIn(folder).stream()
                .mapToLong(file -> file.toFile().length())
                .sum();
    }

    static int freePort() {
        return Desk.io(() -> {
            try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            }
        });
    }

    /** Makes an authority, ca.pem, and a certificate from it for a server on 127.0.0.1 that trusts it. */
    static SSLContext certify(Path root) throws Exception {
        Needs.program("openssl");
        Programs.run(root, "sh", "-ec", """
                new="openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2"
                $new -subj /CN=Company -keyout ca.key -out ca.pem
                $new -subj /CN=designs -keyout site.key -out site.pem -CA ca.pem -CAkey ca.key \\
                  -addext subjectAltName=IP:127.0.0.1
                openssl pkcs12 -export -inkey site.key -in site.pem -out site.p12 -passout pass:site
                """).exits(0);
        char[] password = "site".toCharArray();
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(root.resolve("site.p12").toFile(), password), password);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), Authorities.in(root.resolve("ca.pem")), null);
        return context;
    }

    /** Stock git with a designer's own settings, as the judge of what they mean. */
    static Run gitOf(Desk desk, Path folder, String... arguments) {
        List<String> command = new ArrayList<>(List.of("env", "-i"));
        desk.environment().forEach((name, value) -> command.add(name + "=" + value));
        command.add(Needs.program("git").toString());
        command.addAll(List.of(arguments));
        return Programs.run(folder, Map.of(), command);
    }
}
