package dev.tenon.core.base.formats.comparison;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How two states of a file differ.
 *
 * @param also what differs besides the findings, and cannot be put into words
 * @param savedAgain whether they differ only in what every save rewrites
 * @param upgraded whether the version of the file format differs
 * @param problem why the file was not understood; empty if it was
 */
public record ContentDiff(
        String format,
        List<ContentChange> findings,
        List<String> also,
        boolean savedAgain,
        boolean upgraded,
        String problem) {
    public static ContentDiff failed(String format, String problem) {
        return new ContentDiff(format, List.of(), List.of(), false, false, problem);
    }

    /** Either side is null if the file is missing there. */
    public static ContentDiff between(String format, @Nullable Inventory before, @Nullable Inventory after) {
        ItemPairing paired =
                ItemPairing.between(before == null ? new Inventory() : before, after == null ? new Inventory() : after);
        List<ContentChange> findings = paired.found;
        if (before == null || after == null) {
            return new ContentDiff(format, findings, List.of(), false, false, "");
        }
        List<String> also = List.copyOf(paired.also);
        boolean same = findings.isEmpty() && also.isEmpty() && before.whole == after.whole;
        return new ContentDiff(format, findings, also, same, !before.edition.equals(after.edition), "");
    }

    public boolean understood() {
        return problem.isEmpty();
    }

    /** What the findings of a changed file leave unsaid; empty if nothing. */
    public String remark() {
        if (!understood()) {
            return "its content could not be compared: " + problem;
        }
        String edition = upgraded ? "; the format's version changed" : "";
        if (savedAgain) {
            return "only saved again" + edition;
        }
        if (also.isEmpty()) {
            return findings.isEmpty() ? "differs in something that Tenon cannot name" + edition : "";
        }
        return (findings.isEmpty() ? "differs in " : "also differs in ") + String.join(", ", also) + edition;
    }
}
