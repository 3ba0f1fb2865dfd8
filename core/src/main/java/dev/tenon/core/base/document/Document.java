package dev.tenon.core.base.document;

import dev.tenon.core.base.document.Node.Mapping;
import dev.tenon.core.base.document.Node.Scalar;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An object's YAML document: the designer's text, untouched, and what it says. */
public final class Document {
    public static final String FOLDER = "objects";
    public static final String EXTENSION = ".yaml";
    public static final int MAX_BYTES = 32 << 20;

    public static final List<String> KEYS = List.of(
            "name",
            "interface",
            "refines",
            "extends",
            "role",
            "sealed",
            "declare",
            "attributes",
            "derived",
            "components",
            "constraints",
            "design_attributes",
            "notify_to",
            "notify",
            "files",
            "views");

    private final String text;
    private final Shape shape;
    private final Mapping root;
    private final Map<String, Occurrence> occurrences = new LinkedHashMap<>();
    private final Notify notify;

    private Document(String text, String source) {
        this.text = text;
        shape = new Shape(source);
        root = shape.mapping(NodeParser.parse(text, source), "a document");
        shape.onlyKeys(root, KEYS);
        section("components").entries().forEach((key, entry) -> occurrences.put(key, Occurrence.read(shape, entry)));
        notify = Notify.read(shape, section("notify"));
    }

    /** {@code source} names the document in errors: its path, or its version's full name. */
    public static Document parse(String text, String source) {
        checkSize(text.length(), source);
        Document document = new Document(text, source);
        document.checkShape();
        return document;
    }

    public static void checkSize(long size, String source) {
        if (size > MAX_BYTES) {
            throw TenonException.badInput(
                    "limit_exceeded",
                    source + ": a document may have at most " + (MAX_BYTES >> 20) + " MiB",
                    "Split the object into subassemblies, or keep the data in one of its files.");
        }
    }

    /** Whether a workspace path is where documents lie. */
    public static boolean isDocumentPath(String path) {
        return path.startsWith(FOLDER + "/")
                && path.regionMatches(true, path.length() - EXTENSION.length(), EXTENSION, 0, EXTENSION.length());
    }

    /** Reads each key once, so that a mistake shows when the document is saved and not when the key is first needed. */
    private void checkShape() {
        List.of("interface", "declare", "attributes", "derived", "constraints", "views")
                .forEach(this::section);
        List.of("design_attributes", "files").forEach(this::list);
        list("notify_to").forEach(item -> shape.parsed(item, "'notify_to'", Reference::parse));
        value("role").ifPresent(node -> shape.scalar(node, "'role'"));
        name();
        isSealed();
        uses();
    }

    public String text() {
        return text;
    }

    public Shape shape() {
        return shape;
    }

    public Mapping root() {
        return root;
    }

    /** A key's value, unless it is missing or left empty. */
    public Optional<Node> value(String key) {
        return root.get(key)
                .filter(node -> !(node instanceof Scalar scalar && scalar.text().isEmpty()));
    }

    /** A key that holds a mapping, such as {@code attributes}; empty if it is missing. */
    public Mapping section(String key) {
        return root.get(key).map(node -> shape.mapping(node, "'" + key + "'")).orElse(Mapping.EMPTY);
    }

    /** A key that holds a list of texts, such as {@code files}; empty if it is missing. */
    public List<Scalar> list(String key) {
        return root.get(key).map(node -> shape.scalars(node, "'" + key + "'")).orElse(List.of());
    }

    public Optional<String> name() {
        return value("name").map(node -> shape.parsed(node, "'name'", ObjectName::parse));
    }

    public boolean isSealed() {
        return value("sealed").map(node -> shape.flag(node, "'sealed'")).orElse(false);
    }

    public Optional<Use> prototype() {
        return value("extends").map(node -> Use.read(shape, "extends", node));
    }

    public List<Use> refines() {
        return list("refines").stream()
                .map(node -> Use.read(shape, "refines", node))
                .toList();
    }

    /** This document's own occurrences, by key, in their written order. */
    public Map<String, Occurrence> occurrences() {
        return Collections.unmodifiableMap(occurrences);
    }

    public Notify notifyOptions() {
        return notify;
    }

    /** The references that can be seen without knowing any attribute's type. */
    public List<Use> uses() {
        List<Use> uses = new ArrayList<>(refines());
        prototype().ifPresent(uses::add);
        occurrences.values().forEach(occurrence -> uses.add(occurrence.of()));
        return uses;
    }

    public DocumentEditor edit() {
        return new DocumentEditor(text, shape.source());
    }
}
