package dev.tenon.format.transport;

import dev.tenon.format.TenonException;
import dev.tenon.format.transport.LinkException.Kind;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Bounds every wait for the other side. Java has no time-out for name look-ups, pipes or writes to a socket, so each
 * such step runs on a thread that can be left behind.
 */
final class WaitLimit {
    private static final String VARIABLE = "TENON_TIMEOUT";
    private static final int DEFAULT_SECONDS = 60;
    private static final int BUFFER = 1 << 16;

    private final int seconds;
    private final ExecutorService threads =
            new ThreadPoolExecutor(0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), task -> {
                Thread thread = new Thread(task, "tenon-link");
                thread.setDaemon(true);
                return thread;
            });

    WaitLimit(Map<String, String> environment) {
        String given = environment.getOrDefault(VARIABLE, "").strip();
        if (!given.matches("|[1-9][0-9]{0,5}")) {
            throw TenonException.badInput(
                    "bad_setting",
                    VARIABLE + " is '" + given + "', which is not a number of seconds",
                    "Set it to a whole number from 1 to 999999, or unset it to wait " + DEFAULT_SECONDS + " seconds.");
        }
        seconds = given.isEmpty() ? DEFAULT_SECONDS : Integer.parseInt(given);
    }

    int seconds() {
        return seconds;
    }

    <T> T await(Callable<T> step) throws IOException {
        try {
            return threads.submit(step).get(seconds, TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            throw new LinkException(
                            Kind.UNREACHABLE,
                            "timed out after " + seconds + " s without an answer",
                            "Check the network, or allow more seconds with " + VARIABLE + ".")
                    .causedBy(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    /** Starts something that nobody waits for. */
    void aside(Runnable work) {
        threads.execute(work);
    }

    InputStream bound(InputStream in) {
        InputStream timed = new InputStream() {
            @Override
            public int read() throws IOException {
                return await(in::read);
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                return await(() -> in.read(bytes, offset, length));
            }
        };
        return new BufferedInputStream(timed, BUFFER);
    }

    /** The limit is on silence, so a large write goes in pieces. After one failure, the rest fail at once. */
    OutputStream bound(OutputStream out) {
        OutputStream timed = new OutputStream() {
            private boolean broken;

            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                for (int done = 0; done < length; done += BUFFER) {
                    if (broken) {
                        throw new IOException("the connection was closed");
                    }
                    broken = true;
                    int from = done;
                    await(() -> {
                        out.write(bytes, offset + from, Math.min(BUFFER, length - from));
                        out.flush();
                        return from;
                    });
                    broken = false;
                }
            }

            @Override
            public void close() throws IOException {
                if (!broken) {
                    out.close();
                }
            }
        };
        return new BufferedOutputStream(timed, BUFFER);
    }
}
