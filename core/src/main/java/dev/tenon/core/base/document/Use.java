package dev.tenon.core.base.document;

/**
 * One place where a document refers to another object.
 *
 * @param label how messages name the place: an occurrence's key, or {@code extends}
 */
public record Use(String label, Reference reference, Node.Scalar written) {
    public static Use read(Shape shape, String label, Node node) {
        return new Use(label, shape.parsed(node, "'" + label + "'", Reference::parse), (Node.Scalar) node);
    }
}
