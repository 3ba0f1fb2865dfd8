package dev.tenon.cli.resident;

import dev.tenon.format.TenonException;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;

/** The resident processes of one user. There is one for each Tenon, Java, umask and so on that is in use. */
public final class Residents {
    public static final String SOCKET = ".socket";

    /** {@code idleSeconds} is 0 while it runs a command. */
    public record Report(
            long pid, String jar, long commands, long memoryBytes, long idleSeconds, boolean busy, boolean warm) {
        public List<Object> fields() {
            return List.of(pid, jar, commands, memoryBytes, idleSeconds, busy, warm);
        }

        static Report of(List<String> fields) {
            return new Report(
                    Long.parseLong(fields.get(0)),
                    fields.get(1),
                    Long.parseLong(fields.get(2)),
                    Long.parseLong(fields.get(3)),
                    Long.parseLong(fields.get(4)),
                    Boolean.parseBoolean(fields.get(5)),
                    Boolean.parseBoolean(fields.get(6)));
        }
    }

    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final Path SELF = Path.of("/proc/self");

    private final Map<String, String> environment;

    public Residents(Map<String, String> environment) {
        this.environment = environment;
    }

    public List<Report> status() {
        return ask('Q');
    }

    /** Returns once those that were idle have ended. One that is busy ends after its command. */
    public List<Report> stop() {
        return ask('K');
    }

    private List<Report> ask(char question) {
        return sockets().stream()
                .flatMap(socket -> ask(socket, question).stream())
                .toList();
    }

    private static Optional<Report> ask(Path socket, char question) {
        try (Connection connection = new Connection(SocketChannel.open(UnixDomainSocketAddress.of(socket)))) {
            AtomicBoolean tooLate = new AtomicBoolean();
            CompletableFuture<Void> limit = CompletableFuture.runAsync(
                    () -> {
                        tooLate.set(true);
                        IOUtils.closeQuietly(connection);
                    },
                    CompletableFuture.delayedExecutor(PATIENCE.toMillis(), TimeUnit.MILLISECONDS));
            connection.write(question, List.of());
            Optional<Report> report = connection.read().map(frame -> Report.of(frame.fields()));
            // One that stops keeps the connection to its end.
            connection.read();
            limit.cancel(false);
            if (report.isEmpty() && tooLate.get()) {
                throw TenonException.refused(
                        "no_answer",
                        "the resident process at " + socket + " does not answer; it may be suspended",
                        "Commands work without it. 'ps x' lists it as dev.tenon.cli.launch.Resident; resume it or kill it.");
            }
            return report;
        } catch (IOException leftByAKilledOne) {
            return Optional.empty();
        }
    }

    /** In the folder that client.pl chooses, and only if it is this user's own. */
    private List<Path> sockets() {
        if (!Files.exists(SELF.resolve("ns/mnt"))) {
            return List.of();
        }
        String runtime = environment.getOrDefault("XDG_RUNTIME_DIR", "");
        try {
            Object user = Files.getAttribute(SELF, "unix:uid");
            Path home = runtime.startsWith("/") ? Path.of(runtime, "tenon") : Path.of("/tmp/tenon-" + user);
            if (!user.equals(Files.getAttribute(home, "unix:uid", LinkOption.NOFOLLOW_LINKS))) {
                return List.of();
            }
            try (Stream<Path> files = Files.list(home)) {
                return files.filter(file -> file.toString().endsWith(SOCKET))
                        .sorted()
                        .toList();
            }
        } catch (IOException noFolder) {
            return List.of();
        }
    }
}
