package dev.tenon.core.base.formats.contents;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.NodeParser;
import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.comparison.Inventory;
import dev.tenon.core.base.text.TextFile;
import java.util.List;
import java.util.Map;

/** A KiCad project file as settings such as {@code net_settings.classes.Default.clearance}. It is JSON, and so YAML. */
final class ProjectSettings {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_SETTINGS = 100_000;
    private static final int MAX_NAME = 1000;

    private final Inventory inventory = new Inventory();
    private int settings;

    private ProjectSettings() {}

    static Inventory read(byte[] bytes) {
        Document.checkSize(bytes.length, "the project");
        String text = TextFile.decode(bytes, "the project").replace('\t', ' ');
        if (!text.stripLeading().startsWith("{")) {
            throw CadLimits.damaged("the file is no KiCad project");
        }
        ProjectSettings project = new ProjectSettings();
        project.add("", NodeParser.parse(text, "the project").plain(), 0);
        return project.inventory;
    }

    /** A member of a list goes by its name if it has one. */
    private void add(String path, Object value, int depth) {
        if (depth > MAX_DEPTH || ++settings > MAX_SETTINGS || path.length() > MAX_NAME) {
            throw CadLimits.exceeded("its settings are too many, too deep or too long in their names");
        }
        if (value instanceof Map<?, ?> group && !group.isEmpty()) {
            group.forEach((key, inner) -> add(path + "." + key, inner, depth + 1));
        } else if (value instanceof List<?> list && !list.isEmpty()) {
            for (int i = 0; i < list.size(); i++) {
                Object name = list.get(i) instanceof Map<?, ?> member ? member.get("name") : null;
                inventory.remainder(path + i + name);
                add(path + "." + (name == null ? String.valueOf(i + 1) : name), list.get(i), depth + 1);
            }
        } else if (!(value instanceof String text) || text.isEmpty()) {
            inventory.aspect("empty settings", path);
        } else if (path.endsWith(".meta.version")) {
            inventory.aspect("the version of its settings", path + text);
        } else {
            inventory.item("setting", path.substring(1), "", text, Map.of("", text));
        }
    }
}
