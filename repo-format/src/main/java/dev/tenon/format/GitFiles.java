package dev.tenon.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A look at the usual files of git's configuration, which can tell that a setting is absent but not what it says. */
record GitFiles(Path top, Path home, Map<String, String> environment) {
    /** {@code word} is in lower case. Whatever could lead to a further file counts as a mention. */
    boolean mayMention(String word) {
        if (File.separatorChar != '/' || GitPlace.checkoutAround(top).isPresent()) {
            return true;
        }
        List<Path> files = new ArrayList<>(List.of(
                top.resolve(GitPlace.REPOSITORY).resolve("config"),
                home.resolve(".gitconfig"),
                home.resolve(".config/git/config"),
                home.resolve(environment.getOrDefault("XDG_CONFIG_HOME", "")).resolve("git/config")));
        for (String prefix : List.of("", "/usr/local", "/opt/homebrew")) {
            files.add(Path.of(prefix + "/etc/gitconfig"));
        }
        for (Map.Entry<String, String> variable : environment.entrySet()) {
            if (variable.getKey().equals("GIT_CONFIG_GLOBAL")
                    || variable.getKey().equals("GIT_CONFIG_SYSTEM")) {
                files.add(top.resolve(variable.getValue()));
            } else if (variable.getKey().startsWith("GIT_CONFIG_") && mentions(variable.getValue(), word)) {
                return true;
            }
        }
        for (Path file : files) {
            try {
                if (Files.exists(file) && mentions(Files.readString(file, ISO_8859_1), word)) {
                    return true;
                }
            } catch (IOException unreadable) {
                return true;
            }
        }
        return false;
    }

    private static boolean mentions(String text, String word) {
        String lower = text.toLowerCase(Locale.ROOT);
        return lower.contains(word) || lower.contains("include");
    }
}
