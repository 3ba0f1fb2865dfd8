package dev.tenon.core.model.constraints;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Whether an object satisfies its constraints, from best to worst. */
public enum Validity {
    VALID,
    UNKNOWN,
    INVALID;

    public static Validity of(List<Finding> findings) {
        return findings.stream()
                .map(finding -> finding.result() == Finding.Result.UNKNOWN ? UNKNOWN : INVALID)
                .max(Comparator.naturalOrder())
                .orElse(VALID);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
