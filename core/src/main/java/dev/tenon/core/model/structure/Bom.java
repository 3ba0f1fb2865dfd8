package dev.tenon.core.model.structure;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.schema.Component;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;

/** A bill of materials: quantities multiplied down a configuration, exactly, in time linear in its references. */
public final class Bom {
    /** One version in one unit. Amounts that are not fitted get a line of their own. */
    public record Line(Version version, Quantity quantity, boolean fitted) {}

    private record Kind(String unit, boolean fitted) {}

    private Bom() {}

    /** The versions that have no components, in order of name. */
    public static List<Line> leaves(Binder binder, Version root, boolean fittedOnly) {
        Structure structure = new Structure(binder);
        return allLevels(structure, root, fittedOnly).stream()
                .filter(line -> structure.isPart(line.version()))
                .toList();
    }

    /** The root, the subassemblies and the leaves, in order of name. */
    public static List<Line> allLevels(Structure structure, Version root, boolean fittedOnly) {
        List<Version> bottomUp = Configuration.of(structure.binder(), root).bottomUp();
        Map<VersionId, Map<Kind, BigFraction>> totals = new HashMap<>();
        totals.put(root.id(), Map.of(new Kind("", true), BigFraction.ONE));
        List<Line> lines = new ArrayList<>();
        for (int i = bottomUp.size() - 1; i >= 0; i--) {
            Version version = bottomUp.get(i);
            totals.getOrDefault(version.id(), Map.of()).forEach((kind, amount) -> {
                lines.add(new Line(version, new Quantity(amount, kind.unit()), kind.fitted()));
                for (Component component : structure.components(version)) {
                    Quantity each = component.occurrence().quantity();
                    boolean fitted = kind.fitted() && component.occurrence().fitted();
                    if (fitted || !fittedOnly) {
                        totals.computeIfAbsent(
                                        component.require(structure.binder()).id(), id -> new HashMap<>())
                                .merge(new Kind(each.unit(), fitted), amount.multiply(each.amount()), BigFraction::add);
                    }
                }
            });
        }
        lines.sort(Comparator.comparing((Line line) -> line.version().id())
                .thenComparing(line -> !line.fitted())
                .thenComparing(line -> line.quantity().unit()));
        return lines;
    }
}
