package dev.tenon.cli.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.cli.Commands;
import dev.tenon.cli.Main;
import dev.tenon.cli.Tenon;
import dev.tenon.cli.resident.Call;
import dev.tenon.cli.resident.Client;
import dev.tenon.cli.resident.Connection;
import dev.tenon.cli.resident.Residents;
import dev.tenon.cli.session.Subcommand;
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
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import jdk.net.ExtendedSocketOptions;
import org.apache.commons.io.input.BrokenInputStream;

/**
 * The process that runs commands for client.pl, so that they need not wait for Java to start. It runs one at a time,
 * and dies with its client. That makes Ctrl-C the same kill that every command is built to survive. Only compiled code
 * and the {@link Shelf} outlive a command.
 */
public final class Resident {
    /** How long a command waits for its turn, from the start of the one before it. Then its own Java is the quicker way. */
    private static final long PATIENCE_NANOS = 250_000_000;

    /** A command that reads its input must say so. If one does not, it fails, and does not take it for empty. */
    private static final InputStream NO_INPUT =
            new BrokenInputStream(() -> new IOException("the resident process has no standard input"));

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
        Optional<Subcommand> command = Commands.ALL.create(Commands.nameIn(call.arguments()));
        if (!call.circumstances().equals(circumstances)
                || command.filter(known -> known.needsOwnProcess(call.arguments()))
                        .isPresent()
                || call.namesOwnFile()
                || !turn.take(PATIENCE_NANOS)) {
            connection.write('N', List.of());
            return;
        }
        try {
            connection.write('R', List.of(ProcessHandle.current().pid()));
            if (connection.read().isPresent()) {
                if (command.filter(Subcommand::readsAfresh).isPresent()) {
                    shelf.clear();
                }
                run(connection, call);
            }
        } finally {
            turn.giveBack();
        }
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

        int code = 1;
        try {
            code = Tenon.run(
                    Main.surroundings(
                                    call.folder(),
                                    call.environment(),
                                    NO_INPUT,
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
