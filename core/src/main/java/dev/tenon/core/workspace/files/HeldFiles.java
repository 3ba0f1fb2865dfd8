package dev.tenon.core.workspace.files;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.disk.ProcessLock;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Finds the files that cannot be replaced or removed just now, by trying the drive in ways that change nothing. */
public final class HeldFiles {
    public static final String CODE = "file_in_use";

    private static final int LOOKS = 5;
    private static final Duration PAUSE = Duration.ofMillis(150);

    private HeldFiles() {}

    /** Waits a moment for a virus scanner, which holds each new file briefly. */
    public static void requireNone(Path root, Collection<String> paths) {
        Collection<String> held = paths;
        for (int look = 1; ; look++) {
            held =
                    Parallel.map(List.copyOf(held), path -> Optional.of(path).filter(any -> isHeld(root.resolve(path))))
                            .stream()
                            .flatMap(Optional::stream)
                            .toList();
            if (held.isEmpty()) {
                return;
            }
            if (look == LOOKS) {
                throw refusal(held);
            }
            ProcessLock.pause(PAUSE);
        }
    }

    public static boolean isHeld(Path file) {
        if (!FileStat.isFile(file)) {
            return false;
        }
        // Where a rename to the same name is carried out at all, it needs the same consent as a removal.
        if (!FileStat.UNIX && !file.toFile().renameTo(file.toFile())) {
            return true;
        }
        try {
            FileChannel.open(file, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)
                    .close();
            return false;
        } catch (AccessDeniedException readOnly) {
            return false;
        } catch (IOException e) {
            // Unix lets nobody write to a running program, but anybody replace it.
            return Disk.mayBeInUse(e) && !String.valueOf(e.getMessage()).contains("Text file busy");
        }
    }

    public static TenonException refusal(Collection<String> paths) {
        boolean one = paths.size() == 1;
        return TenonException.refused(
                CODE,
                "cannot replace or remove " + Phrases.some(paths) + ": " + (one ? "it is" : "they are")
                        + " open in another program, or protected",
                "Close " + (one ? "it" : "them") + " there, then run the command again.");
    }
}
