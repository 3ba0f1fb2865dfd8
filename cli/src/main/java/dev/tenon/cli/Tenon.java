package dev.tenon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.cli.commands.help.HelpCommand;
import dev.tenon.cli.output.Diagnostics;
import dev.tenon.cli.output.Output;
import dev.tenon.cli.session.Session;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.cli.session.Surroundings;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.format.TenonException;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Runs one command line, and turns whatever goes wrong into a message and an exit code. */
public final class Tenon {

    /** What a shell reports for a program whose reader went away, as after {@code | head}. */
    private static final int CLOSED_PIPE = 141;

    private Tenon() {}

    public static int run(Surroundings surroundings, List<String> arguments) {
        try (Session session = new Session(surroundings, Commands.ALL)) {
            int code = run(session, surroundings.folder(), arguments);
            if (code == Subcommand.DONE) {
                session.succeeded();
            }
            return code;
        } catch (Output.Closed closed) {
            String reason = String.valueOf(closed.getMessage());
            if (reason.toLowerCase(Locale.ROOT).contains("pipe")) {
                return CLOSED_PIPE;
            }
            new PrintStream(surroundings.err(), true, UTF_8).println("error: cannot write the output: " + reason);
            return Subcommand.DATABASE;
        }
    }

    static int run(Session session, Path folder, List<String> arguments) {
        List<String> options = arguments.contains("--") ? arguments.subList(0, arguments.indexOf("--")) : arguments;
        Diagnostics diagnostics = session.diagnostics();
        diagnostics.begin(options.contains("--json"));
        try {
            Subcommand command = Commands.parse(arguments);
            int code = command.execute(session, folder, (asked, out) -> HelpCommand.describe(asked, out));
            session.out().flush();
            if (command instanceof WritingCommand) {
                session.resultGiven();
            }
            session.showNews();
            diagnostics.flush();
            return code;
        } catch (Output.Closed closed) {
            throw closed;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError thrown) {
            TenonException failure = explain(thrown);
            session.out().flush();
            diagnostics.error(failure, options.contains("--debug") ? thrown : null);
            return switch (failure.kind()) {
                case REFUSED -> Subcommand.REFUSED;
                case BAD_INPUT -> Subcommand.BAD_INPUT;
                case DATABASE -> Subcommand.DATABASE;
            };
        }
    }

    private static TenonException explain(Throwable thrown) {
        if (thrown instanceof TenonException failure) {
            return failure;
        }
        if (thrown instanceof UncheckedIOException && thrown.getCause() instanceof IOException cause) {
            String reason = cause instanceof AccessDeniedException
                    ? "permission denied: " + cause.getMessage()
                    : cause instanceof NoSuchFileException
                            ? "no such file: " + cause.getMessage()
                            : String.valueOf(cause.getMessage());
            return TenonException.database(
                    "io_error",
                    "cannot read or write: " + reason,
                    "Check free space and permissions, then run the command again.");
        }
        if (thrown instanceof InvalidPathException invalid) {
            return TenonException.badInput(
                    "bad_path",
                    "'" + invalid.getInput() + "' cannot be a path here: " + invalid.getReason(),
                    "Check its spelling.");
        }
        if (thrown instanceof OutOfMemoryError) {
            return TenonException.database(
                    "out_of_memory",
                    "the command ran out of memory",
                    "Allow more with TENON_JAVA_OPTS=-Xmx4g, and run it again.");
        }
        return TenonException.database(
                "internal_error",
                "a fault in Tenon: " + thrown,
                "Run the command again with --debug, and report what it prints.");
    }
}
