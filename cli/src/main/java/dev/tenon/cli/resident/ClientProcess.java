package dev.tenon.cli.resident;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;

/** A program that the client has started for the resident process. */
final class ClientProcess extends Process {
    /** What is reported when the program's waiter was itself killed. */
    private static final int KILLED = 137;

    private final OutputStream in;
    private final InputStream out;
    private final InputStream err;
    private final BufferedReader report;
    private final CompletableFuture<Integer> status = new CompletableFuture<>();
    private long pid;
    private Optional<ProcessHandle> handle = Optional.empty();

    /** The pipes are the program's three streams, and that of its waiter. */
    ClientProcess(List<String> pipes) throws IOException {
        in = new BufferedOutputStream(new FileOutputStream(pipes.get(0)));
        out = new BufferedInputStream(new FileInputStream(pipes.get(1)));
        err = new BufferedInputStream(new FileInputStream(pipes.get(2)));
        report = new BufferedReader(new InputStreamReader(new FileInputStream(pipes.get(3)), UTF_8));
    }

    /** As spawn.pl reads it. */
    static List<String> request(ProcessBuilder builder) throws IOException {
        List<String> fields = new ArrayList<>(List.of(
                builder.directory().toString(),
                target(builder.redirectInput()),
                target(builder.redirectOutput()),
                builder.redirectErrorStream() ? "output" : target(builder.redirectError()),
                String.valueOf(builder.command().size())));
        fields.addAll(builder.command());
        builder.environment().forEach((name, value) -> Collections.addAll(fields, name, value));
        if (fields.stream().anyMatch(field -> field.contains("\0"))) {
            throw new IOException("invalid null character in command");
        }
        return fields;
    }

    private static String target(ProcessBuilder.Redirect redirect) {
        return switch (redirect.type()) {
            case PIPE -> "pipe";
            case INHERIT -> "inherit";
            case READ -> "< " + redirect.file();
            case WRITE -> "> " + redirect.file();
            case APPEND -> ">> " + redirect.file();
        };
    }

    /** Fails in the words of Java's own {@link ProcessBuilder}, which callers tell the causes apart by. */
    void awaitStart(String program) throws IOException {
        String first = String.valueOf(report.readLine());
        if (!first.matches("\\d+")) {
            IOUtils.closeQuietly(in, out, err, report);
            throw new IOException("Cannot run program \"" + program + "\": " + first);
        }
        pid = Long.parseLong(first);
        handle = ProcessHandle.of(pid);
        Thread waiting = new Thread(this::awaitEnd, "tenon-program");
        waiting.setDaemon(true);
        waiting.start();
    }

    private void awaitEnd() {
        try (report) {
            String line = report.readLine();
            status.complete(line == null ? KILLED : Integer.parseInt(line));
        } catch (IOException e) {
            status.complete(KILLED);
        }
    }

    /** Closes its pipes, at the end of the command. */
    void release() {
        IOUtils.closeQuietly(in, out, err);
    }

    @Override
    public OutputStream getOutputStream() {
        return in;
    }

    @Override
    public InputStream getInputStream() {
        return out;
    }

    @Override
    public InputStream getErrorStream() {
        return err;
    }

    @Override
    public int waitFor() {
        return status.join();
    }

    @Override
    public boolean waitFor(long timeout, TimeUnit unit) throws InterruptedException {
        try {
            status.get(timeout, unit);
            return true;
        } catch (TimeoutException | ExecutionException running) {
            return false;
        }
    }

    @Override
    public int exitValue() {
        if (isAlive()) {
            throw new IllegalThreadStateException("the program has not ended");
        }
        return status.join();
    }

    @Override
    public boolean isAlive() {
        return !status.isDone();
    }

    @Override
    public CompletableFuture<Process> onExit() {
        return status.thenApply(code -> this);
    }

    @Override
    public long pid() {
        return pid;
    }

    @Override
    public ProcessHandle toHandle() {
        return handle.orElseThrow(() -> new IllegalStateException("the program has ended"));
    }

    @Override
    public Stream<ProcessHandle> descendants() {
        return handle.stream().flatMap(ProcessHandle::descendants);
    }

    @Override
    public void destroy() {
        handle.ifPresent(ProcessHandle::destroy);
    }

    @Override
    public Process destroyForcibly() {
        handle.ifPresent(ProcessHandle::destroyForcibly);
        return this;
    }
}
