package dev.tenon.core.base.formats.cad.altium;

import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.cad.reading.Drafts;
import dev.tenon.core.base.formats.cad.reading.SheetUse.Placed;
import dev.tenon.core.base.formats.product.Labels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The components of a {@code .SchDoc} that are parts, and the sheets that it places. */
record AltiumSheet(List<Placed> components, List<Channel> channels) {
    /** Graphical ones and net ties, which are not things. */
    private static final Set<String> NO_PARTS = Set.of("2", "4");

    /** On the board, though Altium's own BOM leaves it out. */
    private static final String UNLISTED = "5";

    private static final Pattern REPEAT = Pattern.compile("(?i)repeat *\\(([^,]*), *(\\d{1,4}) *, *(\\d{1,4}) *\\)");

    /** One placing of a sheet. */
    record Channel(String name, String file) {}

    static AltiumSheet parse(byte[] bytes) {
        List<Map<String, String>> records = AltiumRecords.of(bytes);
        Map<String, List<Map<String, String>>> owned = new HashMap<>();
        for (Map<String, String> record : records) {
            String owner = record.getOrDefault("OWNERINDEX", "");
            // A footprint belongs to a list, which belongs to the component.
            boolean listed = is(record, "45") && owner.matches("\\d{1,9}") && Integer.parseInt(owner) < records.size();
            owned.computeIfAbsent(
                            listed ? records.get(Integer.parseInt(owner)).getOrDefault("OWNERINDEX", "") : owner,
                            first -> new ArrayList<>())
                    .add(record);
        }
        AltiumSheet sheet = new AltiumSheet(new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < records.size(); i++) {
            Map<String, String> record = records.get(i);
            List<Map<String, String>> its = owned.getOrDefault(String.valueOf(i), List.of());
            if (is(record, "1") && !NO_PARTS.contains(kind(record))) {
                sheet.components.add(component(record, its));
            } else if (is(record, "15")) {
                sheet.place(text(its, "32"), text(its, "33"));
            }
        }
        return sheet;
    }

    private void place(String name, String files) {
        Matcher repeat = REPEAT.matcher(name.strip());
        List<String> names = repeat.matches()
                ? IntStream.rangeClosed(Integer.parseInt(repeat.group(2)), Integer.parseInt(repeat.group(3)))
                        .mapToObj(number -> repeat.group(1).strip() + number)
                        .toList()
                : List.of(name);
        Stream.of(files.split(";", -1))
                .filter(file -> !file.isBlank())
                .forEach(file -> names.forEach(each -> channels.add(new Channel(each, file.strip()))));
        if (channels.size() > CadLimits.MAX_MEMBERS) {
            throw CadLimits.exceeded("the sheet places more than " + CadLimits.MAX_MEMBERS + " others");
        }
    }

    private static Placed component(Map<String, String> record, List<Map<String, String>> its) {
        Map<String, String> fields = new LinkedHashMap<>();
        its.stream()
                .filter(other -> is(other, "41"))
                .forEach(parameter ->
                        Drafts.put(fields, parameter.getOrDefault("NAME", ""), parameter.getOrDefault("TEXT", "")));
        Drafts.put(fields, "description", record.getOrDefault("COMPONENTDESCRIPTION", ""));
        String comment = Objects.requireNonNullElse(fields.remove("comment"), "");
        if (comment.startsWith("=")) {
            Map<String, String> named = new HashMap<>();
            Drafts.put(named, comment, comment);
            comment = named.keySet().stream()
                    .map(name -> fields.getOrDefault(name, ""))
                    .findFirst()
                    .orElse("");
        }
        Map<String, String> traits = new LinkedHashMap<>();
        Drafts.put(traits, "comment", comment);
        Drafts.put(traits, "library_reference", record.getOrDefault("LIBREFERENCE", ""));
        Drafts.put(traits, "value", fields.getOrDefault("value", ""));
        its.stream()
                .filter(other -> is(other, "45")
                        && "PCBLIB".equals(other.get("MODELTYPE"))
                        && "T".equals(other.get("ISCURRENT")))
                .forEach(model -> Drafts.put(traits, "footprint", model.getOrDefault("MODELNAME", "")));
        String unit = record.getOrDefault("CURRENTPARTID", "");
        return new Placed(
                Labels.oneLine(text(its, "34")),
                unit.matches("\\d{1,9}") ? Integer.parseInt(unit) : 1,
                traits,
                fields,
                kind(record).equals(UNLISTED) ? Map.of("in_bom", "no") : Map.of(),
                true);
    }

    private static String kind(Map<String, String> component) {
        return component.getOrDefault("COMPONENTKINDVERSION2", component.getOrDefault("COMPONENTKIND", ""));
    }

    private static boolean is(Map<String, String> record, String kind) {
        return kind.equals(record.get("RECORD"));
    }

    private static String text(List<Map<String, String>> records, String kind) {
        return records.stream()
                .filter(record -> is(record, kind))
                .map(record -> record.getOrDefault("TEXT", ""))
                .findFirst()
                .orElse("");
    }
}
