package dev.tenon.core.base.formats.contents;

import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.cad.container.Sexpr;
import dev.tenon.core.base.formats.comparison.Inventory;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One {@code .kicad_sch} file for comparison. Unlike a BOM it keeps each symbol's own fields and those outside the BOM,
 * and it needs no other sheet, which may belong to another object.
 */
final class SheetContents {
    private static final int NEWEST = 20250114;
    private static final Set<String> OF_THE_SAVE = Set.of("version", "generator", "generator_version");
    private static final SexprText EXACT = SexprText.omitting();
    private static final SexprText PLAIN = SexprText.omitting("uuid", "exclude_from_sim", "fields_autoplaced");
    private static final SexprText PLACEMENT = SexprText.omitting(
            "uuid",
            "exclude_from_sim",
            "fields_autoplaced",
            "property",
            "instances",
            "pin",
            "lib_id",
            "lib_name",
            "in_bom",
            "on_board",
            "dnp");

    private final Inventory inventory = new Inventory();
    private final Map<String, Inventory.Item> parts = new HashMap<>();
    private final String project;

    private SheetContents(Sexpr sheet) {
        // A sheet that was copied keeps its designators in other projects. The symbols show those of its own.
        Map<String, Integer> votes = new TreeMap<>();
        for (Sexpr symbol : sheet.all("symbol")) {
            String shown = fields(symbol).get("Reference");
            uses(symbol)
                    .filter(use -> use.text("reference").equals(shown))
                    .map(SheetContents::root)
                    .distinct()
                    .forEach(root -> votes.merge(root, 1, Integer::sum));
        }
        project = votes.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }

    static Inventory read(byte[] bytes) {
        Sexpr sheet = Sexpr.parse(bytes);
        String version = sheet.text("version");
        if (!sheet.name().equals("kicad_sch") || !version.matches("\\d{1,9}")) {
            throw CadLimits.damaged("the file is no KiCad schematic");
        }
        if (Integer.parseInt(version) > NEWEST) {
            throw CadLimits.unknownVersion(
                    "a schematic of format " + version, "those of KiCad up to 9, which is " + NEWEST);
        }
        SheetContents contents = new SheetContents(sheet);
        contents.inventory.edition(version);
        // A part is described by its first unit.
        sheet.children().stream()
                .filter(item -> !OF_THE_SAVE.contains(item.name()))
                .sorted(Comparator.comparing(item -> item.text("unit")))
                .forEach(contents::add);
        return contents.inventory;
    }

    private void add(Sexpr item) {
        inventory.remainder(EXACT.of(item));
        switch (item.name()) {
            case "symbol" -> symbol(item);
            case "sheet" -> sheet(item);
            case "uuid", "embedded_fonts", "sheet_instances" -> {}
            default -> inventory.aspect(aspect(item.name()), PLAIN.of(item));
        }
    }

    private static String aspect(String item) {
        return switch (item) {
            case "wire", "bus", "bus_entry", "bus_alias", "junction", "no_connect" -> "wiring";
            case "label", "global_label", "hierarchical_label", "netclass_flag" -> "labels";
            case "lib_symbols" -> "library symbols";
            case "title_block", "paper" -> "the title block";
            case "symbol_instances" -> "the project's list of parts";
            default -> "notes or graphics";
        };
    }

    private void symbol(Sexpr symbol) {
        Map<String, String> fields = fields(symbol);
        String own = Objects.requireNonNullElse(fields.remove("Reference"), "?");
        if (own.startsWith("#")) {
            inventory.aspect("wiring", fields.get("Value") + PLACEMENT.of(symbol));
            return;
        }
        Map<String, String> facts = marks(symbol);
        facts.put("symbol", symbol.text("lib_id"));
        fields.forEach((name, value) -> facts.put(
                name.equals("Value") || name.equals("Footprint") ? name.toLowerCase(Locale.ROOT) : "field " + name,
                value));
        List<Sexpr> uses = uses(symbol).filter(use -> root(use).equals(project)).toList();
        Map<String, String> designators = new TreeMap<>();
        uses.forEach(use -> designators.put(use.word(0), use.text("reference")));
        String placement = PLACEMENT.of(symbol);
        (uses.isEmpty() ? Map.of("", own) : designators).forEach((place, designator) -> {
            Inventory.Item first = designator.endsWith("?") ? null : parts.get(designator);
            boolean laterUnit = first != null && !symbol.text("unit").equals("1");
            Inventory.Item part = first != null && laterUnit
                    ? first
                    : inventory.item(
                            "part",
                            designator,
                            symbol.text("uuid") + (designators.size() > 1 ? place : ""),
                            summary(facts),
                            facts);
            parts.putIfAbsent(designator, part);
            part.aspect("placement", placement);
            if (laterUnit && !facts.equals(part.properties())) {
                part.aspect("fields of further units", new TreeMap<>(facts).toString());
            }
        });
    }

    private void sheet(Sexpr sheet) {
        List<Sexpr> fields = sheet.all("property");
        Map<String, String> facts = marks(sheet);
        facts.put("file", fields.size() > 1 ? fields.get(1).word(1) : "");
        fields.stream().skip(2).forEach(field -> facts.put("field " + field.word(0), field.word(1)));
        Inventory.Item item = inventory.item(
                "sheet",
                fields.isEmpty() ? "" : fields.get(0).word(1),
                sheet.text("uuid"),
                facts.getOrDefault("file", ""),
                facts);
        item.aspect(
                "placement",
                sheet.child("at").words() + " " + sheet.child("size").words());
        sheet.all("pin").forEach(pin -> item.aspect("labels", PLAIN.of(pin)));
    }

    private static Map<String, String> marks(Sexpr item) {
        Map<String, String> marks = new LinkedHashMap<>();
        marks.put("fitted", item.text("dnp").equals("yes") ? "no" : "yes");
        marks.put("in BOM", item.text("in_bom").equals("no") ? "no" : "yes");
        marks.put("on board", item.text("on_board").equals("no") ? "no" : "yes");
        return marks;
    }

    /** Such as {@code 10k, R_0603, not fitted}. */
    static String summary(Map<String, String> facts) {
        return Stream.of(
                        facts.getOrDefault("value", facts.getOrDefault("comment", "")),
                        facts.getOrDefault("footprint", ""),
                        "no".equals(facts.get("fitted")) ? "not fitted" : "")
                .filter(fact -> !fact.isEmpty())
                .collect(Collectors.joining(", "));
    }

    private static Map<String, String> fields(Sexpr symbol) {
        Map<String, String> fields = new LinkedHashMap<>();
        for (Sexpr field : symbol.all("property")) {
            int name = field.words().size() > 2 ? 1 : 0;
            if (!field.word(name + 1).isEmpty() && !field.word(name + 1).equals("~")) {
                fields.put(field.word(name), field.word(name + 1));
            }
        }
        return fields;
    }

    private static Stream<Sexpr> uses(Sexpr symbol) {
        return symbol.child("instances").all("project").stream().flatMap(project -> project.all("path").stream());
    }

    private static String root(Sexpr use) {
        int end = use.word(0).indexOf('/', 1);
        return end < 0 ? use.word(0) : use.word(0).substring(0, end);
    }
}
