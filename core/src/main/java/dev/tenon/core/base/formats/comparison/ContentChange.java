package dev.tenon.core.base.formats.comparison;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One difference inside a file, in the designer's words.
 *
 * @param change whether it was added, removed or changed
 * @param kind such as {@code part}, {@code copper} or {@code object}
 * @param property empty if the whole thing came or went
 * @param counts for a layer, how many shapes of each sort came and went
 * @param nets those to which such shapes belong
 */
public record ContentChange(
        String change,
        String kind,
        String name,
        String property,
        @Nullable String before,
        @Nullable String after,
        Map<String, Count> counts,
        List<String> nets) {
    /** The property whose change is a move. */
    public static final String POSITION = "position";

    /** How the property begins that holds a pad's net. */
    public static final String NET = "net of pad ";

    public record Count(int added, int removed) {}

    static ContentChange of(
            String change, Inventory.Item item, String property, @Nullable String before, @Nullable String after) {
        return new ContentChange(change, item.kind(), item.name(), property, before, after, Map.of(), List.of());
    }

    /** Such as {@code tracks +3 -1, vias +2 (GND)}; empty unless this is about a layer. */
    public String tally() {
        String shapes = counts.entrySet().stream()
                .map(sort -> sort.getKey()
                        + (sort.getValue().added > 0 ? " +" + sort.getValue().added : "")
                        + (sort.getValue().removed > 0 ? " -" + sort.getValue().removed : ""))
                .collect(Collectors.joining(", "));
        return shapes
                + (nets.isEmpty()
                        ? ""
                        : " (" + (nets.size() > 3 ? nets.size() + " nets" : String.join(", ", nets)) + ")");
    }
}
