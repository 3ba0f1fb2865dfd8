package dev.tenon.cli.commands.scripting;

import dev.tenon.cli.commands.help.Usage;
import dev.tenon.cli.session.Session;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.TenonException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;

/** Works out what could stand at the end of a half-typed command line. It never uses the network. */
final class Completer {
    private final Session session;
    private final Path folder;

    Completer(Session session, Path folder) {
        this.session = session;
        this.folder = folder;
    }

    /** {@code words} has no quotes left. It starts with the program, and ends with the word at the cursor. */
    Offer complete(List<String> words) {
        if (words.size() < 2) {
            return Offer.NOTHING;
        }
        String word = words.get(words.size() - 1);
        if (words.get(words.size() - 2).matches("[0-9&]?(<|>>?)")) {
            return Offer.FILES;
        }
        try {
            return complete(new Typed(session.commands(), words.subList(1, words.size() - 1)), word);
        } catch (TenonException | UncheckedIOException | InvalidPathException noAnswer) {
            // Such as outside a workspace. The command itself will say what is wrong.
            return Offer.NOTHING;
        }
    }

    private Offer complete(Typed typed, String word) {
        Expectations expected = new Expectations(typed, new Vocabulary(() -> workspace(typed)));
        OptionSpec waiting = typed.waiting().orElse(null);
        if (waiting != null && !(waiting.arity().min() == 0 && word.startsWith("-"))) {
            return value(expected, waiting, word, 0);
        }
        if (word.startsWith("-") && !typed.optionsEnded()) {
            int equals = word.indexOf('=');
            OptionSpec option = equals < 0 ? null : typed.spec().optionsMap().get(word.substring(0, equals));
            return option == null ? options(typed).startingWith(word) : value(expected, option, word, equals + 1);
        }
        if (typed.command().isEmpty()) {
            return typed.commands(word);
        }
        return expected.argument(word)
                .only(choice -> typed.optionsEnded() || !choice.startsWith("-"))
                .startingWith(word);
    }

    /** The value starts at {@code from}, or in a list after the last comma. */
    private static Offer value(Expectations expected, OptionSpec option, String word, int from) {
        int start = option.splitRegex().equals(",") ? Math.max(from, word.lastIndexOf(',') + 1) : from;
        String value = word.substring(start);
        return expected.value(option, value).startingWith(value).map(choice -> word.substring(0, start) + choice);
    }

    private static Offer options(Typed typed) {
        return Offer.of(typed.spec().options().stream()
                .filter(option -> !option.hidden())
                .flatMap(option ->
                        Usage.names(option).stream().map(name -> new Offer.Choice(name, Usage.meaning(option)))));
    }

    private Workspace workspace(Typed typed) {
        String home = session.surroundings().environment().getOrDefault("HOME", "~");
        Path start = folder;
        for (String path : typed.folders()) {
            start = start.resolve(path.equals("~") || path.startsWith("~/") ? home + path.substring(1) : path);
        }
        return session.workspace(start.normalize());
    }
}
