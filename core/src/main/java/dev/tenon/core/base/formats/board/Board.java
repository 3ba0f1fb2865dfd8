package dev.tenon.core.base.formats.board;

import dev.tenon.core.base.formats.cad.container.CadLimits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What lies on each layer of a circuit board. */
public final class Board {
    private static final int MAX_SHAPES = 2_000_000;
    private static final int MAX_LAYERS = 256;
    private static final int MAX_PATH_MIB = 128;

    private final Map<String, List<BoardShape>> layers = new HashMap<>();
    private final IdentityHashMap<BoardShape, String> nets = new IdentityHashMap<>();
    private int shapes;
    private long characters;

    void add(List<String> on, BoardShape shape, String net) {
        shapes += on.size();
        characters += (long) Math.max(1, on.size())
                * (shape.path().length() + shape.undrawn().length());
        requireFew(shapes);
        if (characters > MAX_PATH_MIB << 20) {
            throw CadLimits.exceeded("the board's shapes take more than " + MAX_PATH_MIB + " MiB");
        }
        on.forEach(layer ->
                layers.computeIfAbsent(layer, name -> new ArrayList<>()).add(shape));
        if (layers.size() > MAX_LAYERS) {
            throw CadLimits.exceeded("the board has more than " + MAX_LAYERS + " layers");
        }
        nets.put(shape, net);
    }

    static void requireFew(int count) {
        if (count > MAX_SHAPES) {
            throw CadLimits.exceeded("the board has more than " + MAX_SHAPES + " shapes, or corners of one shape");
        }
    }

    /** Those that hold something, from the front to the back. */
    public Set<String> layers() {
        Set<String> names = new TreeSet<>(BoardLayers.FRONT_FIRST);
        names.addAll(layers.keySet());
        return names;
    }

    public List<BoardShape> on(String layer) {
        return layers.getOrDefault(layer, List.of());
    }

    /** Empty if it belongs to none. */
    public String net(BoardShape shape) {
        return nets.getOrDefault(shape, "");
    }
}
