package dev.tenon.core.base.formats.contents;

import dev.tenon.core.base.formats.cad.altium.AltiumReader;
import dev.tenon.core.base.formats.cad.kicad.KiCadReader;
import dev.tenon.core.base.formats.cad.reading.CadFolder;
import dev.tenon.core.base.formats.cad.reading.CadReader;
import dev.tenon.core.base.formats.cad.reading.CadReading;
import dev.tenon.core.base.formats.comparison.Inventory;
import dev.tenon.core.base.formats.product.PartDraft;
import dev.tenon.format.Hashes;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Files that are compared through the readers of {@code import}. Each is read alone, with all that it uses absent. */
final class StructureContents {
    private static final String UNREAD = "data that Tenon does not compare";
    private static final Pattern DESIGNATOR = Pattern.compile("(?:F 0 |AR Path=\"[^\"]*\" Ref=)\"([^\"]*)\"");
    private static final Pattern TITLE = Pattern.compile("(?:Title|Date|Rev|Comp|Comment\\d|Sheet \\d|\\$Descr).*");

    /** A BOM merges the other fields of like symbols, so they could be laid at the wrong one's door. */
    private static final List<String> TRAITS = List.of("value", "comment", "footprint", "library_reference");

    private StructureContents() {}

    private static PartDraft alone(String path, byte[] bytes, Function<CadReading, CadReader> reader) {
        return reader.apply(new CadReading(new CadFolder(List.of(path), any -> bytes)))
                .read(path);
    }

    /** Of SOLIDWORKS or Inventor, where nobody knows what a mere save changes. */
    static Inventory model(String path, byte[] bytes, Function<CadReading, CadReader> reader) {
        PartDraft model = alone(path, bytes, reader);
        Inventory inventory = new Inventory();
        inventory.item("document", "", "", "", model.attributes());
        Map<String, Map<String, String>> instances = new TreeMap<>();
        for (PartDraft.Use use : model.uses()) {
            String configuration = use.part().attributes().get("configuration");
            instances
                    .computeIfAbsent(
                            use.part().label() + (configuration == null ? "" : " (" + configuration + ")"),
                            name -> new TreeMap<>())
                    .merge(
                            use.fitted() ? "quantity" : "suppressed",
                            use.quantity().toString(),
                            (one, other) -> one + " + " + other);
        }
        instances.forEach((name, counts) -> inventory.item(
                "instance",
                name,
                "",
                counts.entrySet().stream()
                        .map(count -> count.getKey() + " " + count.getValue())
                        .collect(Collectors.joining(", ")),
                counts));
        inventory.aspect(UNREAD, Hashes.sha256(bytes));
        return inventory;
    }

    static Inventory altiumSheet(String path, byte[] bytes) {
        Inventory inventory = sheet(alone(path, bytes, AltiumReader::new));
        inventory.aspect(UNREAD, Hashes.sha256(bytes));
        return inventory;
    }

    static Inventory legacySheet(String path, byte[] bytes) {
        List<String> lines = new String(bytes, StandardCharsets.ISO_8859_1)
                .lines()
                .map(String::strip)
                .toList();
        Inventory inventory =
                sheet(alone(path, withEveryUse(lines).getBytes(StandardCharsets.ISO_8859_1), KiCadReader::new));
        inventory.edition(lines.get(0));
        StringBuilder block = new StringBuilder();
        boolean inside = false;
        for (String line : lines.subList(1, lines.size())) {
            inside = line.equals("$Comp")
                    || line.equals("$Sheet")
                    || line.equals("$Bitmap")
                    || (inside && !line.startsWith("$End"));
            block.append(line).append('\n');
            // Each of these takes a second line.
            if (!inside && !line.startsWith("Wire ") && !line.startsWith("Text ") && !line.startsWith("Entry ")) {
                legacyItem(block.toString(), inventory);
                block.setLength(0);
            }
        }
        inventory.remainder(block.toString());
        return inventory;
    }

    /** A symbol shows its designator in the use that was last on screen. This gives it those of all uses at once. */
    private static String withEveryUse(List<String> lines) {
        StringBuilder text = new StringBuilder();
        Set<String> uses = new TreeSet<>();
        for (String line : lines) {
            Matcher named = DESIGNATOR.matcher(line);
            if (!named.lookingAt()) {
                text.append(line).append('\n');
            } else if (line.startsWith("AR")) {
                uses.add(named.group(1));
            } else {
                uses.removeIf(use -> use.endsWith("?"));
                text.append("F 0 \"")
                        .append(uses.contains(named.group(1)) ? String.join(", ", uses) : named.group(1))
                        .append("\"\n");
                uses.clear();
            }
        }
        return text.toString();
    }

    private static void legacyItem(String text, Inventory inventory) {
        if (text.startsWith("$Comp") || text.startsWith("$Sheet")) {
            inventory.aspect("the placement or fields of symbols", text);
        } else if (text.startsWith("Text ")) {
            inventory.aspect("labels or notes", text);
        } else if (Stream.of("Wire ", "Entry ", "Connection ", "NoConn ").anyMatch(text::startsWith)) {
            inventory.aspect("wiring", text);
        } else if (!text.startsWith("EELAYER") && !text.isBlank()) {
            inventory.aspect(TITLE.matcher(text).lookingAt() ? "the title block" : "libraries or images", text);
        }
    }

    private static Inventory sheet(PartDraft sheet) {
        Inventory inventory = new Inventory();
        for (PartDraft.Use use : sheet.uses()) {
            String designators = use.attributes().get("designators");
            if (designators == null) {
                inventory.item(
                        "sheet",
                        use.part().label(),
                        "",
                        "quantity " + use.quantity(),
                        Map.of("quantity", use.quantity().toString()));
                continue;
            }
            Map<String, String> facts = new LinkedHashMap<>(use.part().attributes());
            facts.keySet().retainAll(TRAITS);
            facts.put("fitted", use.fitted() ? "yes" : "no");
            Stream.of(designators.split(", ", -1))
                    .forEach(designator -> inventory.item("part", designator, "", SheetContents.summary(facts), facts));
        }
        return inventory;
    }
}
