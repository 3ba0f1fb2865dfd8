package dev.tenon.core.base.formats.contents;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.tenon.core.base.formats.comparison.Inventory;
import dev.tenon.core.base.text.TextFile;
import dev.tenon.format.TenonException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** A KiCad project file, which is JSON, as settings such as {@code net_settings.classes.Default.clearance}. */
final class ProjectSettings {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_SETTINGS = 100_000;
    private static final int MAX_NAME = 1000;

    private ProjectSettings() {}

    static Inventory read(byte[] bytes) {
        Inventory inventory = new Inventory();
        try (JsonParser json = new JsonFactory().createParser(TextFile.decode(bytes, "the project"))) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw damaged("it is not a JSON object");
            }
            Map<String, String> settings = value(json, 0);
            if (json.nextToken() != null) {
                throw damaged("text follows its end");
            }
            settings.forEach((path, value) -> {
                if (path.endsWith(".meta.version")) {
                    inventory.aspect("the version of its settings", path + value);
                } else if (value.isEmpty()) {
                    inventory.aspect("empty settings", path);
                } else {
                    inventory.item("setting", path.substring(1), "", value, Map.of("", value));
                }
            });
        } catch (IOException e) {
            throw damaged("it is not valid JSON").causedBy(e);
        }
        return inventory;
    }

    /** By path, each beginning with a dot. A member of a list goes by its name if it has one. */
    private static Map<String, String> value(JsonParser json, int depth) throws IOException {
        if (!json.currentToken().isStructStart()) {
            return Map.of("", json.getText());
        }
        Map<String, String> all = new LinkedHashMap<>();
        for (int index = 1; !json.nextToken().isStructEnd(); index++) {
            String key = null;
            if (json.currentToken() == JsonToken.FIELD_NAME) {
                key = json.getText();
                json.nextToken();
            }
            Map<String, String> inner = depth < MAX_DEPTH ? value(json, depth + 1) : Map.of();
            String step = key == null ? inner.getOrDefault(".name", String.valueOf(index)) : key;
            for (Map.Entry<String, String> entry : inner.entrySet()) {
                String path = "." + step + entry.getKey();
                all.put(all.containsKey(path) ? path + " (" + index + ")" : path, entry.getValue());
            }
            if (depth == MAX_DEPTH || all.size() > MAX_SETTINGS || step.length() > MAX_NAME) {
                throw TenonException.badInput(
                        "limit_exceeded",
                        "its settings are too many, too deep or too long in their names",
                        "Compare it with --text.");
            }
        }
        return all.isEmpty() && depth > 0 ? Map.of("", "") : all;
    }

    private static TenonException damaged(String problem) {
        return TenonException.badInput("damaged_cad", problem, "Save the project again in KiCad.");
    }
}
