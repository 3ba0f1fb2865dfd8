package dev.tenon.format.transport.settings;

import dev.tenon.format.GitConfig;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Git's {@code url.BASE.insteadOf} and {@code pushInsteadOf}. What comes out may hold a secret, and is never printed. */
public final class UrlRewrites {
    private UrlRewrites() {}

    public static String forReading(GitConfig git, String location) {
        return rewrite(git, location, ".insteadof").orElse(location);
    }

    public static String forWriting(GitConfig git, String location) {
        return rewrite(git, location, ".pushinsteadof").orElseGet(() -> forReading(git, location));
    }

    /** The longest start that fits counts, and of equal ones that of the base which was named first. */
    private static Optional<String> rewrite(GitConfig git, String location, String suffix) {
        Map<String, Integer> lengths = new LinkedHashMap<>();
        for (GitConfig.Setting setting : git.all()) {
            String key = setting.key();
            if (key.startsWith("url.") && key.endsWith(suffix) && key.length() >= "url.".length() + suffix.length()) {
                lengths.merge(
                        key.substring("url.".length(), key.length() - suffix.length()),
                        location.startsWith(setting.value()) ? setting.value().length() : -1,
                        Math::max);
            }
        }
        return lengths.entrySet().stream()
                .filter(base -> base.getValue() >= 0)
                .reduce((best, next) -> next.getValue() > best.getValue() ? next : best)
                .map(base -> base.getKey() + location.substring(base.getValue()));
    }
}
