package dev.tenon.cli.session;

import dev.tenon.format.GitConfig;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds out who is at work: {@code TENON_USER}, else git's {@code user.email}, else the login name. */
final class Designer implements Supplier<String> {
    private final Surroundings surroundings;
    private final GitConfig git;
    private @Nullable String name;

    Designer(Surroundings surroundings, GitConfig git) {
        this.git = git;
        this.surroundings = surroundings;
    }

    @Override
    public synchronized String get() {
        if (name == null) {
            name = usable(surroundings.environment().get("TENON_USER"))
                    .or(() -> usable(git.value("user.email").orElse(null)))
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
}
