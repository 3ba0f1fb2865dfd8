package dev.tenon.format.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The designer's own git, which alone follows every include and condition of its configuration and knows the credential
 * helpers. Where it is not installed, there are no settings.
 */
record OwnGit(Path folder, Map<String, String> environment, WaitLimit patience) {
    private static final int MAX_ANSWER = 1 << 20;

    Program start(List<String> command, Map<String, String> variables) throws IOException {
        return new Program(command, folder, variables, patience);
    }

    /** What git prints; empty if it fails. */
    String ask(String input, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("git"));
        command.addAll(List.of(arguments));
        Program git;
        try {
            git = start(command, environment);
        } catch (LinkException notInstalled) {
            return "";
        }
        try (git) {
            git.out().write(input.getBytes(UTF_8));
            git.out().close();
            return new String(git.in().readNBytes(MAX_ANSWER), UTF_8);
        }
    }

    /** The first of these variables that is set and not empty; else empty. */
    String variable(String... names) {
        for (String name : names) {
            String value = environment.getOrDefault(name, "");
            if (!value.isEmpty()) {
                return value;
            }
        }
        return "";
    }
}
