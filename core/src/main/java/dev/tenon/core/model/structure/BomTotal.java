package dev.tenon.core.model.structure;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;

/** How many of a part two configurations need. It is by object, since a new version alone changes no order. */
public record BomTotal(String name, boolean fitted, Quantity before, Quantity after) {
    private record Kind(String name, String unit, boolean fitted) {}

    /** The leaves whose total differs, in order of name. */
    public static List<BomTotal> changed(Binder left, Version before, Binder right, Version after) {
        Map<Kind, BomTotal> totals = new TreeMap<>(
                Comparator.comparing(Kind::name).thenComparing(Kind::unit).thenComparing(kind -> !kind.fitted()));
        Bom.leaves(left, before, false)
                .forEach(line ->
                        add(totals, line, line.quantity(), line.quantity().times(BigFraction.ZERO)));
        Bom.leaves(right, after, false)
                .forEach(line -> add(totals, line, line.quantity().times(BigFraction.ZERO), line.quantity()));
        return totals.values().stream()
                .filter(total -> total.difference().amount().signum() != 0)
                .toList();
    }

    private static void add(Map<Kind, BomTotal> totals, Bom.Line line, Quantity before, Quantity after) {
        String name = line.version().name();
        totals.merge(
                new Kind(Names.fold(name), before.unit(), line.fitted()),
                new BomTotal(name, line.fitted(), before, after),
                (one, other) -> new BomTotal(
                        name, line.fitted(), sum(one.before(), other.before()), sum(one.after(), other.after())));
    }

    static Quantity sum(Quantity one, Quantity other) {
        return new Quantity(one.amount().add(other.amount()), one.unit());
    }

    public Quantity difference() {
        return new Quantity(after.amount().subtract(before.amount()), after.unit());
    }

    public String label() {
        return name + (fitted ? "" : " (not fitted)");
    }
}
