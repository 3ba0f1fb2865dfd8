package dev.tenon.cli.commands.help;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Output;
import dev.tenon.cli.session.CommandTable;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.DatabaseInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "help",
        header = "List the commands, or explain one.",
        description = "The commands are grouped by task, with the everyday ones first. Given a git command, it says"
                + " what Tenon does instead.%nAn object is a part or an assembly, and each has versions of its own."
                + " Its document is objects/NAME.yaml. A version is open when its files are in your folder, the"
                + " workspace.",
        footer = {"  tenon help", "  tenon help checkin", "  tenon --version"})
public final class HelpCommand extends Subcommand {
    private static final String LIST = "'tenon help' lists the commands.";

    @Parameters(arity = "0..1", paramLabel = "COMMAND", description = "The command to explain.")
    @Nullable
    String command;

    @Option(names = "--version", description = "Print Tenon's version and the format that it writes.")
    boolean version;

    @Override
    protected void run() {
        if (version) {
            String release =
                    Objects.requireNonNullElse(getClass().getPackage().getImplementationVersion(), "unreleased");
            if (json()) {
                out().json(Json.object("version", release, "format", DatabaseInfo.FORMAT));
            } else {
                out().line("tenon ", release, " (format ", DatabaseInfo.FORMAT, ")");
            }
        } else if (command != null) {
            String name = command;
            describe(
                    session()
                            .commands()
                            .create(name)
                            .orElseThrow(() -> unknown(session().commands(), name)),
                    out());
        } else {
            new HelpScreen(out()).overview(session().commands());
        }
    }

    public static void describe(Subcommand command, Output out) {
        new HelpScreen(out).describe(Usage.of(command));
    }

    public static TenonException unknown(CommandTable commands, String name) {
        return TenonException.badInput("usage", "'" + name + "' is not a command", advice(commands, name));
    }

    /** What Tenon does for an option that git's command of this name has. */
    public static Optional<String> instead(String command, String option) {
        return Optional.ofNullable(HabitAdvice.OPTIONS.get(command + "/" + option));
    }

    /** A known habit comes first, since many are one slip away from a command that does something else. */
    private static String advice(CommandTable commands, String typed) {
        String word = typed.toLowerCase(Locale.ROOT);
        String habit = HabitAdvice.ADVICE.get(word);
        if (habit != null) {
            return habit;
        }
        List<String> begun = commands.names().stream()
                .filter(name -> word.length() > 1 && name.startsWith(word))
                .toList();
        if (!begun.isEmpty()) {
            return "Did you mean '" + String.join("' or '", begun) + "'? " + LIST;
        }
        List<String> known = new ArrayList<>(commands.names());
        known.addAll(HabitAdvice.ADVICE.keySet());
        return Spelling.closest(word, known)
                .map(meant -> HabitAdvice.ADVICE.getOrDefault(meant, "Did you mean '" + meant + "'? " + LIST))
                .orElse(LIST);
    }
}
