package dev.tenon.cli.commands.design;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Output;
import dev.tenon.cli.output.Table;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.inheritance.Instances;
import dev.tenon.core.model.inheritance.Resolved;
import dev.tenon.core.model.schema.Component;
import dev.tenon.core.model.schema.Element.Constraint;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.format.catalog.Version;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code show --resolved} adds: everything that a version possesses, each with the version it came from. */
public final class ResolvedView {
    private final Schema schema;
    private final List<Resolved> attributes;

    public ResolvedView(Binder binder, Version version) {
        Instances instances = new Instances(binder);
        schema = instances.schemas().of(version).whole();
        attributes = Resolved.attributesOf(instances, version);
    }

    public Map<String, @Nullable Object> json() {
        Map<String, Object> values = new LinkedHashMap<>();
        attributes.forEach(attribute -> values.put(
                attribute.name(),
                Json.object(
                        "value",
                        ValueJson.of(attribute.value()),
                        "from",
                        attribute.from(),
                        "type",
                        attribute.type(),
                        "formula",
                        attribute.formula(),
                        "parameters",
                        attribute.parameters(),
                        "error",
                        attribute.error().isEmpty() ? null : attribute.error())));
        Map<String, Object> components = new LinkedHashMap<>();
        schema.components()
                .forEach((key, component) -> components.put(
                        key,
                        Json.object(
                                "version", component.version().orElse(null),
                                "from", component.holder(),
                                "quantity", Json.quantity(component.occurrence().quantity()),
                                "attributes",
                                        component.occurrence().attributes().plain())));
        return Json.object(
                "inherits",
                ancestors(),
                "attributes",
                values,
                "components",
                components,
                "constraints",
                schema.constraints().stream()
                        .map(constraint -> Json.object(
                                "name", constraint.name(),
                                "expression", constraint.check(),
                                "within", constraint.within().isEmpty() ? null : constraint.within(),
                                "from", constraint.holder()))
                        .toList());
    }

    private List<Version> ancestors() {
        return schema.lineage().values().stream().skip(1).toList();
    }

    public void print(Output out) {
        if (!ancestors().isEmpty()) {
            out.line(
                    "\ninherits from ",
                    ancestors().stream().map(Version::toString).collect(Collectors.joining(", ")));
        }
        section(out, "ATTRIBUTE", "VALUE", attributes, attribute ->
                new Object[] {attribute.name(), attribute.from(), shown(attribute)});
        section(out, "COMPONENT", "OF", schema.components().values(), component ->
                new Object[] {component.occurrence().key(), component.holder(), shown(component)});
        section(out, "CONSTRAINT", "CHECK", schema.constraints(), constraint ->
                new Object[] {constraint.name(), constraint.holder(), shown(constraint)});
    }

    private static <T> void section(
            Output out, String first, String last, Collection<T> items, Function<T, Object[]> row) {
        if (!items.isEmpty()) {
            out.line();
            Table table = new Table(first, "FROM", last);
            items.forEach(item -> table.row(row.apply(item)));
            table.print(out);
        }
    }

    private static String shown(Resolved attribute) {
        String value = attribute.error().isEmpty() ? attribute.value().toString() : "error: " + attribute.error();
        if (!attribute.parameters().isEmpty()) {
            return oneLine("= " + attribute.formula());
        }
        return oneLine(attribute.formula() == null ? value : value + "  = " + attribute.formula());
    }

    private static String shown(Component component) {
        Occurrence line = component.occurrence();
        return (line.quantity().equals(Quantity.ONE) ? "" : line.quantity() + " × ")
                + component.version().map(Version::toString).orElse(line.reference() + " (unresolved)")
                + (line.attributes().entries().isEmpty() ? "" : " " + YamlText.of(line.attributes()))
                + (line.fitted() ? "" : " (not fitted)");
    }

    private static String shown(Constraint constraint) {
        return (constraint.within().isEmpty() ? "" : "within " + constraint.within() + ": ")
                + oneLine(constraint.check().toString());
    }

    private static String oneLine(String text) {
        return text.strip().replaceAll("\\s*\\n\\s*", " ");
    }
}
