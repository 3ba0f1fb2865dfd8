package dev.tenon.core.model.structure;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.schema.Component;
import dev.tenon.core.model.schema.Schemas;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What a buyer needs to know of the differences between two bills of materials: each thing once, and no version numbers. */
public final class Redline {
    /** {@code change} is added, removed, moved, replaced or changed. */
    public record Entry(String change, String text) {}

    private final Binder left;
    private final Binder right;
    private final Schemas earlier;
    private final Schemas later;
    private final Map<String, Deque<BomDiff.Line>> removed = new HashMap<>();
    private final IdentityHashMap<BomDiff.Line, BomDiff.Line> sources = new IdentityHashMap<>();
    private final Set<String> described = new HashSet<>();

    /** With how many lines each stands for, since a STEP file has a line for each bolt. */
    private final Map<Entry, Integer> entries = new LinkedHashMap<>();

    private Redline(Binder left, Binder right) {
        this.left = left;
        this.right = right;
        earlier = new Schemas(left);
        later = new Schemas(right);
    }

    public static List<Entry> between(Binder left, Version before, Binder right, Version after) {
        Redline redline = new Redline(left, right);
        List<BomDiff.Line> lines = BomDiff.withReplacements(left, before, right, after);
        redline.describePart(before, after);
        Set<BomDiff.Line> moved = redline.findMoves(lines);
        lines.stream().filter(line -> !moved.contains(line)).forEach(redline::describe);
        return redline.entries.entrySet().stream()
                .map(entry -> entry.getValue() == 1
                        ? entry.getKey()
                        : new Entry(
                                entry.getKey().change(), entry.getKey().text() + " (" + entry.getValue() + " times)"))
                .toList();
    }

    /** Returns the removed lines whose part turns up in another assembly. */
    private Set<BomDiff.Line> findMoves(List<BomDiff.Line> lines) {
        lines.stream()
                .filter(line -> line.after() == null)
                .forEach(line -> removed.computeIfAbsent(Names.fold(line.name()), name -> new ArrayDeque<>())
                        .add(line));
        Set<BomDiff.Line> moved = Collections.newSetFromMap(new IdentityHashMap<>());
        for (BomDiff.Line line : lines) {
            Deque<BomDiff.Line> gone = line.before() == null ? removed.get(Names.fold(line.name())) : null;
            if (gone != null && !gone.isEmpty()) {
                sources.put(line, gone.peek());
                moved.add(gone.pop());
            }
        }
        return moved;
    }

    private void describe(BomDiff.Line line) {
        BomDiff.Line source = sources.getOrDefault(line, line);
        Component was = source.before();
        Component is = line.after();
        if (was == null || is == null) {
            Occurrence only = requireNonNull(is == null ? was : is).occurrence();
            String designators = only.attributes()
                    .get("designators")
                    .map(node -> " (" + node.plain() + ")")
                    .orElse("");
            add(
                    line.change(),
                    line.assembly() + " > " + only.quantity() + " × " + line.name() + designators
                            + (only.fitted() ? "" : ", not fitted"),
                    List.of());
            return;
        }
        List<ValueChange> values = ValueChange.ofLine(was.occurrence(), is.occurrence());
        if (line.isReplacement()) {
            String place = is.occurrence()
                    .attributes()
                    .get("designators")
                    .map(node -> " at " + node.plain())
                    .orElse("");
            add("replaced", line.assembly() + " > " + BomDiff.nameOf(was) + " -> " + line.name() + place, values);
            return;
        } else if (sources.containsKey(line)) {
            add(
                    "moved",
                    is.occurrence().quantity() + " × " + line.name() + " from " + source.assembly() + " to "
                            + line.assembly(),
                    values);
        } else if (!values.isEmpty()) {
            add("changed", line.assembly() + " > " + line.name(), values);
        }
        describePart(was.require(left), is.require(right));
    }

    /** An assembly whose version changed only because of what it holds needs no entry. */
    private void describePart(Version before, Version after) {
        if (!before.identity().equals(after.identity()) && described.add(before + "\n" + after)) {
            List<ValueChange> values = ValueChange.ofPart(earlier, before, later, after);
            if (!values.isEmpty()) {
                add("changed", after.name(), values);
            } else if (new Structure(right).components(after).isEmpty()
                    && new Structure(left).components(before).isEmpty()
                    && !left.databases().text(before).equals(right.databases().text(after))) {
                add(
                        "changed",
                        after.name(),
                        List.of(new ValueChange(
                                "version", before.id().place(), after.id().place())));
            }
        }
    }

    private void add(String change, String what, List<ValueChange> values) {
        String details = values.stream().map(ValueChange::toString).collect(Collectors.joining("; "));
        entries.merge(
                new Entry(change, Labels.oneLine(details.isEmpty() ? what : what + ": " + details)), 1, Integer::sum);
    }
}
