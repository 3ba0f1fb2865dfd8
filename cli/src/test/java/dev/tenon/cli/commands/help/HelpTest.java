package dev.tenon.cli.commands.help;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.Commands;
import dev.tenon.cli.arguments.ShellWords;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.cli.testing.Desk;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class HelpTest {
    private Desk desk;

    @BeforeEach
    void sitOutsideAnyWorkspace(@TempDir Path folder) {
        desk = new Desk(folder, "alice");
    }

    static Stream<String> commands() {
        return Manual.usages().stream().map(Usage::name);
    }

    /** The words of the call of Tenon in a line of shell, which may stand in a pipeline or a substitution. */
    private static List<String> call(String example) {
        String line = example.replaceFirst("^.*?[$<]\\((tenon .*)\\)\"?$", "$1");
        return ShellWords.split(line).orElseThrow().stream()
                .dropWhile(word -> !word.equals("tenon"))
                .skip(1)
                .takeWhile(word -> !word.matches("[|<>].*|&&"))
                .toList();
    }

    @Test
    void everyNameInTheTableHasItsClass() {
        assertThat(commands()).containsExactlyElementsOf(Commands.ALL.names());
    }

    @Test
    void theOverviewStartsWithEverydayWorkAndFitsATerminal() {
        String overview = desk.onTerminal("help");

        assertThat(overview).containsSubsequence("Everyday work", "  status ", "  checkin ", "Set up", "  init ");
        assertThat(overview.lines()).allMatch(line -> line.length() <= 80);
        assertThat(List.of(desk.out(""), desk.out("--help"))).containsOnly(overview.stripTrailing());
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandExplainsItselfWithinEightyColumns(String name) {
        Usage usage = Usage.of(Commands.ALL.create(name).orElseThrow());
        String help = desk.out("help " + name);

        assertThat(usage.summary()).endsWith(".").hasSizeLessThan(62);
        assertThat(Stream.concat(usage.arguments().stream(), usage.options().stream()))
                .allSatisfy(item -> {
                    assertThat(item.meaning()).isNotBlank();
                    assertThat(help).contains(item.term());
                    assertThat(item.label()).doesNotContain("<");
                });
        assertThat(help.lines()).allMatch(line -> line.length() <= 80);
        assertThat(desk.out(name + " --help")).isEqualTo(help);
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandHasExamplesAndEachParses(String name) {
        Subcommand command = Commands.ALL.create(name).orElseThrow();

        assertThat(Usage.of(command).examples().stream().map(example -> Commands.parse(call(example))))
                .hasAtLeastOneElementOfType(command.getClass());
    }

    @Test
    void aLongExampleIsBrokenOutsideItsQuotes() {
        assertThat(Examples.folded("tenon annotate wing 'one two three' --json", 30, " "))
                .isEqualTo("tenon annotate wing \\\n     'one two three' --json");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            chekin wheel        | Did you mean 'checkin'?
            stauts              | Did you mean 'status'?
            help improt         | Did you mean 'import'?
            where               | Did you mean 'where-used'?
            comit               | Did you mean 'commit'?
            commit --amend      | tenon undo
            pull origin main    | no branches to name
            push origin main    | no branches to name
            help branch         | tenon derive
            reset --hard        | tenon undo
            xyzzy               | 'tenon help' lists the commands.
            status --jsno       | Did you mean '--json'?
            """)
    void aWrongWordGetsAdvice(String line, String advice) {
        assertThat(desk.attempt(line).exits(2).err()).contains(advice);
    }

    @Test
    void noHabitIsACommandAndAllAdviceCanBeTyped() {
        assertThat(HabitAdvice.ADVICE.keySet()).doesNotContainAnyElementsOf(Commands.ALL.names());
        assertThat(Pattern.compile("'(tenon [^']*)'")
                        .matcher(String.join("\n", HabitAdvice.ADVICE.values()))
                        .results()
                        .map(found -> Commands.parse(call(found.group(1)))))
                .hasSizeGreaterThan(HabitAdvice.ADVICE.size());
    }
}
