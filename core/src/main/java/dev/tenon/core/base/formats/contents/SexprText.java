package dev.tenon.core.base.formats.contents;

import dev.tenon.core.base.formats.cad.container.Sexpr;
import dev.tenon.core.base.formats.comparison.Inventory;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Spells a part of a KiCad file without its layout, and without what KiCad orders or renumbers as it saves. */
record SexprText(Set<String> without, Function<Sexpr, String> netOf) {
    /** Lists whose members KiCad keeps in no fixed order. */
    private static final Set<String> UNORDERED = Set.of(
            "footprint",
            "module",
            "symbol",
            "lib_symbols",
            "instances",
            "project",
            "symbol_instances",
            "sheet_instances");

    static SexprText omitting(String... names) {
        return new SexprText(Set.of(names), item -> item.text("net"));
    }

    String of(Sexpr list) {
        StringBuilder text = new StringBuilder();
        write(list, text);
        return text.toString();
    }

    private void write(Sexpr list, StringBuilder text) {
        text.append('(').append(list.name());
        list.words()
                .forEach(word ->
                        text.append(' ').append(word.length()).append(':').append(word));
        Stream<Sexpr> kept = list.children().stream()
                .filter(child ->
                        !without.contains(child.name()) && !child.name().equals("net"));
        if (UNORDERED.contains(list.name())) {
            text.append(' ')
                    .append(kept.mapToLong(child -> Inventory.print(of(child))).sum());
        } else {
            kept.forEach(child -> write(child, text));
        }
        text.append(list.has("net") && !without.contains("net") ? " net " + netOf.apply(list) : "")
                .append(')');
    }
}
