package dev.tenon.core.workspace;

import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Operation;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.git.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.Uncheck;

/**
 * Remembers the last operation until its command has given its result. A designer who saw no result runs the command
 * again, and that must finish the operation, not make a second version.
 */
public final class UnfinishedMark {
    private static final String FILE = "unfinished";
    private static final Pattern MARK = Pattern.compile("([0-9a-f]+) (\\d{1,18})\n");

    /** Stands in a mark for the process of a command that has ended without its result. */
    private static final long NO_PROCESS = 0;

    /** The last operation of each command that is running in this process, which one process id cannot tell apart. */
    private static final Map<Store, String> RUNNING = new ConcurrentHashMap<>();

    private UnfinishedMark() {}

    static void mark(Workspace workspace, String operation) {
        RUNNING.put(workspace.database().store(), operation);
        Uncheck.run(() -> write(
                workspace.stateFile(FILE), operation, ProcessHandle.current().pid()));
    }

    private static void write(Path file, String operation, long process) throws IOException {
        Files.writeString(file, operation + " " + process + "\n");
    }

    /** For when a command ends. Its process may live on, and must not be taken for the command. */
    static void leave(WorkspaceFolder folder) {
        String own = RUNNING.remove(folder.store());
        Path file = folder.root().resolve(WorkingFiles.STATE).resolve(FILE);
        try {
            if (own != null && Files.exists(file) && Files.readString(file).startsWith(own)) {
                write(file, own, NO_PROCESS);
            }
        } catch (IOException stays) {
            // It counts as finished once this process has ended.
        }
    }

    /** For when a command that writes has given its result. */
    public static void clear(Workspace workspace) {
        try {
            if (operation(workspace).isPresent()) {
                Files.deleteIfExists(workspace.stateFile(FILE));
            }
        } catch (IOException stays) {
            // The work is done, and the next operation overwrites the mark.
        }
    }

    /** The open version of an object, if the last operation made it for this command, which was then cut short. */
    public static Optional<Version> madeBy(String command, Change change, String name) {
        Operation last = change.catalog().lastOperation();
        if (!last.command().equals(command) || !operation(change.workspace()).equals(Optional.of(last.id()))) {
            return Optional.empty();
        }
        Catalog before = last.previous().orElseThrow().result();
        return change.openVersions()
                .of(name)
                .filter(open -> open.isTransient()
                        && before.version(name, open.number()).isEmpty());
    }

    /** A command that is still running will give its result itself. */
    private static Optional<String> operation(Workspace workspace) {
        try {
            Matcher mark = MARK.matcher(Files.readString(workspace.stateFile(FILE)));
            return mark.matches() && !isAnotherRunning(workspace, mark.group(1), Long.parseLong(mark.group(2)))
                    ? Optional.of(mark.group(1))
                    : Optional.empty();
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    private static boolean isAnotherRunning(Workspace workspace, String operation, long process) {
        if (process == ProcessHandle.current().pid()) {
            return RUNNING.containsValue(operation)
                    && !operation.equals(RUNNING.get(workspace.database().store()));
        }
        // One that was killed, but that its parent has not collected, runs no program.
        return process != NO_PROCESS
                && ProcessHandle.of(process)
                        .flatMap(other -> other.info().command())
                        .isPresent();
    }
}
