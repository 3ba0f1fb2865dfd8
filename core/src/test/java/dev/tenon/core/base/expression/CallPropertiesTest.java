package dev.tenon.core.base.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A call means what its formula does with the arguments filled in, whatever the names are. */
class CallPropertiesTest {
    private static final List<String> NAMES = List.of("a", "b", "c");

    private static String formula(Random random, int depth) {
        if (depth == 0) {
            return (random.nextInt(4) == 0 ? "this." : "") + NAMES.get(random.nextInt(NAMES.size()));
        }
        return "(" + formula(random, depth - 1) + List.of(" + ", " - ", " * ").get(random.nextInt(3))
                + formula(random, depth - 1) + ")";
    }

    @Property(tries = 200, seed = "1")
    void aCallIsALetAndSurvivesARenaming(@ForAll long seed, @ForAll byte x, @ForAll byte y) {
        String formula = formula(new Random(seed), 3);
        Thing thing = new Thing("t")
                .with("a", "2")
                .with("b", "3")
                .with("c", "7")
                .with("f(a, d)", formula.replaceAll("(?<!\\.)b", "d"));
        String call = "f(" + x + ", " + y + ")";
        String expected = thing.get("let a = " + x + ", b = " + y + " in " + formula);
        assertThat(thing.get(call)).isEqualTo(expected);

        // The attribute c takes the name of a parameter, which must not capture it.
        String renamed = Expression.parse(formula.replaceAll("(?<!\\.)b", "d"))
                .renaming("c", "d", List.of("a", "d"))
                .toString();
        assertThat(new Thing("t")
                        .with("a", "2")
                        .with("b", "3")
                        .with("d", "7")
                        .with("f(a, d)", renamed)
                        .get(call))
                .isEqualTo(expected);
    }
}
