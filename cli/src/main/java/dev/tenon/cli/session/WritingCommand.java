package dev.tenon.cli.session;

import dev.tenon.core.workspace.Change;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A command that changes a database, and so takes a message. */
public abstract class WritingCommand extends Subcommand {
    @Option(
            names = {"-m", "--message"},
            paramLabel = "MESSAGE",
            order = 99,
            description = "Say why, for the history.")
    String message = "";

    protected final String why() {
        return message;
    }

    /** Runs a private operation under this command's name. */
    protected final <T> T change(Function<Change, T> operation) {
        return workspace().change(getClass().getAnnotation(Command.class).name(), message, operation);
    }
}
