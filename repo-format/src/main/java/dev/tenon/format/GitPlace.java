package dev.tenon.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Runs git so that it takes a folder for a repository, which its {@code gitdir:} conditions need. Git is always told
 * which repository to read: left to search, it could take a design's own files for one, and run what they name.
 */
public final class GitPlace {
    /** Where a workspace has its repository. */
    public static final String REPOSITORY = ".tenon/private.git";
    /** Inside a git hook these would point git at another repository. */
    private static final List<String> REDIRECTING = List.of("GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_CONFIG");

    /** Something that starts git. */
    public interface Use<T> {
        T with(List<String> git, Path folder) throws IOException;
    }

    private final Path start;
    private final Path top;
    private final Map<String, String> environment;
    private final List<String> git;
    private final boolean hasStandIn;

    private GitPlace(Path start, Path top, Map<String, String> environment, List<String> git, boolean hasStandIn) {
        this.start = start;
        this.top = top;
        this.environment = environment;
        this.git = git;
        this.hasStandIn = hasStandIn;
    }

    /** A git checkout around the folder adds its own settings, if git trusts it. */
    static GitPlace of(Path start, Path top, Map<String, String> environment) {
        List<String> git = new ArrayList<>(List.of("git"));
        Optional<Path> checkout = checkoutAround(top);
        if (checkout.isPresent()) {
            String file = output(
                            List.of("git", "-c", "safe.bareRepository=explicit", "rev-parse", "--git-path", "config"),
                            checkout.get(),
                            environment)
                    .strip();
            if (!file.isEmpty()) {
                git.addAll(List.of("-c", "include.path=" + checkout.get().resolve(file)));
            }
        }
        return new GitPlace(start, top, environment, git, false);
    }

    static Optional<Path> checkoutAround(Path folder) {
        for (Path above = folder; above != null; above = above.getParent()) {
            if (Files.exists(above.resolve(".git"))) {
                return Optional.of(above);
            }
        }
        return Optional.empty();
    }

    boolean isRepository() {
        return Files.isRegularFile(top.resolve(REPOSITORY).resolve("HEAD"));
    }

    GitPlace withStandIn() {
        return new GitPlace(start, top, environment, git, true);
    }

    GitPlace withRemotes(List<String> locations) {
        List<String> more = new ArrayList<>(git);
        locations.forEach(location -> more.addAll(List.of("-c", "remote.tenon.url=" + location)));
        return new GitPlace(start, top, environment, more, hasStandIn);
    }

    /** Hands over the start of git's command line, and the folder to run it in. */
    public <T> T use(Use<T> use) throws IOException {
        if (isRepository() && !isOwn(top.resolve(REPOSITORY))) {
            // Git judges whether to trust another user's repository only where it comes upon it by itself.
            return use.with(git, top.resolve(REPOSITORY));
        }
        if (isRepository()) {
            // Relative, so that a condition may name the folder by the link through which the designer entered it.
            return use.with(in(REPOSITORY), top);
        }
        try (StandInRepository standIn = new StandInRepository()) {
            String absent = ".tenon-" + Hashes.randomId();
            Path repository =
                    hasStandIn && standIn.make(top.resolve(absent)) ? top.resolve(absent) : start.resolve(absent);
            return use.with(
                    in((repository.startsWith(start) ? start.relativize(repository) : repository).toString()), start);
        }
    }

    private List<String> in(String repository) {
        return Stream.concat(git.stream(), Stream.of("--git-dir=" + repository)).toList();
    }

    private static boolean isOwn(Path folder) throws IOException {
        String owner = Files.getOwner(folder).getName();
        return owner.substring(owner.lastIndexOf('\\') + 1).equals(System.getProperty("user.name"));
    }

    String output(String... arguments) {
        try {
            return use((command, folder) ->
                    output(Stream.concat(command.stream(), Stream.of(arguments)).toList(), folder, environment));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String output(List<String> command, Path folder, Map<String, String> environment) {
        try {
            ProcessBuilder builder = Processes.builder(command, folder, environment);
            REDIRECTING.forEach(builder.environment()::remove);
            // Traces could fill the pipe, and a complaint is known by its English words.
            builder.environment().keySet().removeIf(name -> name.startsWith("GIT_TRACE"));
            builder.environment().put("LC_ALL", "C");
            Process git = builder.start();
            git.getOutputStream().close();
            try (InputStream out = git.getInputStream();
                    InputStream err = git.getErrorStream()) {
                String answer = new String(out.readAllBytes(), UTF_8);
                String complaint = new String(err.readAllBytes(), UTF_8).strip();
                if (complaint.contains("fatal: bad config")) {
                    throw TenonException.badInput(
                            "bad_setting",
                            "git cannot read its settings: " + complaint.substring(complaint.indexOf("bad config")),
                            "Correct that line, and run the command again.");
                }
                return answer;
            }
        } catch (IOException noGit) {
            return "";
        }
    }
}
