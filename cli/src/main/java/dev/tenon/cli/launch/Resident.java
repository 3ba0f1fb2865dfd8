package dev.tenon.cli.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.cli.Commands;
import dev.tenon.cli.Main;
import dev.tenon.cli.Tenon;
import dev.tenon.cli.resident.Call;
import dev.tenon.cli.resident.Client;
import dev.tenon.cli.resident.Connection;
import dev.tenon.cli.resident.Residents;
import dev.tenon.core.workspace.Shelf;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.security.Security;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import jdk.net.ExtendedSocketOptions;

/**
 * The process that runs commands for client.pl, so that they need not wait for Java to start. It runs one at a time,
 * and dies with its client. That makes Ctrl-C the same kill that every command is built to survive. Nothing of a
 * workspace outlives a command here; only the compiled code does.
 */
public final class Resident {
    /** How long a command waits for its turn, from the start of the one before it. Then its own Java is the quicker way. */
    private static final long PATIENCE_NANOS = 250_000_000;

    /** These vouch for what is on the disk. */
    private static final Set<String> READ_AFRESH = Set.of("fsck", "gc", "backup");

    private final String circumstances;
    private final Path jar = Path.of(System.getProperty("java.class.path"));
    private final Path socket;
    private final Footing footing;
    private final Turn turn = new Turn();
    private final Shelf shelf = new Shelf(3);
    private final Housekeeping housekeeping;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    private Resident(String name, String circumstances) {
        this.circumstances = circumstances;
        socket = Path.of(name + Residents.SOCKET);
        footing = new Footing(jar, socket);
        housekeeping = new Housekeeping(turn, footing, shelf, Path.of(name + ".practice"));
    }

    /** Takes the path of its files without their endings, and the circumstances that it was started in. */
    public static void main(String[] arguments) throws IOException {
        Main.prepare();
        // A laptop changes networks.
        Security.setProperty("networkaddress.cache.ttl", "0");
        Security.setProperty("networkaddress.cache.negative.ttl", "0");
        Path socket = Path.of(arguments[0] + Residents.SOCKET);
        Files.deleteIfExists(socket);
        try (ServerSocketChannel server =
                ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(socket), 1024)) {
            Files.writeString(Path.of(arguments[0] + ".lock"), "");
            new Resident(arguments[0], arguments[1]).serve(server);
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }

    private void serve(ServerSocketChannel server) throws IOException {
        UserPrincipal owner = Files.getOwner(socket);
        threads.execute(() -> {
            try {
                housekeeping.run();
            } finally {
                end();
            }
        });
        while (true) {
            SocketChannel channel = server.accept();
            if (channel.getOption(ExtendedSocketOptions.SO_PEERCRED).user().equals(owner)) {
                threads.execute(() -> answer(new Connection(channel)));
            } else {
                channel.close();
            }
        }
    }

    private void answer(Connection connection) {
        try (connection) {
            Connection.Frame frame = connection.read().orElseThrow(EOFException::new);
            if (frame.kind() == 'C') {
                offer(connection, Call.of(frame.fields()));
                return;
            }
            boolean busy = turn.isTaken();
            connection.write(
                    'A',
                    new Residents.Report(
                                    ProcessHandle.current().pid(),
                                    jar.toString(),
                                    turn.count(),
                                    Heap.residentSize(),
                                    turn.idle().toSeconds(),
                                    busy,
                                    housekeeping.isWarm())
                            .fields());
            if (frame.kind() == 'K') {
                if (busy) {
                    connection.close();
                }
                end();
            }
        } catch (IOException gone) {
            // The client runs its command itself.
        }
    }

    private void offer(Connection connection, Call call) throws IOException {
        if (!footing.holds()) {
            end();
        }
        if (!call.circumstances().equals(circumstances) || needsOwnJava(call) || !turn.take(PATIENCE_NANOS)) {
            connection.write('N', List.of());
            return;
        }
        try {
            connection.write('R', List.of(ProcessHandle.current().pid()));
            if (connection.read().isPresent()) {
                run(connection, call);
            }
        } finally {
            turn.giveBack();
        }
    }

    /** These read standard input, or run for long. */
    private static boolean needsOwnJava(Call call) {
        return Set.of("batch", "guard").contains(Commands.nameIn(call.arguments()))
                || call.arguments().stream().anyMatch(word -> word.startsWith("--watch"))
                || call.namesOwnFile();
    }

    private void run(Connection connection, Call call) throws IOException {
        Client client = new Client(connection, call.client());
        AtomicBoolean running = new AtomicBoolean(true);
        CompletableFuture<Void> gone = CompletableFuture.runAsync(
                () -> {
                    client.listen();
                    if (running.get()) {
                        Runtime.getRuntime().halt(1);
                    }
                },
                threads);
        turn.counted();
        if (READ_AFRESH.contains(Commands.nameIn(call.arguments()))) {
            shelf.clear();
        }
        int code = 1;
        try {
            code = Tenon.run(
                    Main.surroundings(
                                    call.folder(),
                                    call.environment(),
                                    InputStream.nullInputStream(),
                                    client.stream('1'),
                                    client.stream('2'),
                                    Main.screen(call.terminals(), call.columns()))
                            .with(client::start, shelf),
                    call.arguments());
        } catch (RuntimeException | Error fault) {
            fault.printStackTrace(new PrintStream(client.stream('2'), true, UTF_8));
            threads.execute(this::end);
        }
        client.release();
        running.set(false);
        connection.write('X', List.of(code));
        // Until the client has gone, its Ctrl-C could still strike the next command.
        gone.join();
    }

    /** Lets the running command finish. Those that wait are sent away, and run in a Java of their own. */
    private void end() {
        turn.close();
        housekeeping.leave();
        if (footing.holds()) {
            socket.toFile().delete();
        }
        Runtime.getRuntime().halt(0);
    }
}
