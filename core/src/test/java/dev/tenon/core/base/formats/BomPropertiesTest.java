package dev.tenon.core.base.formats;

import static dev.tenon.core.base.formats.Imports.csv;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BomPropertiesTest {
    private static final List<String> HEADINGS = List.of("Name", "Qty", "Variant", "Footprint", "Koko", "Notes");
    private static final List<List<String>> CELLS = List.of(
            List.of("screw", "Screw", "10k", "10K", "1m", "1M", "nut M3"),
            List.of("1", "2", "7", ""),
            List.of("", "M3", "M4", "5m", "5M"),
            List.of("0603", "0805"),
            List.of("", "a", "A", "b"),
            List.of("", "for the lid", "10 mm", "12 mm"));

    private static List<List<String>> rows(Random random) {
        List<List<String>> rows = IntStream.range(0, 2 + random.nextInt(25))
                .<List<String>>mapToObj(i -> CELLS.stream()
                        .map(cells -> cells.get(random.nextInt(cells.size())))
                        .collect(Collectors.toCollection(ArrayList::new)))
                .collect(Collectors.toCollection(ArrayList::new));
        rows.get(0).set(1, "3");
        return rows;
    }

    private static List<String> lines(List<String> headings, List<List<String>> rows, List<Integer> order) {
        String text = Stream.concat(Stream.of(headings), rows.stream())
                .map(row -> order.stream().map(row::get).collect(Collectors.joining(",")))
                .collect(Collectors.joining("\n"));
        return csv(text).root().components().stream()
                .map(usage -> usage.quantity() + " " + usage.part())
                .sorted()
                .toList();
    }

    private static List<Integer> upTo(int size) {
        return IntStream.range(0, size).boxed().collect(Collectors.toCollection(ArrayList::new));
    }

    @Property(tries = 200, seed = "17")
    void shufflingRowsAndColumnsChangesNoPartAndNoQuantity(@ForAll long seed) {
        Random random = new Random(seed);
        List<List<String>> rows = rows(random);
        List<Integer> order = upTo(HEADINGS.size());
        List<String> before = lines(HEADINGS, rows, order);
        Collections.shuffle(rows, random);
        Collections.shuffle(order, random);
        assertThat(lines(HEADINGS, rows, order)).hasSameSizeAs(rows).isEqualTo(before);
    }

    @Property(tries = 200, seed = "17")
    void anIrrelevantColumnChangesNoPartAndNoQuantity(@ForAll long seed) {
        Random random = new Random(seed);
        List<List<String>> rows = rows(random);
        List<String> before = lines(HEADINGS, rows, upTo(HEADINGS.size()));
        Map<String, IntFunction<String>> extras = new TreeMap<>(Map.of(
                "Unit price",
                i -> "$" + i + ".50",
                "Ordered?",
                i -> i % 2 == 0 ? "yes" : "no",
                "Used for",
                i -> "step " + i,
                "Remarks",
                i -> "ask " + (char) ('a' + i),
                "Line total",
                i -> i + ".5",
                "No.",
                i -> String.valueOf(i + 1),
                "Projekti",
                i -> "rover"));
        String heading = List.copyOf(extras.keySet()).get(random.nextInt(extras.size()));
        IntStream.range(0, rows.size())
                .forEach(i -> rows.get(i).add(extras.get(heading).apply(i)));
        List<Integer> order = upTo(HEADINGS.size());
        order.add(random.nextInt(order.size() + 1), HEADINGS.size());
        assertThat(lines(Stream.concat(HEADINGS.stream(), Stream.of(heading)).toList(), rows, order))
                .isEqualTo(before);
    }
}
