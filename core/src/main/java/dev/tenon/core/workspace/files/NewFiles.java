package dev.tenon.core.workspace.files;

import static java.util.Objects.requireNonNull;

import dev.tenon.format.Parallel;
import dev.tenon.format.Reporter;
import dev.tenon.format.content.Content;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.disk.Disk;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** Writes stored content to files that do not exist yet. */
public final class NewFiles {
    private NewFiles() {}

    /** Writes a new file, verified but not synced. On failure the caller discards it. */
    public static void restore(Content content, FileEntry file, Path target) {
        try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.CREATE_NEW)) {
            content.restore(file, out);
            if (file.executable()) {
                DriveModes.setExecutable(target);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes new files, verified and synced. On failure the caller discards them. */
    public static void restore(Content content, Map<Path, FileEntry> files, Reporter reporter) {
        List<Path> targets = List.copyOf(files.keySet());
        AtomicInteger steps = new AtomicInteger();
        Runnable step = () -> reporter.progress("Writing files", steps.incrementAndGet() / 2, targets.size());
        Parallel.each(targets, target -> {
            restore(content, requireNonNull(files.get(target)), target);
            step.run();
        });
        Parallel.eachSyncing(targets, target -> {
            Disk.sync(target);
            step.run();
        });
    }
}
