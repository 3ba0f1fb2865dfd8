package dev.tenon.format.disk;

import dev.tenon.format.TenonException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells a failure of a disk from one of the network, which Java and JGit report alike. */
public final class DiskFault {
    /** Their own failures have no type of their own, and words in the system's language. */
    private static final Pattern FILE_CLASSES = Pattern.compile(
            "java\\.io\\.(File|RandomAccessFile|FileInputStream|FileOutputStream|\\w+FileSystem)|sun\\.nio\\.ch\\.\\w*File\\w+");

    private DiskFault() {}

    /** The failure of a file that lies at the bottom of this one. */
    private static Optional<IOException> behind(Throwable failure) {
        Throwable cause = failure.getCause();
        if (cause != null) {
            return behind(cause);
        }
        List<String> callers = Stream.of(failure.getStackTrace())
                .map(StackTraceElement::getClassName)
                .toList();
        // Sockets and pipes are files to Java too, and WaitLimit is the one way to the pipes.
        boolean isFile = failure instanceof FileSystemException
                || failure instanceof FileNotFoundException
                || (!callers.isEmpty()
                        && FILE_CLASSES.matcher(callers.get(0)).matches()
                        && callers.stream()
                                .noneMatch(
                                        name -> name.matches("java\\.lang\\.Process.*|.*Socket.*|.*\\.WaitLimit.*")));
        return isFile && failure instanceof IOException fault ? Optional.of(fault) : Optional.empty();
    }

    /** The error for a designer. Empty if no disk failed, or if {@code shared} is merely closed to this designer. */
    public static Optional<TenonException> explain(Throwable failure, Optional<Path> shared) {
        return behind(failure).flatMap(fault -> {
            String reason = (fault instanceof AccessDeniedException
                            ? "permission denied: "
                            : fault instanceof NoSuchFileException ? "no such file: " : "")
                    + fault.getMessage();
            boolean isClosed = reason.matches("(?is).*(permission denied|read-only file system).*")
                    && shared.filter(folder -> leadsTo(fault, folder)).isPresent();
            return isClosed
                    ? Optional.empty()
                    : Optional.of(TenonException.database(
                                    "io_error",
                                    "cannot read or write: " + reason,
                                    "Check free space and permissions, then run the command again.")
                            .causedBy(failure));
        });
    }

    private static boolean leadsTo(IOException fault, Path folder) {
        return String.valueOf(fault.getMessage()).contains(folder.toString())
                || (fault instanceof FileSystemException named
                        && named.getFile() != null
                        && folder.startsWith(named.getFile()));
    }
}
