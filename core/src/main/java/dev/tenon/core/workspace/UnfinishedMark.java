package dev.tenon.core.workspace;

import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Operation;
import dev.tenon.format.catalog.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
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

    private UnfinishedMark() {}

    static void mark(Workspace workspace, String operation) {
        Uncheck.run(() -> Files.writeString(
                workspace.stateFile(FILE),
                operation + " " + ProcessHandle.current().pid() + "\n"));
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
            return Optional.of(MARK.matcher(Files.readString(workspace.stateFile(FILE))))
                    .filter(Matcher::matches)
                    .filter(mark -> ProcessHandle.of(Long.parseLong(mark.group(2)))
                            .filter(process -> !process.equals(ProcessHandle.current()))
                            // One that was killed, but that its parent has not collected, runs no program.
                            .flatMap(process -> process.info().command())
                            .isEmpty())
                    .map(mark -> mark.group(1));
        } catch (IOException absent) {
            return Optional.empty();
        }
    }
}
