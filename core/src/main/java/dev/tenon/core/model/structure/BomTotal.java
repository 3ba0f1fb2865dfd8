package dev.tenon.core.model.structure;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.formats.bom.PartIdentity;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.schema.Schemas;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * How many of a part two configurations need. It is by object, since a new version alone changes no order.
 *
 * @param variant the size, material or the like of a part in which that has changed, so that another must be bought
 */
public record BomTotal(String name, String variant, boolean fitted, Quantity before, Quantity after) {
    private record Kind(String name, String variant, String unit, boolean fitted) {}

    /** The leaves whose total differs, in order of name. */
    public static List<BomTotal> changed(Binder left, Version before, Binder right, Version after) {
        List<Bom.Line> were = Bom.leaves(left, before, false);
        List<Bom.Line> are = Bom.leaves(right, after, false);
        Map<String, List<ValueChange>> altered = altered(new Schemas(left), were, new Schemas(right), are);
        Map<Kind, BomTotal> totals = new TreeMap<>(Comparator.comparing(Kind::name)
                .thenComparing(Kind::variant)
                .thenComparing(Kind::unit)
                .thenComparing(kind -> !kind.fitted()));
        were.forEach(line -> add(
                totals,
                line,
                variant(altered, line, ValueChange::before),
                line.quantity(),
                line.quantity().times(BigFraction.ZERO)));
        are.forEach(line -> add(
                totals,
                line,
                variant(altered, line, ValueChange::after),
                line.quantity().times(BigFraction.ZERO),
                line.quantity()));
        return totals.values().stream()
                .filter(total -> total.difference().amount().signum() != 0)
                .toList();
    }

    /** By folded name. A value that one side lacks was only filled in. */
    private static Map<String, List<ValueChange>> altered(
            Schemas left, List<Bom.Line> were, Schemas right, List<Bom.Line> are) {
        Map<String, Version> earlier = new HashMap<>();
        were.forEach(line -> earlier.put(Names.fold(line.version().name()), line.version()));
        Map<String, List<ValueChange>> altered = new HashMap<>();
        for (Bom.Line line : are) {
            Version old = earlier.get(Names.fold(line.version().name()));
            if (old != null && !old.identity().equals(line.version().identity())) {
                altered.put(
                        Names.fold(old.name()),
                        ValueChange.ofPart(left, old, right, line.version()).stream()
                                .filter(value -> value.before() != null
                                        && value.after() != null
                                        && PartIdentity.decidesWhatToBuy(value.name()))
                                .toList());
            }
        }
        return altered;
    }

    private static String variant(
            Map<String, List<ValueChange>> altered, Bom.Line line, Function<ValueChange, @Nullable String> side) {
        return altered.getOrDefault(Names.fold(line.version().name()), List.of()).stream()
                .map(side)
                .collect(Collectors.joining(", "));
    }

    private static void add(
            Map<Kind, BomTotal> totals, Bom.Line line, String variant, Quantity before, Quantity after) {
        String name = line.version().name();
        totals.merge(
                new Kind(Names.fold(name), variant, before.unit(), line.fitted()),
                new BomTotal(name, variant, line.fitted(), before, after),
                (one, other) -> new BomTotal(
                        name,
                        variant,
                        line.fitted(),
                        sum(one.before(), other.before()),
                        sum(one.after(), other.after())));
    }

    static Quantity sum(Quantity one, Quantity other) {
        return new Quantity(one.amount().add(other.amount()), one.unit());
    }

    public Quantity difference() {
        return new Quantity(after.amount().subtract(before.amount()), after.unit());
    }

    public String label() {
        return name + (variant.isEmpty() ? "" : ", " + variant) + (fitted ? "" : " (not fitted)");
    }
}
