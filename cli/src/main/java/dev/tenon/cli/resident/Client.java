package dev.tenon.cli.resident;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** The caller's side of a command that runs in the resident process: its streams, and the programs that it starts. */
public final class Client {
    private static final int MAX_WRITE = 64 << 10;

    private final Connection connection;
    private final long pid;
    private final BlockingQueue<Connection.Frame> answers = new LinkedBlockingQueue<>();

    private final Queue<ClientProcess> started = new ConcurrentLinkedQueue<>();

    public Client(Connection connection, long pid) {
        this.connection = connection;
        this.pid = pid;
    }

    /** Returns when the client has gone. */
    public void listen() {
        for (Optional<Connection.Frame> frame = connection.read(); frame.isPresent(); frame = connection.read()) {
            answers.add(frame.get());
        }
    }

    /** A write returns only once the client has made it, so that a command knows whether its result was given. */
    public OutputStream stream(char number) {
        return new OutputStream() {
            @Override
            public void write(int one) throws IOException {
                write(new byte[] {(byte) one}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                for (int done = 0; done < length; done += MAX_WRITE) {
                    synchronized (Client.this) {
                        connection.write(
                                number, ByteBuffer.wrap(bytes, offset + done, Math.min(MAX_WRITE, length - done)));
                        answer();
                    }
                }
            }
        };
    }

    /** Has the client start a program, which can then ask at the caller's terminal. */
    public Process start(ProcessBuilder builder) throws IOException {
        List<String> request = ClientProcess.request(builder);
        ClientProcess process;
        synchronized (this) {
            connection.write('P', request);
            List<String> pipes = answer();
            try {
                process = new ClientProcess(pipes.stream()
                        .map(number -> "/proc/" + pid + "/fd/" + number)
                        .toList());
            } finally {
                connection.write('A', List.of());
                answer();
            }
        }
        started.add(process);
        process.awaitStart(builder.command().get(0));
        return process;
    }

    /** Closes the pipes of the programs that the command started. */
    public void release() {
        started.forEach(ClientProcess::release);
    }

    private List<String> answer() throws IOException {
        try {
            List<String> fields = answers.take().fields();
            if (!fields.get(0).isEmpty()) {
                throw new IOException(fields.get(0));
            }
            return fields.subList(1, fields.size());
        } catch (InterruptedException e) {
            // The answer would be taken for that of the next request.
            List<String> late = answer();
            Thread.currentThread().interrupt();
            return late;
        }
    }
}
