package dev.tenon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Run;
import dev.tenon.testing.Needs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Types the transcripts of the README and the two tutorials into a shell, and compares what a terminal would show. */
class DocsIT {
    private static final Pattern TRANSCRIPT = Pattern.compile("```console\n(.*?)```", Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");
    private static final Pattern FAILURE = Pattern.compile("\n(error: |warning: conflict )");
    /** With the space before it, where a long path moves to a line of its own. */
    private static final Pattern ANYTHING = Pattern.compile(" ?…");

    private static final String PROMPT = "\u0001";

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/tutorial.md", "docs/steps.md"})
    void theTranscriptIsWhatHappens(String page, @TempDir Path folder) throws IOException {
        String transcript = TRANSCRIPT
                .matcher(Files.readString(Needs.projectRoot().resolve(page)))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        List<String> steps = Stream.of(transcript.split("(?m)^\\$ ")).skip(1).toList();
        String script = steps.stream()
                .map(step -> "printf '\\001'; " + step.lines().findFirst().orElseThrow() + " || echo failed >&3\n")
                .collect(Collectors.joining("", "exec 3>&2 2>&1\n", ""));
        Map<String, String> terminal = Map.of(
                "PATH", Needs.projectRoot() + File.pathSeparator + System.getenv("PATH"),
                "TENON_JAVA_OPTS", "-Dtenon.terminals=out -Dtenon.columns=80",
                "NO_COLOR", "1");
        Programs.run(folder, Programs.launcher(), "--version").exits(0);

        Run run = Programs.run(folder, terminal, List.of("sh", "-c", script));

        List<String> shown = Stream.of(run.out().split(PROMPT, -1)).skip(1).toList();
        assertThat(shown).hasSameSizeAs(steps).hasSizeGreaterThan(5);
        for (int i = 0; i < steps.size(); i++) {
            String expected = steps.get(i).substring(steps.get(i).indexOf('\n') + 1);
            assertThat(shown.get(i))
                    .as(steps.get(i))
                    .matches(Stream.of(ANYTHING.split(expected, -1))
                            .map(text -> expected.contains("…") ? wrappedAnywhere(text) : Pattern.quote(text))
                            .collect(Collectors.joining("(?s:.*)")));
        }
        assertThat(run.err().lines())
                .as("only the commands shown to fail do")
                .hasSameSizeAs(steps.stream().filter(FAILURE.asPredicate()).toList());
    }

    @Test
    void everyLinkBetweenPagesLeadsSomewhere() throws IOException {
        Path root = Needs.projectRoot();
        try (Stream<Path> docs = Files.list(root.resolve("docs"))) {
            for (Path page : Stream.concat(Stream.of(root.resolve("README.md")), docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList()) {
                for (MatchResult link :
                        LINK.matcher(Files.readString(page)).results().toList()) {
                    Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                    assertThat(target).as("%s", page).exists();
                    if (!link.group(2).isEmpty()) {
                        assertThat(anchors(target))
                                .as("%s in %s", link.group(), page)
                                .contains(link.group(2));
                    }
                }
            }
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return HEADING.matcher(Files.readString(page))
                .results()
                .map(heading -> heading.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    /** Where a line holds a path, its length decides where the line breaks. */
    private static String wrappedAnywhere(String text) {
        return Stream.of(text.split(" ", -1)).map(Pattern::quote).collect(Collectors.joining("(?: |\n  )"));
    }
}
