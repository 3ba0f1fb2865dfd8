package dev.tenon.core.base.formats.drawing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Follows each entity of a file through a translation, so that nothing is lost silently. */
public final class Ledger {
    private record Row(String type, String reason) {}

    private static final Comparator<Row> ORDER = Comparator.comparing(Row::type).thenComparing(Row::reason);

    private final Drawing drawing;
    private final double tolerance;
    private final Set<Integer> drawn = new HashSet<>();
    private final Map<Row, Set<Integer>> approximated = new TreeMap<>(ORDER);
    private final Map<Row, Double> deviations = new HashMap<>();
    private final Set<String> notes;

    /** Starts from what reading lost. The tolerance, in millimetres, binds whatever is approximated from here on. */
    public Ledger(Drawing drawing, double tolerance) {
        this.drawing = drawing;
        this.tolerance = tolerance;
        this.notes = new LinkedHashSet<>(drawing.notes());
        enter(drawing.model(), 1);
    }

    private void enter(Block block, double stretch) {
        for (Entity entity : block.entities()) {
            if (entity instanceof BlockInstance instance) {
                enter(instance.block(), stretch * instance.placement().stretch());
            } else if (entity instanceof Figure figure) {
                for (Source source : figure.sources()) {
                    drawn.add(source.id());
                    source.approximations().forEach(approximation -> add(source, approximation.scaled(stretch)));
                }
            }
        }
    }

    /** In the drawing's unit. */
    public double tolerance() {
        return tolerance / drawing.unitOrMillimetre().millimetres();
    }

    /** In the drawing's unit. */
    public double exactness() {
        return drawing.unitOrMillimetre().exactness();
    }

    /** Records that a figure moved by up to {@code deviation} drawing units, unless that is as good as exact. */
    public void approximate(Figure figure, String reason, double deviation) {
        if (deviation > exactness()) {
            figure.sources().forEach(source -> add(source, new Approximation(reason, deviation)));
        }
    }

    private void add(Source source, Approximation approximation) {
        Row row = new Row(source.type(), approximation.reason());
        approximated.computeIfAbsent(row, key -> new HashSet<>()).add(source.id());
        Double deviation = approximation.deviation();
        if (deviation != null) {
            deviations.merge(row, deviation * drawing.unitOrMillimetre().millimetres(), Math::max);
        }
    }

    public void note(String note) {
        notes.add(note);
    }

    public TranslationReport report() {
        Set<Integer> inexact = new HashSet<>();
        List<TranslationReport.Approximated> approximations = new ArrayList<>();
        approximated.forEach((row, ids) -> {
            inexact.addAll(ids);
            approximations.add(
                    new TranslationReport.Approximated(row.type, row.reason, ids.size(), deviations.get(row)));
        });
        Map<Row, Integer> counts = new TreeMap<>(ORDER);
        drawing.omissions().stream()
                .distinct()
                .forEach(omission ->
                        counts.merge(new Row(omission.source().type(), omission.reason()), 1, Integer::sum));
        List<TranslationReport.LeftOut> omissions = new ArrayList<>();
        counts.forEach((row, count) -> omissions.add(new TranslationReport.LeftOut(row.type, row.reason, count)));
        return new TranslationReport(
                drawn.size() - inexact.size(), inexact.size(), approximations, omissions, List.copyOf(notes));
    }
}
