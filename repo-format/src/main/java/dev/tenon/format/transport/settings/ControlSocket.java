package dev.tenon.format.transport.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The socket through which OpenSSH's connections share one login, in a folder that is the designer's alone. */
public record ControlSocket(Path folder) {
    /** How long a login outlasts a command that was killed. */
    private static final int IDLE_SECONDS = 30;
    /** Ssh first binds a longer name, and then links it. */
    private static final String TRIAL = "s.0123456789abcdef";

    private static final Pattern READ = Pattern.compile("(?m)^debug1: Reading configuration data (.+?)\\r?$");

    /** Windows' OpenSSH cannot share a connection. */
    public static boolean isPossible() {
        return File.separatorChar == '/';
    }

    /** Empty if no temporary folder can hold a socket, which ssh would take for a fatal error. */
    public static Optional<ControlSocket> make() throws IOException {
        for (String parent : List.of(System.getProperty("java.io.tmpdir"), "/tmp")) {
            if (parent.matches("/[\\w/.-]*")
                    && Files.isDirectory(Path.of(parent))
                    && Files.isWritable(Path.of(parent))) {
                ControlSocket socket = new ControlSocket(Files.createTempDirectory(Path.of(parent), "tenon-ssh-"));
                if (socket.works()) {
                    return Optional.of(socket);
                }
                socket.remove();
            }
        }
        return Optional.empty();
    }

    private boolean works() {
        try (ServerSocketChannel trial = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            trial.bind(UnixDomainSocketAddress.of(folder.resolve(TRIAL)));
            Files.delete(Files.createLink(file(), folder.resolve(TRIAL)));
            return true;
        } catch (IOException | UnsupportedOperationException unfit) {
            return false;
        }
    }

    /**
     * Whether the designer has decided on sharing for this host, either way, going by what {@code ssh -G -v} printed. That
     * shows a "no" just as it shows silence, so the files that it read are looked at too.
     */
    public static boolean isDecided(String settings, String log, Path start) {
        return settings.lines().anyMatch(line -> line.matches("controlpath .*|controlmaster (?!false|no).*"))
                || READ.matcher(log).results().anyMatch(file -> decides(file.group(1), log, start));
    }

    private static boolean decides(String file, String log, Path start) {
        List<String> lines;
        try {
            lines = Files.readAllLines(start.resolve(file), ISO_8859_1);
        } catch (IOException unreadable) {
            return true;
        }
        boolean applies = true;
        for (int i = 0; i < lines.size(); i++) {
            String keyword = lines.get(i).strip().split("[\\s=]", 2)[0].toLowerCase(Locale.ROOT);
            if (keyword.equals("host") || keyword.equals("match")) {
                applies = keyword.equals("match") || log.contains(file + " line " + (i + 1) + ": Applying options");
            } else if (applies && keyword.matches("control(master|path)")) {
                return true;
            }
        }
        return false;
    }

    public List<String> options() {
        return List.of(
                "-o", "ControlMaster=auto", "-o", "ControlPath=" + file(), "-o", "ControlPersist=" + IDLE_SECONDS);
    }

    public boolean isInUse() {
        return Files.exists(file());
    }

    private Path file() {
        return folder.resolve("s");
    }

    public void remove() throws IOException {
        Files.deleteIfExists(file());
        Files.deleteIfExists(folder.resolve(TRIAL));
        Files.deleteIfExists(folder);
    }
}
