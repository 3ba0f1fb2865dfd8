package dev.tenon.format.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.Processes;
import dev.tenon.format.transport.LinkException.Kind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A running ssh or git, with the designer's environment. It does not outlive its use. */
final class Program implements Exchange {
    private static final int MAX_REMARKS = 16 << 10;
    private static final int GRACE_MILLIS = 1000;

    /** Inside a git hook these would point the program at another repository. */
    private static final List<String> REDIRECTING = List.of(
            "GIT_DIR",
            "GIT_WORK_TREE",
            "GIT_COMMON_DIR",
            "GIT_INDEX_FILE",
            "GIT_NAMESPACE",
            "GIT_OBJECT_DIRECTORY",
            "GIT_ALTERNATE_OBJECT_DIRECTORIES",
            "GIT_QUARANTINE_PATH");

    private final Process process;
    private final InputStream in;
    private final OutputStream out;
    private final ByteArrayOutputStream remarks = new ByteArrayOutputStream();
    private final CountDownLatch silent = new CountDownLatch(1);

    Program(
            List<String> command,
            Path folder,
            Map<String, String> environment,
            Processes.Starter starter,
            WaitLimit patience)
            throws IOException {
        ProcessBuilder builder = Processes.builder(command, folder, environment);
        REDIRECTING.forEach(builder.environment()::remove);
        try {
            process = starter.start(builder);
        } catch (IOException e) {
            throw new LinkException(
                            Kind.UNREACHABLE,
                            "the program " + command.get(0) + " cannot be started",
                            "Install it, or put it on the PATH.")
                    .causedBy(e);
        }
        in = patience.bound(process.getInputStream());
        out = patience.bound(process.getOutputStream());
        patience.aside(this::collectRemarks);
    }

    private void collectRemarks() {
        try (InputStream errors = process.getErrorStream()) {
            byte[] buffer = new byte[1024];
            for (int count = errors.read(buffer); count >= 0; count = errors.read(buffer)) {
                if (remarks.size() < MAX_REMARKS) {
                    remarks.write(buffer, 0, count);
                }
            }
        } catch (IOException ended) {
            // What it had said by then is kept.
        } finally {
            silent.countDown();
        }
    }

    @Override
    public InputStream in() {
        return in;
    }

    @Override
    public OutputStream out() {
        return out;
    }

    @Override
    public String remarks() {
        await(() -> silent.await(GRACE_MILLIS, TimeUnit.MILLISECONDS));
        return remarks.toString(UTF_8);
    }

    @Override
    public void close() {
        try {
            out.close();
        } catch (IOException gone) {
            // It has ended already.
        }
        if (!await(() -> process.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS))) {
            // Through handles, since Process.destroy also closes the streams and so waits for a blocked writer.
            List<ProcessHandle> children = process.descendants().toList();
            process.toHandle().destroy();
            children.forEach(ProcessHandle::destroy);
        }
    }

    private interface Wait {
        boolean ended() throws InterruptedException;
    }

    private static boolean await(Wait wait) {
        try {
            return wait.ended();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
