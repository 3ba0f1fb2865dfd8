package dev.tenon.core.base.formats.cad.kicad;

import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.cad.kicad.SheetFile.Annotation;
import dev.tenon.core.base.formats.cad.kicad.SheetFile.Subsheet;
import dev.tenon.core.base.formats.cad.kicad.SheetFile.Symbol;
import dev.tenon.core.base.formats.cad.reading.Drafts;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.text.TextFile;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code .sch} files of KiCad 5 and before. */
final class LegacySheet {
    private static final Pattern VERSION = Pattern.compile("EESchema Schematic File Version (\\d{1,3})");
    private static final Pattern WORD = Pattern.compile("\"([^\"\\\\]*+(?:\\\\.[^\"\\\\]*+)*+)\"|[^\\s\"=]++");
    private static final int LAST_VERSION = 5;
    private static final int FIELD_NAME = 10;

    private final List<Symbol> symbols = new ArrayList<>();
    private final List<Subsheet> sheets = new ArrayList<>();

    SheetFile read(byte[] bytes) {
        String text = new String(
                bytes,
                TextFile.canDecode(bytes, StandardCharsets.UTF_8)
                        ? StandardCharsets.UTF_8
                        : StandardCharsets.ISO_8859_1);
        Matcher version = VERSION.matcher(text);
        if (!version.find() || Integer.parseInt(version.group(1)) > LAST_VERSION) {
            throw CadLimits.unknownVersion(
                    Labels.quote(text.lines().findFirst().orElse("")), "versions 1 to " + LAST_VERSION);
        }
        List<String> block = new ArrayList<>();
        for (Iterator<String> lines = text.lines().map(String::strip).iterator(); lines.hasNext(); ) {
            String line = lines.next();
            switch (line) {
                case "$Comp", "$Sheet" -> block.clear();
                case "$EndComp" -> symbol(block);
                case "$EndSheet" -> sheets.add(new Subsheet(word(block, "U ", 1), word(block, "F1 ", 1), true, true));
                case "$EndSCHEMATC" -> {
                    return new SheetFile("KiCad legacy", "", symbols, sheets, Map.of());
                }
                default -> block.add(line);
            }
            if (line.startsWith("$End")) {
                block.clear();
            }
        }
        throw CadLimits.damaged("the file is cut short");
    }

    private void symbol(List<String> block) {
        Map<String, Annotation> annotations = new HashMap<>();
        Map<String, String> fields = new LinkedHashMap<>();
        Drafts.put(fields, "datasheet", word(block, "F 3 ", 2));
        for (String line : block) {
            List<String> words = line.startsWith("AR ") || line.startsWith("F ") ? words(line) : List.of();
            if (line.startsWith("AR ") && words.size() > 4) {
                String path = words.get(2);
                int unit = SheetFile.number(words.get(words.size() - 1), 1);
                annotations.put(
                        path.substring(0, Math.max(0, path.lastIndexOf('/'))),
                        new Annotation(words.get(4), unit, "", ""));
            } else if (words.size() > FIELD_NAME && SheetFile.number(words.get(1), 0) > 3) {
                Drafts.put(fields, words.get(words.size() - 1), words.get(2));
            }
        }
        Annotation own = new Annotation(
                word(block, "F 0 ", 2),
                SheetFile.number(word(block, "U ", 1), 1),
                word(block, "F 1 ", 2),
                word(block, "F 2 ", 2));
        symbols.add(new Symbol(word(block, "U ", 3), own, annotations, fields, true, true));
    }

    private static String word(List<String> block, String start, int index) {
        return block.stream()
                .filter(line -> line.startsWith(start))
                .limit(1)
                .flatMap(line -> words(line).stream())
                .skip(index)
                .findFirst()
                .orElse("");
    }

    private static List<String> words(String line) {
        return WORD.matcher(line)
                .results()
                .map(word -> word.group(1) == null
                        ? word.group()
                        : word.group(1).replace("\\\"", "\"").replace("\\\\", "\\"))
                .toList();
    }
}
