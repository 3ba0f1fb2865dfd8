package dev.tenon.cli.commands.scripting;

import dev.tenon.cli.commands.help.HelpCommand;
import dev.tenon.cli.session.CommandTable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The words before the cursor, sorted into command, options and arguments. Unlike the parser, it never objects. */
final class Typed {
    private final CommandTable commands;
    private final List<String> arguments = new ArrayList<>();
    private final List<String> folders = new ArrayList<>();
    private final Set<String> options = new HashSet<>();
    private CommandSpec spec = new HelpCommand().model().getCommandSpec();
    private @Nullable String command;
    private @Nullable OptionSpec waiting;
    private boolean optionsEnded;

    Typed(CommandTable commands, List<String> words) {
        this.commands = commands;
        words.forEach(this::take);
    }

    private void take(String word) {
        OptionSpec option = optionsEnded ? null : spec.optionsMap().get(word.split("=", 2)[0]);
        if (option != null) {
            options.add(option.longestName());
            waiting = option.arity().max() > 0 && !word.contains("=") ? option : null;
        } else if (waiting != null) {
            if (waiting.longestName().equals("-C")) {
                folders.add(word);
            }
            waiting = waiting.arity().max() > 1 ? waiting : null;
        } else if (!optionsEnded && word.startsWith("-")) {
            optionsEnded = word.equals("--");
        } else if (command == null) {
            spec = commands.create(word)
                    .map(found -> found.model().getCommandSpec())
                    .orElseGet(CommandSpec::create);
            command = spec.name();
        } else {
            arguments.add(word);
        }
    }

    /** In its usual spelling; empty until it has been typed. */
    Optional<String> command() {
        return Optional.ofNullable(command);
    }

    CommandSpec spec() {
        return spec;
    }

    List<String> arguments() {
        return arguments;
    }

    /** The values of {@code -C}. */
    List<String> folders() {
        return folders;
    }

    boolean has(String option) {
        return options.contains(option);
    }

    /** The option whose value comes next. */
    Optional<OptionSpec> waiting() {
        return Optional.ofNullable(waiting);
    }

    boolean optionsEnded() {
        return optionsEnded;
    }

    /** Only the commands that fit are loaded. */
    Offer commands(String word) {
        return Offer.of(commands.names().stream()
                .filter(name -> name.replace('-', '_').regionMatches(true, 0, word.replace('-', '_'), 0, word.length()))
                .flatMap(name -> commands.summary(name).map(summary -> new Offer.Choice(name, summary)).stream()));
    }
}
