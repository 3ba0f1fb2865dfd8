package dev.tenon.cli.commands.reading;

import dev.tenon.cli.arguments.Viewing.View;
import dev.tenon.cli.output.Changes;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Output;
import dev.tenon.cli.output.Table;
import dev.tenon.core.model.schema.Component;
import dev.tenon.core.model.schema.Schemas;
import dev.tenon.core.model.structure.BomDiff;
import dev.tenon.core.model.structure.BomTotal;
import dev.tenon.core.model.structure.Redline;
import dev.tenon.core.model.structure.ValueChange;
import dev.tenon.format.Names;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The differences between two bills of materials, for a person or as records. */
record BomRedline(View before, View after) {
    void print(Output out) {
        Redline.between(before.binder(), before.version(), after.binder(), after.version())
                .forEach(entry -> Changes.print(out, entry.change(), entry.text()));
        List<BomTotal> totals = totals();
        if (!totals.isEmpty()) {
            Table table = new Table("BEFORE", "AFTER", "CHANGE", "TOTAL OF")
                    .alignRight(0)
                    .alignRight(1)
                    .alignRight(2);
            totals.forEach(total -> table.row(
                    total.before(),
                    total.after(),
                    (total.difference().amount().signum() > 0 ? "+" : "") + total.difference(),
                    total.label()));
            out.line();
            table.print(out);
        }
    }

    private List<BomTotal> totals() {
        return BomTotal.changed(before.binder(), before.version(), after.binder(), after.version());
    }

    List<?> records() {
        Schemas earlier = new Schemas(before.binder());
        Schemas later = new Schemas(after.binder());
        Map<String, List<BomTotal>> totals =
                totals().stream().collect(Collectors.groupingBy(total -> Names.fold(total.name())));
        return BomDiff.between(before.binder(), before.version(), after.binder(), after.version()).stream()
                .map(line -> Json.object(
                        "change",
                        line.change(),
                        "assembly",
                        line.assembly(),
                        "occurrence",
                        line.key(),
                        "name",
                        line.name(),
                        "before",
                        json(line.before()),
                        "after",
                        json(line.after()),
                        "values",
                        values(line, earlier, later)
                                .map(value -> Json.object(
                                        "name", value.name(), "before", value.before(), "after", value.after()))
                                .toList(),
                        "totals",
                        totals.getOrDefault(Names.fold(line.name()), List.of()).stream()
                                .map(total -> Json.object(
                                        "variant",
                                        total.variant(),
                                        "fitted",
                                        total.fitted(),
                                        "before",
                                        Json.quantity(total.before()),
                                        "after",
                                        Json.quantity(total.after())))
                                .toList()))
                .toList();
    }

    private Stream<ValueChange> values(BomDiff.Line line, Schemas earlier, Schemas later) {
        Component was = line.before();
        Component is = line.after();
        return was == null || is == null
                ? Stream.empty()
                : Stream.concat(
                        ValueChange.ofLine(was.occurrence(), is.occurrence()).stream(),
                        ValueChange.ofPart(earlier, was.require(before.binder()), later, is.require(after.binder()))
                                .stream());
    }

    private static @Nullable Object json(@Nullable Component component) {
        return component == null
                ? null
                : Json.object(
                        "version", component.version().orElse(null),
                        "quantity", Json.quantity(component.occurrence().quantity()),
                        "fitted", component.occurrence().fitted(),
                        "attributes", component.occurrence().attributes().plain());
    }
}
