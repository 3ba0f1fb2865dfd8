package dev.tenon.cli.commands.reading;

import dev.tenon.cli.arguments.Viewing.View;
import dev.tenon.cli.output.Changes;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Output;
import dev.tenon.core.model.schema.Component;
import dev.tenon.core.model.structure.BomDiff;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The differences between two bills of materials, for a person or as records. */
record BomRedline(View before, View after) {
    private List<BomDiff.Line> lines() {
        return BomDiff.between(before.binder(), before.version(), after.binder(), after.version());
    }

    void print(Output out) {
        for (BomDiff.Line line : lines()) {
            Changes.print(
                    out,
                    line.change(),
                    line.assembly() + " > " + line.key() + ": "
                            + Changes.fromTo(BomDiff.Line.text(line.before()), BomDiff.Line.text(line.after())));
        }
    }

    List<?> records() {
        return lines().stream()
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
                        json(line.after())))
                .toList();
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
