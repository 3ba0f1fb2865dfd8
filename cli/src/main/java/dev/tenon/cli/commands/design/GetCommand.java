package dev.tenon.cli.commands.design;

import dev.tenon.cli.arguments.Viewing;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.ReadingCommand;
import dev.tenon.core.base.expression.Expression;
import dev.tenon.core.base.expression.Value;
import dev.tenon.core.model.inheritance.Instances;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "get",
        header = "Print the value of an attribute or an expression.",
        description =
                "An attribute that is declared but has no value prints as unknown. One that is not declared is an error.",
        footer = {
            "  tenon get order-123 max_load",
            "  tenon get order-123 'total(mass)'",
            "  tenon get order-123 'motor.max_load - car.weight'"
        })
public final class GetCommand extends ReadingCommand {
    @Parameters(index = "0", paramLabel = "VERSION", description = "The version to evaluate it in.")
    String name = "";

    @Parameters(index = "1", paramLabel = "EXPRESSION", description = "An attribute's name, or any expression.")
    String expression = "";

    @Mixin
    Viewing viewing = new Viewing();

    @Override
    protected void run() {
        Viewing.View view = viewing.of(databasesRead(), reference(name), reporter());
        Instances instances = new Instances(view.binder());
        // A script that asks for "Part Number" or "max-load" should not have to quote it twice.
        boolean isName = instances.of(view.version()).memberNames().contains(expression);
        Expression asked = isName ? Expression.ofName(expression) : Expression.parse(expression);
        // Fields are there to be set after a release, so only --as-built goes back to those of then.
        boolean asksForField = !isName && asked.calls("field");
        Value value = (asksForField && !viewing.asBuilt() ? instances.withLatestFields() : instances)
                .evaluate(asked, view.version());
        if (!asksForField) {
            view.compare(
                    seen -> new Instances(seen.binder())
                            .evaluate(asked, seen.version())
                            .toString(),
                    reporter());
        }
        if (json()) {
            out().json(Json.object(
                    "version", view.version(),
                    "value", ValueJson.of(value),
                    "known", !(value instanceof Value.Unknown),
                    "text", value.toString()));
            return;
        }
        out().line(value);
        if (out().isTerminal()
                && value instanceof Value.Unknown unknown
                && !unknown.reason().isEmpty()) {
            reporter().note(unknown.reason());
        }
    }
}
