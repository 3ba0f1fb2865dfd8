package dev.tenon.cli.resident;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A socket to or from the resident process. It carries frames: a letter, a length of four bytes, and then bytes, or
 * fields with a zero between them.
 *
 * <pre>
 * client                                resident
 * C  the call ({@link Call})            R  its process id, if it is ready; N if the command needs its own Java
 * G  go ahead                           1, 2  bytes for a stream; P  a program to start
 * A  why that failed, or nothing        X  the exit code
 * Q  how are you; K  stop               A  the answer
 * </pre>
 */
public final class Connection implements Closeable {
    /** More than the arguments and environment that Linux passes to a program. */
    private static final int MAX_FRAME = 16 << 20;

    private static final int HEAD = 5;

    public record Frame(char kind, List<String> fields) {}

    private final SocketChannel channel;

    public Connection(SocketChannel channel) {
        this.channel = channel;
    }

    /** Empty once the other side has gone. */
    public Optional<Frame> read() {
        try {
            ByteBuffer head = fill(HEAD);
            int length = head.getInt(1);
            if (length < 0 || length > MAX_FRAME) {
                return Optional.empty();
            }
            return Optional.of(new Frame(
                    (char) head.get(0), List.of(new String(fill(length).array(), UTF_8).split("\0", -1))));
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    private ByteBuffer fill(int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer) < 0) {
                throw new EOFException();
            }
        }
        return buffer;
    }

    public void write(char kind, List<?> fields) throws IOException {
        write(
                kind,
                ByteBuffer.wrap(fields.stream()
                        .map(Object::toString)
                        .collect(Collectors.joining("\0"))
                        .getBytes(UTF_8)));
    }

    void write(char kind, ByteBuffer bytes) throws IOException {
        ByteBuffer frame = ByteBuffer.allocate(HEAD + bytes.remaining());
        frame.put((byte) kind).putInt(bytes.remaining()).put(bytes).flip();
        while (frame.hasRemaining()) {
            channel.write(frame);
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
