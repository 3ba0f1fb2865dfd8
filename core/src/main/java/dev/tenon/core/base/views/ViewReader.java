package dev.tenon.core.base.views;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Shape;
import dev.tenon.core.base.formats.ConversionOptions;
import dev.tenon.core.base.formats.drawing.DrawingUnit;
import dev.tenon.core.base.formats.translation.TypeRule;
import dev.tenon.format.content.PortablePath;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one entry of a document's {@code views}. */
final class ViewReader {
    private static final List<String> BUILT_IN = List.of("exact", "tolerance", "explode", "join", "as", "units");
    private static final List<String> KEYS = Stream.concat(
                    Stream.of("file", "from", "map", "back", "when", "ensure"), BUILT_IN.stream())
            .toList();

    private final Shape shape;
    private final Node.Scalar key;
    private final Node.Mapping settings;

    private ViewReader(Shape shape, Node.Scalar key, Node.Mapping settings) {
        this.shape = shape;
        this.key = key;
        this.settings = settings;
    }

    static View read(Shape shape, Node.Entry entry) {
        Node.Mapping settings = entry.value() instanceof Node.Scalar
                ? new Node.Mapping(Map.of("file", entry), true, entry.value().span())
                : shape.mapping(entry.value(), "the view '" + entry.key().text() + "'");
        if (!(entry.value() instanceof Node.Scalar)) {
            shape.onlyKeys(settings, KEYS);
        }
        ViewReader reader = new ViewReader(shape, entry.key(), settings);
        return new View(entry.key().text(), reader.path(), reader.link(), entry.key());
    }

    private String path() {
        String path = text("file").replace('\\', '/').replaceFirst("^(\\./)+", "");
        if (path.isEmpty()) {
            throw shape.error(
                    key,
                    "the view '" + key.text() + "' names no file",
                    "Write 'dxf: cad/plate.dxf', or 'dxf: {file: cad/plate.dxf, from: iges}'.");
        }
        Optional<String> problem = (path.equals(Document.FOLDER + "/") || Document.isDocumentPath(path))
                ? Optional.of("is where documents lie")
                : PortablePath.problem(path.replaceFirst("/$", ""));
        if (problem.isPresent()) {
            throw shape.error(
                    key,
                    "the path '" + path + "' " + problem.get(),
                    "Name one file, or a folder with a final slash, from the workspace's top folder.");
        }
        return path;
    }

    private View.@Nullable Link link() {
        if (text("from").isEmpty()) {
            refuseAny(
                    KEYS.subList(2, KEYS.size()),
                    "means nothing without 'from'",
                    "Add 'from' with the name of the view that this one is made from.");
            return null;
        }
        if (!text("map").isEmpty()) {
            refuseAny(
                    BUILT_IN, "is a setting of the built-in maps, but 'map' names another", "Take out one of the two.");
        }
        List<Node.Scalar> rules = list("as");
        ConversionOptions options = new ConversionOptions(
                flag("exact"),
                value("tolerance")
                        .map(node -> shape.parsed(node, "'tolerance'", ConversionOptions::parseTolerance))
                        .orElse(ConversionOptions.DEFAULT_TOLERANCE),
                flag("explode"),
                flag("join"),
                rules.stream()
                        .map(node -> shape.parsed(node, "'as'", TypeRule::parse))
                        .toList(),
                value("units")
                        .map(node -> shape.parsed(node, "'units'", DrawingUnit::named))
                        .orElse(null));
        String recipe = Stream.concat(Stream.of("map"), BUILT_IN.stream())
                .flatMap(name -> list(name).stream().map(node -> name + "=" + node.text()))
                .collect(Collectors.joining(" "));
        return new View.Link(text("from"), text("map"), text("back"), list("when"), list("ensure"), options, recipe);
    }

    private void refuseAny(List<String> names, String problem, String hint) {
        for (String name : names) {
            Optional<Node> node = value(name);
            if (node.isPresent()) {
                throw shape.error(node.get(), "'" + name + "' " + problem, hint);
            }
        }
    }

    private Optional<Node> value(String name) {
        return settings.get(name).filter(node -> !node.isAbsent());
    }

    private String text(String name) {
        return value(name)
                .map(node -> shape.scalar(node, "'" + name + "'").text())
                .orElse("");
    }

    private boolean flag(String name) {
        return value(name).map(node -> shape.flag(node, "'" + name + "'")).orElse(false);
    }

    private List<Node.Scalar> list(String name) {
        return value(name).map(node -> shape.scalars(node, "'" + name + "'")).orElse(List.of());
    }
}
