package dev.tenon.cli.commands.help;

import dev.tenon.cli.session.Subcommand;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/**
 * What a command's annotations say about it. The help screen and the manual page are two renderings of this.
 *
 * @param options the command's own, without those that every command takes
 */
public record Usage(
        String name,
        String summary,
        List<String> synopses,
        List<String> paragraphs,
        List<Item> arguments,
        List<Item> options,
        List<Item> commonOptions,
        List<String> examples) {

    private static final List<String> COMMON = List.of("--json", "-C", "--debug", "--help");

    /** An argument, which has only a label, or an option, which has names and may have a label for its value. */
    public record Item(List<String> names, String label, String meaning) {
        public String term() {
            return (String.join(", ", names) + " " + label).strip();
        }
    }

    public static Usage of(Subcommand command) {
        CommandSpec spec = command.model().getCommandSpec();
        UsageMessageSpec message = spec.usageMessage();
        List<OptionSpec> options = spec.options().stream()
                .filter(option -> !option.hidden())
                .sorted(Comparator.comparingInt(OptionSpec::order))
                .toList();
        List<OptionSpec> own =
                options.stream().filter(option -> !isCommon(option)).toList();
        List<PositionalParamSpec> arguments = spec.positionalParameters().stream()
                .filter(argument -> !argument.hidden())
                .toList();
        List<String> synopses = lines(message.customSynopsis());
        return new Usage(
                spec.name(),
                String.join(" ", lines(message.header())),
                synopses.isEmpty() ? List.of(synopsis(spec.name(), arguments, own)) : synopses,
                lines(message.description()),
                arguments.stream()
                        .map(argument -> new Item(List.of(), argument.paramLabel(), meaning(argument)))
                        .toList(),
                own.stream().map(Usage::item).toList(),
                options.stream().filter(Usage::isCommon).map(Usage::item).toList(),
                lines(message.footer()));
    }

    private static boolean isCommon(OptionSpec option) {
        return COMMON.contains(option.longestName());
    }

    private static String synopsis(String name, List<PositionalParamSpec> arguments, List<OptionSpec> options) {
        List<String> words = new ArrayList<>(List.of("tenon", name));
        for (PositionalParamSpec argument : arguments) {
            String word = argument.paramLabel() + (argument.isMultiValue() && !argument.hideParamSyntax() ? "..." : "");
            words.add(argument.arity().min() == 0 ? "[" + word + "]" : word);
        }
        options.stream()
                .filter(OptionSpec::required)
                .forEach(option -> words.add(item(option).term()));
        if (options.stream().anyMatch(option -> !option.required())) {
            words.add("[OPTIONS]");
        }
        return String.join(" ", words);
    }

    private static Item item(OptionSpec option) {
        String label = option.arity().max() == 0 ? "" : option.paramLabel();
        label += option.splitRegex().isEmpty() ? "" : option.splitRegex() + "...";
        label += option.arity().max() > 1 ? "..." : "";
        return new Item(
                names(option),
                option.arity().min() == 0 && !label.isEmpty() ? "[" + label + "]" : label,
                meaning(option));
    }

    /** An option's names, without the spellings with {@code _} that follow the paper. */
    public static List<String> names(OptionSpec option) {
        return Stream.of(option.names())
                .map(name -> name.replace('_', '-'))
                .filter(List.of(option.names())::contains)
                .distinct()
                .toList();
    }

    public static String meaning(ArgSpec argument) {
        return String.join(" ", lines(argument.description()));
    }

    /** Picocli's texts are format strings. */
    private static List<String> lines(String[] texts) {
        return Stream.of(texts)
                .flatMap(text -> text.replace("%n", "\n").replace("%%", "%").lines())
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
    }
}
