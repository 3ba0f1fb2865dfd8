package dev.tenon.core.operations.views;

import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.NodeParser;
import dev.tenon.core.base.document.Shape;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.core.base.views.Views;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.TenonException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * The designer's own maps. They are defined in the workspace's settings, which no database holds and no checkout can
 * write, so a document from elsewhere can name a command but never supply one.
 */
final class UserMaps {

    private static final long DEFAULT_SECONDS = 600;

    private UserMaps() {}

    static UserMap find(Workspace workspace, String name) {
        Shape shape = new Shape(Views.SETTINGS);
        Path file = workspace.root().resolve(Views.SETTINGS);
        Node.Mapping maps = Node.Mapping.EMPTY;
        if (Files.exists(file)) {
            Node.Mapping settings = shape.mapping(
                    NodeParser.parse(WorkingFiles.documentText(file, Views.SETTINGS), Views.SETTINGS), "the settings");
            shape.onlyKeys(settings, List.of("maps"));
            maps = settings.get("maps")
                    .map(node -> shape.mapping(node, "'maps'"))
                    .orElse(maps);
        }
        Node.Entry entry = maps.entries().get(name);
        if (entry == null) {
            throw TenonException.refused(
                    "unknown_map",
                    "the map '" + name + "' is not defined in this workspace",
                    Spelling.suggestion(name, maps.entries().keySet()) + "Define it in " + Views.SETTINGS
                            + ", as in: maps: {" + YamlText.text(name) + ": [PROGRAM, \"{input}\", \"{output}\"]}");
        }
        return read(shape, entry);
    }

    private static UserMap read(Shape shape, Node.Entry entry) {
        Node.Mapping definition = Node.Mapping.EMPTY;
        Node run = entry.value();
        if (run instanceof Node.Mapping mapping) {
            shape.onlyKeys(mapping, List.of("run", "timeout", "trusted"));
            definition = mapping;
            run = mapping.get("run").orElse(run);
        }
        if (!(run instanceof Node.Sequence sequence)
                || sequence.items().isEmpty()
                || !sequence.items().stream().allMatch(Node.Scalar.class::isInstance)) {
            throw shape.error(
                    run,
                    "the map '" + entry.key().text() + "' must be a list of a program and its arguments",
                    "No shell is involved. Write it as [openscad, -o, \"{output}\", \"{input}\"], with those quotes.");
        }
        List<String> command = texts(shape, run);
        if (command.get(0).contains(UserMap.INPUT) || command.get(0).contains(UserMap.OUTPUT)) {
            throw shape.error(
                    run,
                    "a view cannot be the program of a map",
                    "Start the list with a program that is installed here.");
        }
        return new UserMap(
                entry.key().text(),
                command,
                Duration.ofSeconds(definition
                        .get("timeout")
                        .map(node -> seconds(shape, node))
                        .orElse(DEFAULT_SECONDS)),
                definition.get("trusted").map(node -> texts(shape, node)).orElse(List.of()));
    }

    private static List<String> texts(Shape shape, Node list) {
        return shape.scalars(list, "a map").stream().map(Node.Scalar::text).toList();
    }

    private static long seconds(Shape shape, Node node) {
        String text = shape.scalar(node, "'timeout'").text();
        if (!text.matches("[1-9]\\d{0,6}")) {
            throw shape.error(node, "'timeout' cannot be '" + text + "'", "Give a whole number of seconds.");
        }
        return Long.parseLong(text);
    }
}
