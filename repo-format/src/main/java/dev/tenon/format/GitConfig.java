package dev.tenon.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What git's configuration says in one folder, as if that folder were a git repository. Git itself is asked, once,
 * since it alone follows every include and condition. Where git is not installed, there are no settings.
 */
public final class GitConfig {
    /** Section and name are in lower case. A key that stands without a value has the value {@code true}. */
    public record Setting(String key, String value) {}

    private final Path start;
    private final Path top;
    private final Map<String, String> environment;
    private final Supplier<List<String>> remotes;
    private @Nullable GitPlace place;
    private @Nullable List<Setting> settings;

    /**
     * Starts nothing until a setting is asked for.
     *
     * @param start where programs start, and relative paths begin
     * @param top the workspace, which need not exist yet, or else the command's folder
     * @param remotes the locations that conditions on a remote's URL are to see
     */
    public GitConfig(Path start, Path top, Map<String, String> environment, Supplier<List<String>> remotes) {
        this.start = start;
        this.top = top;
        this.environment = environment;
        this.remotes = remotes;
    }

    /** No settings at all. */
    static GitConfig none() {
        GitConfig none = new GitConfig(Path.of(""), Path.of(""), Map.of(), List::of);
        none.settings = List.of();
        return none;
    }

    /** The same for a command that talks to a location which may not be among the remotes. */
    public GitConfig talkingTo(String location) {
        return hasCondition(all(), "hasconfig:") && !remotes.get().contains(location)
                ? new GitConfig(start, top, environment, () -> List.of(location))
                : this;
    }

    public Path folder() {
        return start;
    }

    /** The value that counts for a key such as {@code user.email} or {@code gpg.ssh.program}. */
    public Optional<String> value(String key) {
        int first = key.indexOf('.');
        int last = key.lastIndexOf('.');
        String wanted = key.substring(0, first).toLowerCase(Locale.ROOT)
                + key.substring(first, last)
                + key.substring(last).toLowerCase(Locale.ROOT);
        return all().stream()
                .filter(setting -> setting.key().equals(wanted))
                .map(Setting::value)
                .reduce((earlier, later) -> later);
    }

    /** The file that a setting's value names, where {@code ~/} is the home folder. */
    public Path file(String value) {
        return start.resolve(fromHome(value));
    }

    /** A path with its leading {@code ~} spelled out, as a shell on Windows does not. */
    public String fromHome(String path) {
        return path.startsWith("~/") || path.startsWith("~\\")
                ? home().resolve(path.substring(2)).toString()
                : path;
    }

    public Path home() {
        return start.resolve(environment.getOrDefault("HOME", environment.getOrDefault("USERPROFILE", "")));
    }

    /** Whether any key may hold this word. It starts no program, for commands that would otherwise need none. */
    public boolean mayMention(String word) {
        return new GitFiles(top, home(), environment).mayMention(word);
    }

    /** In git's order. */
    public synchronized List<Setting> all() {
        if (settings == null) {
            GitPlace where = GitPlace.of(start, top, environment);
            List<Setting> found = list(where);
            // Only conditions make these worth a second look.
            if (!where.isRepository() && hasCondition(found, "gitdir")) {
                where = where.withStandIn();
                found = list(where);
            }
            if (hasCondition(found, "hasconfig:")) {
                where = where.withRemotes(remotes.get());
                found = list(where);
            }
            place = where;
            settings = found;
        }
        return settings;
    }

    /** Where to run another of git's commands so that it sees the same settings. */
    public synchronized GitPlace place() {
        all();
        return place == null ? GitPlace.of(start, top, environment) : place;
    }

    private static boolean hasCondition(List<Setting> found, String kind) {
        return found.stream().anyMatch(setting -> setting.key().startsWith("includeif." + kind));
    }

    private static List<Setting> list(GitPlace where) {
        List<Setting> found = new ArrayList<>();
        for (String entry : where.output("config", "--list", "-z").split("\0", -1)) {
            String[] parts = entry.split("\n", 2);
            if (!entry.isEmpty()) {
                found.add(new Setting(parts[0], parts.length == 1 ? "true" : parts[1]));
            }
        }
        return List.copyOf(found);
    }
}
