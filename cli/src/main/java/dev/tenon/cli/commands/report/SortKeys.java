package dev.tenon.cli.commands.report;

import static dev.tenon.cli.commands.report.Html.tag;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.expression.Value;
import dev.tenon.core.base.units.Measure;
import dev.tenon.core.base.units.Unit;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.List;

/** Makes cells that sort by amount, so that 900 g comes before 2 kg and 1/6 before 0.5. */
final class SortKeys {
    /** The first unit seen of each kind, into which the others are converted. */
    private final List<Unit> units = new ArrayList<>();

    Html cell(String selector, String text) {
        Html cell = tag(selector, text);
        return Measure.read(text).map(measure -> keyed(cell, measure)).orElse(cell);
    }

    Html cell(Value value) {
        return value instanceof Value.Numeric number
                ? keyed(tag("td.number", value), number.measure())
                : tag("td.number.faint", "unknown");
    }

    Html cell(Quantity quantity) {
        return keyed(tag("td.number", quantity), Measure.of(quantity));
    }

    private Html keyed(Html cell, Measure measure) {
        int kind = 0;
        while (kind < units.size() && !units.get(kind).measuresSameAs(measure.unit())) {
            kind++;
        }
        if (kind == units.size()) {
            units.add(measure.unit());
        }
        try {
            return cell.with("data-kind", kind)
                    .with("data-amount", measure.to(units.get(kind)).amount().doubleValue());
        } catch (TenonException inconvertible) {
            return cell;
        }
    }
}
