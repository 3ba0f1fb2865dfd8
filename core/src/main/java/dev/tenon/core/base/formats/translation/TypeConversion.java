package dev.tenon.core.base.formats.translation;

import dev.tenon.core.base.formats.curve.Arc;
import dev.tenon.core.base.formats.curve.Bezier;
import dev.tenon.core.base.formats.curve.Composite;
import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.Lattice;
import dev.tenon.core.base.formats.curve.Point;
import dev.tenon.core.base.formats.curve.Spline;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Drawing;
import dev.tenon.core.base.formats.drawing.Figure;
import dev.tenon.core.base.formats.drawing.Ledger;
import dev.tenon.core.base.formats.drawing.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The paper's second kind of translation: each curve takes the path through the lattice that the first fitting rule names. */
public final class TypeConversion {
    private final List<TypeRule> rules;
    private final Ledger ledger;
    private final Set<TypeRule> used = new HashSet<>();
    private long pieces;
    private int kept;

    private TypeConversion(List<TypeRule> rules, Ledger ledger) {
        this.rules = rules;
        this.ledger = ledger;
    }

    public static List<Figure> apply(Drawing drawing, List<TypeRule> rules, Ledger ledger) {
        Set<String> layers = new TreeSet<>();
        Set<String> names = new LinkedHashSet<>();
        drawing.forEachPlaced((figure, instances) -> {
            layers.add(figure.style().layer().name());
            names.addAll(instances);
            figure.sources().forEach(source -> names.add(source.name()));
        });
        names.remove("");
        rules.forEach(rule -> rule.checkLayer(layers));
        rules.forEach(rule -> rule.checkEntities(drawing, names));
        TypeConversion conversion = new TypeConversion(rules, ledger);
        List<Figure> converted = new ArrayList<>();
        drawing.forEachPlaced((figure, instances) -> converted.add(conversion.convert(figure, instances)));
        rules.stream()
                .filter(rule -> !conversion.used.contains(rule))
                .forEach(rule -> ledger.note("the rule '" + rule + "' selected nothing"));
        if (conversion.kept > 0) {
            ledger.note("splines kept because they are not exactly the type asked for: " + conversion.kept);
        }
        return converted;
    }

    private Figure convert(Figure figure, List<String> instances) {
        Curve curve = figure.curve();
        Optional<TypeRule> whole = ruleFor(curve, figure, instances);
        List<TypeRule> choices = curve.parts().stream()
                .map(part -> earlier(ruleFor(part, figure, instances), whole))
                .flatMap(Optional::stream)
                .toList();
        used.addAll(choices);
        if (whole.isPresent()
                && whole.get().target() == TypeRule.Target.SPLINE
                && choices.stream().allMatch(whole.get()::equals)) {
            return figure.with(Lattice.toSpline(curve));
        }
        return figure.with(Composite.of(curve.parts().stream()
                .map(part -> earlier(ruleFor(part, figure, instances), whole)
                        .map(rule -> convert(part, rule.target(), figure))
                        .orElse(part))
                .toList()));
    }

    private Optional<TypeRule> ruleFor(Curve curve, Figure figure, List<String> instances) {
        return rules.stream()
                .filter(rule -> rule.selects(curve, figure, instances))
                .findFirst();
    }

    private Optional<TypeRule> earlier(Optional<TypeRule> one, Optional<TypeRule> other) {
        return Stream.concat(one.stream(), other.stream()).min(Comparator.comparingInt(rules::indexOf));
    }

    private Curve convert(Curve part, TypeRule.Target target, Figure figure) {
        return switch (target) {
            case KEEP -> part;
            case SPLINE -> Lattice.toSpline(part);
            case SIMPLEST -> lowered(part, curve -> true);
            case LINE -> lowered(part, CurveType.LINE::includes);
            case ARC -> lowered(part, CurveType.ARC::includes);
            case ELLIPSE -> lowered(part, Arc.class::isInstance);
            case POLYLINE ->
                flattened(part, curve -> CurveType.LINE.includes(curve) || CurveType.ARC.includes(curve), figure);
            case SEGMENTS -> flattened(part, CurveType.LINE::includes, figure);
        };
    }

    private Curve lowered(Curve part, Predicate<Curve> wanted) {
        if (!(part instanceof Spline spline)) {
            return part;
        }
        Optional<Curve> lowered = exactly(spline, wanted);
        kept += lowered.isEmpty() ? 1 : 0;
        return lowered.orElse(part);
    }

    private Optional<Curve> exactly(Spline spline, Predicate<Curve> wanted) {
        return Lattice.lowered(spline, ledger.exactness())
                .filter(curve -> curve.parts().stream().allMatch(wanted));
    }

    private Curve flattened(Curve part, Predicate<Curve> wanted, Figure figure) {
        if (part instanceof Point || wanted.test(part)) {
            return part;
        }
        Optional<Curve> exact = part instanceof Spline spline ? exactly(spline, wanted) : Optional.empty();
        if (exact.isPresent()) {
            return exact.get();
        }
        List<Vec> vertices = new ArrayList<>(List.of(part.start()));
        double[] deviation = {0};
        for (Bezier piece : part.beziers()) {
            piece.flatten(ledger.tolerance(), chord -> {
                Limits.checkPieces(++pieces);
                deviation[0] = Math.max(deviation[0], chord.bow());
                vertices.add(chord.end());
            });
        }
        ledger.approximate(figure, "drawn as short lines", deviation[0]);
        return Composite.through(vertices);
    }
}
