package dev.tenon.core.base.formats.board;

import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.cad.container.Sexpr;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The layers of one board, under the names that KiCad has used since version 6. */
public final class BoardLayers {
    public static final String OUTLINE = "Edge.Cuts";

    /** No layer of KiCad's: every drilled hole. */
    public static final String HOLES = "Holes";

    public static final Comparator<String> FRONT_FIRST =
            Comparator.comparingInt(BoardLayers::rank).thenComparing(Comparator.naturalOrder());

    private static final Pattern INNER = Pattern.compile("In(\\d{1,2})\\.Cu");
    private static final int MAX_COPPER = 64;

    private final List<String> copper = new ArrayList<>();
    private final Map<String, String> standard = new HashMap<>();

    /** Up to version 5, items name a copper layer as the designer called it. The table lists them front to back. */
    BoardLayers(Sexpr table) {
        List<String> names = table.children().stream()
                .filter(layer -> !layer.word(1).equals("user"))
                .map(layer -> layer.word(0))
                .toList();
        if (names.size() > MAX_COPPER) {
            throw CadLimits.exceeded("the board has more than " + MAX_COPPER + " copper layers");
        }
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            copper.add(isCopper(name) ? name : i == 0 ? "F.Cu" : i == names.size() - 1 ? "B.Cu" : "In" + i + ".Cu");
            standard.put(name, copper.get(i));
        }
        if (copper.isEmpty()) {
            copper.addAll(List.of("F.Cu", "B.Cu"));
        }
        copper.sort(FRONT_FIRST);
    }

    /** Those that an item lies on, with patterns such as {@code *.Cu} spelled out. */
    List<String> of(Sexpr item) {
        return (item.has("layers") ? item.child("layers") : item.child("layer"))
                .words().stream()
                        .filter(name -> !name.equals("knockout"))
                        .distinct()
                        .flatMap(name -> name.equals("*.Cu")
                                ? copper.stream()
                                : name.startsWith("*.") || name.startsWith("F&B.")
                                        ? Stream.of("F", "B").map(side -> side + name.substring(name.indexOf('.')))
                                        : Stream.of(standard.getOrDefault(name, name)))
                        .distinct()
                        .toList();
    }

    /** A via names only its ends. */
    List<String> through(Sexpr via) {
        int[] ends = of(via).stream()
                .mapToInt(copper::indexOf)
                .filter(index -> index >= 0)
                .sorted()
                .toArray();
        return ends.length < 2 ? copper : copper.subList(ends[0], ends[ends.length - 1] + 1);
    }

    public static boolean isCopper(String layer) {
        return layer.equals("F.Cu")
                || layer.equals("B.Cu")
                || INNER.matcher(layer).matches();
    }

    /** One of a few fixed words, by which a picture chooses the colour. */
    public static String role(String layer) {
        return switch (layer) {
            case "F.Cu" -> "front";
            case "B.Cu" -> "back";
            case "F.SilkS", "B.SilkS" -> "silk";
            case "F.Mask", "B.Mask", "F.Paste", "B.Paste" -> "mask";
            case OUTLINE -> "outline";
            case HOLES -> "holes";
            default -> isCopper(layer) ? "inner" : "other";
        };
    }

    private static int rank(String layer) {
        Matcher inner = INNER.matcher(layer);
        return switch (layer) {
            case OUTLINE -> 0;
            case HOLES -> 1;
            case "F.Cu" -> 10;
            case "B.Cu" -> 200;
            default ->
                inner.matches()
                        ? 10 + Integer.parseInt(inner.group(1))
                        : layer.startsWith("F.") ? 2 : layer.startsWith("B.") ? 201 : 202;
        };
    }
}
