package dev.tenon.core.base.formats.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;

/** What the styles of an ODS workbook say about its values: the zeros that numbers show, and which sheets are hidden. */
final class OdsStyles {
    private static final int MAX_DIGITS = 40;
    private static final int MAX_ANCESTORS = 20;

    private final Map<String, String> formats = new HashMap<>();
    private final Map<String, String> dataStyles = new HashMap<>();
    private final Map<String, String> parents = new HashMap<>();
    private final Set<String> hidden = new HashSet<>();

    /** Takes in the current element, if it is a style. */
    void read(OdsXml xml) throws XMLStreamException {
        String name = xml.attribute("name");
        if (xml.name().equals("number-style")) {
            formats.put(name, zeros(xml));
        } else if (xml.name().equals("style")) {
            dataStyles.put(name, xml.attribute("data-style-name"));
            parents.put(name, xml.attribute("parent-style-name"));
            for (int within = xml.depth(); xml.next(within); ) {
                if (xml.name().equals("table-properties")
                        && xml.attribute("display").equals("false")) {
                    hidden.add(name);
                }
            }
        }
    }

    /** In Excel's notation, such as {@code 0.00} or {@code 000-0000}; empty for a format that has more than zeros. */
    private static String zeros(OdsXml xml) throws XMLStreamException {
        StringBuilder format = new StringBuilder();
        int digits = 0;
        boolean plain = true;
        for (int within = xml.depth(); xml.next(within); ) {
            if (xml.name().equals("number") && !xml.attribute("grouping").equals("true")) {
                digits = Math.min(xml.number("min-integer-digits", 0), MAX_DIGITS);
                int decimals = Math.min(xml.number("decimal-places", 0), MAX_DIGITS);
                plain &= xml.number("min-decimal-places", decimals) == decimals;
                format = new StringBuilder("0".repeat(digits) + (decimals == 0 ? "" : "." + "0".repeat(decimals)));
            } else if (xml.name().equals("embedded-text")) {
                int position = Math.max(0, digits - xml.number("position", 0));
                StringBuilder text = new StringBuilder();
                xml.next(xml.depth(), text::append);
                format.insert(indexOfZero(format, position), text);
            } else {
                plain = false;
            }
        }
        return plain ? format.toString() : "";
    }

    private static int indexOfZero(StringBuilder format, int zerosBefore) {
        return IntStream.range(0, format.length())
                .filter(i -> format.charAt(i) == '0')
                .skip(zerosBefore)
                .findFirst()
                .orElse(format.length());
    }

    String format(String cellStyle) {
        String style = cellStyle;
        for (int i = 0;
                i < MAX_ANCESTORS
                        && !style.isEmpty()
                        && dataStyles.getOrDefault(style, "").isEmpty();
                i++) {
            style = parents.getOrDefault(style, "");
        }
        return formats.getOrDefault(dataStyles.getOrDefault(style, ""), "");
    }

    boolean hides(String tableStyle) {
        return hidden.contains(tableStyle);
    }
}
