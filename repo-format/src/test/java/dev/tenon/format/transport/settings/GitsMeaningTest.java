package dev.tenon.format.transport.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.format.GitConfig;
import dev.tenon.format.Processes;
import dev.tenon.format.git.Store;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.io.FileUtils;

/** Stock git and the shell are the judges. */
class GitsMeaningTest {
    private static final Path HOME = Path.of("/no/home");

    private static String run(Map<String, String> environment, List<String> command) throws IOException {
        try (InputStream out =
                Processes.builder(command, Path.of("/"), environment).start().getInputStream()) {
            return new String(out.readAllBytes(), UTF_8);
        }
    }

    @Provide
    Arbitrary<List<List<String>>> rules() {
        return Combinators.combine(
                        Arbitraries.of("https://a.b/", "Git@c:", "/srv/"),
                        Arbitraries.of("insteadOf", "pushInsteadOf"),
                        Arbitraries.of("work:", "work:team", "work:team/", "Work:", "other:"))
                .as((base, key, start) -> List.of("url." + base + "." + key, start))
                .list()
                .ofMaxSize(6);
    }

    @Property(tries = 40, seed = "19")
    void urlsAreRewrittenAsByGit(@ForAll("rules") List<List<String>> rules) throws IOException {
        Path top = Files.createTempDirectory("rewrites");
        try {
            Map<String, String> environment =
                    new HashMap<>(Map.of("PATH", System.getenv("PATH"), "GIT_CONFIG_NOSYSTEM", "1"));
            environment.put("GIT_CONFIG_COUNT", String.valueOf(rules.size()));
            for (int i = 0; i < rules.size(); i++) {
                environment.put("GIT_CONFIG_KEY_" + i, rules.get(i).get(0));
                environment.put("GIT_CONFIG_VALUE_" + i, rules.get(i).get(1));
            }
            String location = "work:team/rover.git";
            Store.create(top.resolve("judge"));
            GitConfig git = new GitConfig(top, top, environment, List::of);

            assertThat(run(
                            environment,
                            List.of("git", "-C", top + "/judge", "-c", "remote.r.url=" + location, "remote", "-v")))
                    .isEqualTo("r\t" + UrlRewrites.forReading(git, location) + " (fetch)\nr\t"
                            + UrlRewrites.forWriting(git, location) + " (push)\n");
        } finally {
            FileUtils.deleteDirectory(top.toFile());
        }
    }

    @Provide
    Arbitrary<String> words() {
        return Arbitraries.of(
                        " ",
                        " ",
                        "a",
                        "-o",
                        "K=v",
                        "'b c'",
                        "\"C:\\d e\\f\"",
                        "\"g\\\"h\\\\\"",
                        "\\ ",
                        "\\'",
                        "''",
                        "'$x'",
                        "\"$HOME\"",
                        "~/k",
                        "~",
                        "#",
                        "%h",
                        "é")
                .list()
                .ofMaxSize(7)
                .map(parts -> String.join("", parts));
    }

    @Property(tries = 200, seed = "19")
    void aCommandMeansWithoutAShellWhatItDoesWithOne(@ForAll("words") String words) throws IOException {
        Map<String, String> environment = Map.of("HOME", HOME.toString());
        String line = "/usr/bin/printf '[%s]' x " + words;

        assertThat(run(
                        environment,
                        new ShellLine(line).command(environment, HOME).orElseThrow()))
                .isEqualTo(run(environment, List.of("/bin/sh", "-c", line)));
    }
}
