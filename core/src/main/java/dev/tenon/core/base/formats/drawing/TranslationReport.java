package dev.tenon.core.base.formats.drawing;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What became of each entity of a file. An entity in a block counts once, however often the block is inserted.
 *
 * @param approximated how many entities were approximated; one may stand in several rows of {@code approximations}
 */
public record TranslationReport(
        int exact, int approximated, List<Approximated> approximations, List<LeftOut> omissions, List<String> notes) {
    /** The deviation is the largest among these entities, in millimetres, or null where it has no bound. */
    public record Approximated(
            String type, String reason, int count, @Nullable Double deviation) {
        public String describe() {
            String within = deviation == null ? "" : ", within " + Decimals.roundedUp(deviation) + " mm";
            return count + " " + type + " (" + reason + within + ")";
        }
    }

    /** Entities of one type that were left out for one reason. */
    public record LeftOut(String type, String reason, int count) {
        public String describe() {
            return count + " " + type + " (" + reason + ")";
        }
    }

    public int leftOut() {
        return omissions.stream().mapToInt(LeftOut::count).sum();
    }

    public boolean isExact() {
        return approximated == 0 && omissions.isEmpty();
    }

    public String summary() {
        return exact + " exact, " + approximated + " approximated, " + leftOut() + " left out";
    }

    /** One line for each kind of loss. */
    public List<String> losses() {
        return Stream.concat(
                        approximations.stream().map(row -> "approximated " + row.describe()),
                        omissions.stream().map(row -> "left out " + row.describe()))
                .toList();
    }
}
