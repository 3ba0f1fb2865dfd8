package dev.tenon.format.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.Caller;
import dev.tenon.format.GitConfig;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The designer's own git, which alone knows the credential helpers, and the programs that its settings name. */
record OwnGit(Caller caller, GitConfig config, WaitLimit patience) {
    private static final int MAX_ANSWER = 1 << 20;

    Map<String, String> environment() {
        return caller.environment();
    }

    Program start(List<String> command, Map<String, String> variables) throws IOException {
        return new Program(command, config.folder(), variables, caller.programs(), patience);
    }

    /** What git prints; empty if it fails. */
    String ask(String input, String... arguments) throws IOException {
        return config.place().use((start, folder) -> {
            Program git;
            try {
                git = new Program(
                        Stream.concat(start.stream(), Stream.of(arguments)).toList(),
                        folder,
                        environment(),
                        caller.programs(),
                        patience);
            } catch (LinkException notInstalled) {
                return "";
            }
            try (git) {
                git.out().write(input.getBytes(UTF_8));
                git.out().close();
                return new String(git.in().readNBytes(MAX_ANSWER), UTF_8);
            }
        });
    }

    /** One line of what {@code git credential fill} printed. */
    static String field(String answer, String name) {
        return answer.lines()
                .filter(line -> line.startsWith(name + "="))
                .map(line -> line.substring(name.length() + 1))
                .findFirst()
                .orElse("");
    }

    /** The first of these variables that is set and not empty; else empty. */
    String variable(String... names) {
        for (String name : names) {
            String value = environment().getOrDefault(name, "");
            if (!value.isEmpty()) {
                return value;
            }
        }
        return "";
    }

    /** A variable, or else the setting that it overrides; else empty. */
    String setting(String variable, String key) {
        return variable(variable).isEmpty() ? config.value(key).orElse("") : variable(variable);
    }
}
