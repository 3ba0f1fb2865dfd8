package dev.tenon.core.base.document;

import dev.tenon.core.base.document.Node.Mapping;
import dev.tenon.format.TenonException;
import java.util.List;

/**
 * One line of a document's {@code components}.
 *
 * @param role empty unless the occurrence sets its own
 */
public record Occurrence(
        String key, Use of, Quantity quantity, String role, Mapping attributes, boolean fitted, boolean owned) {
    public static final List<String> KEYS = List.of("of", "quantity", "role", "attributes", "fitted", "owned");

    static Occurrence read(Shape shape, Node.Entry entry) {
        String key = entry.key().text();
        if (!(entry.value() instanceof Mapping line)) {
            if (entry.value() instanceof Node.Scalar scalar && scalar.text().isEmpty()) {
                throw noObject(shape, entry);
            }
            return new Occurrence(
                    key, Use.read(shape, key, entry.value()), Quantity.ONE, "", Mapping.EMPTY, true, false);
        }
        shape.onlyKeys(line, KEYS);
        return new Occurrence(
                key,
                Use.read(shape, key, line.get("of").orElseThrow(() -> noObject(shape, entry))),
                line.get("quantity")
                        .map(node -> shape.parsed(node, "'quantity'", Quantity::parse))
                        .orElse(Quantity.ONE),
                line.get("role")
                        .map(node -> shape.scalar(node, "'role'").text())
                        .orElse(""),
                line.get("attributes")
                        .map(node -> shape.mapping(node, "'attributes'"))
                        .orElse(Mapping.EMPTY),
                line.get("fitted").map(node -> shape.flag(node, "'fitted'")).orElse(true),
                line.get("owned").map(node -> shape.flag(node, "'owned'")).orElse(false));
    }

    private static TenonException noObject(Shape shape, Node.Entry entry) {
        String key = entry.key().text();
        return shape.error(
                entry.key(),
                "the occurrence '" + key + "' does not say which object it is of",
                "Write '" + key + ": NAME' or '" + key + ": {of: NAME, quantity: 2}'.");
    }

    public Reference reference() {
        return of.reference();
    }

    /** The line for a person, with {@code target} for what it refers to. */
    public String describe(String target) {
        return quantity + " × " + target
                + (role.isEmpty() ? "" : ", role " + role)
                + (fitted ? "" : ", not fitted")
                + (owned ? ", owned" : "")
                + (attributes.entries().isEmpty() ? "" : " " + YamlText.of(attributes));
    }

    /** Whether two lines say the same, leaving aside what they refer to. */
    public boolean sameDetailsAs(Occurrence other) {
        return quantity.toString().equals(other.quantity.toString())
                && role.equals(other.role)
                && fitted == other.fitted
                && owned == other.owned
                && attributes.plain().equals(other.attributes.plain());
    }
}
