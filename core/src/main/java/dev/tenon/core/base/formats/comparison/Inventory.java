package dev.tenon.core.base.formats.comparison;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.Hashes;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What one file holds, in the form in which two are compared. A format lists what it can put into words as items and
 * shapes, and everything else as aspects, so that no difference goes unmentioned.
 */
public final class Inventory {
    /**
     * A thing with a name, such as a part.
     *
     * @param id what stays when the thing is renamed; may be empty
     * @param summary describes it when it comes or goes
     */
    public record Item(
            String kind,
            String name,
            String id,
            String summary,
            Map<String, String> properties,
            Map<String, Long> aspects) {
        /** As {@link Inventory#aspect}, but not mentioned when the whole item comes or goes. */
        public void aspect(String name, String content) {
            aspects.merge(name, print(content), Long::sum);
        }
    }

    record Place(String kind, String name) {}

    record Piece(String sort, long print) {}

    final List<Item> items = new ArrayList<>();
    final Map<Place, Map<Piece, Integer>> pieces = new LinkedHashMap<>();
    final Map<String, Long> aspects = new TreeMap<>();
    final Map<Piece, String> nets = new HashMap<>();
    long whole;
    String edition = "";

    public Item item(String kind, String name, String id, String summary, Map<String, String> properties) {
        Item item = new Item(kind, name, id, summary, properties, new HashMap<>());
        items.add(item);
        return item;
    }

    /** A shape that has no name, so that it can only be counted. */
    public void piece(String kind, String layer, String sort, String net, String geometry) {
        Piece piece = new Piece(sort, print(geometry));
        nets.put(piece, net);
        pieces.computeIfAbsent(new Place(kind, layer), place -> new HashMap<>()).merge(piece, 1, Integer::sum);
    }

    /** Content of which one can only say that it differs. The order of the calls does not count. */
    public void aspect(String name, String content) {
        aspects.merge(name, print(content), Long::sum);
    }

    /** Content that is mentioned only if nothing else differs, where it rules out a mere save. */
    public void remainder(String content) {
        whole += print(content);
    }

    /** The version of the file format, since another one spells the same things differently. */
    public void edition(String name) {
        edition = name;
    }

    public static long print(String content) {
        return print(content.getBytes(UTF_8));
    }

    public static long print(byte[] content) {
        return Long.parseUnsignedLong(Hashes.sha256(content), 0, 16, 16);
    }

    /** At most six decimal places, and no negative zero. */
    public static String number(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(6, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros()
                        .toPlainString()
                : String.valueOf(value);
    }
}
