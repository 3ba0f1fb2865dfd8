package dev.tenon.cli.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.Processes;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds out who is at work: {@code TENON_USER}, else git's {@code user.email}, else the login name. */
final class Designer implements Supplier<String> {
    private final Surroundings surroundings;
    private @Nullable String name;

    Designer(Surroundings surroundings) {
        this.surroundings = surroundings;
    }

    @Override
    public synchronized String get() {
        if (name == null) {
            name = usable(surroundings.environment().get("TENON_USER"))
                    .or(this::askGit)
                    .or(() -> usable(System.getProperty("user.name")))
                    .orElse("unknown");
        }
        return name;
    }

    /** Git's author line cannot hold angle brackets or line breaks. */
    private static Optional<String> usable(@Nullable String text) {
        return Optional.ofNullable(text)
                .map(given -> given.replaceAll("[<>\\p{Cc}]", "").strip())
                .filter(clean -> !clean.isEmpty());
    }

    /** Git itself is asked, because only it follows every include and condition of its configuration. */
    private Optional<String> askGit() {
        ProcessBuilder git = Processes.builder(
                        List.of("git", "config", "user.email"), surroundings.folder(), surroundings.environment())
                .redirectError(ProcessBuilder.Redirect.DISCARD);

        try (InputStream answer = git.start().getInputStream()) {
            return usable(new String(answer.readAllBytes(), UTF_8));
        } catch (IOException noGit) {
            return Optional.empty();
        }
    }
}
