package dev.tenon.core.base.formats.table;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Locale;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** A cell of an ODS workbook, with the text that the same cell has in XLSX. */
record OdsCell(String text, boolean isNumber) {
    private static final double MILLIS_A_DAY = 86_400_000;

    /** Reads the current element to its end. */
    static OdsCell read(OdsXml xml, String format) throws XMLStreamException {
        String type = xml.attribute("value-type");
        String formula = xml.attribute("formula");
        String value = xml.attribute(
                switch (type) {
                    case "date", "time", "boolean", "string" -> type + "-value";
                    default -> "value";
                });
        String written = paragraphs(xml);
        String shown = written == null ? "" : written;
        if (type.isEmpty() && written == null && !formula.isEmpty()) {
            // A formula that was saved without its result must not pass for an empty cell.
            return new OdsCell(formula.replaceFirst("^\\w+:", ""), false);
        } else if (value.isEmpty() || (!formula.isEmpty() && shown.matches("#[A-Z/0]+[!?]?|Err:\\d+"))) {
            return new OdsCell(shown, false);
        }
        return switch (type) {
            case "float", "currency" -> number(new BigDecimal(value), format);
            case "percentage" -> number(new BigDecimal(value), "0%");
            case "time" -> number(BigDecimal.valueOf(Duration.parse(value).toMillis() / MILLIS_A_DAY), "");
            case "date" -> new OdsCell(value.replaceFirst("T00:00:00$|(?<=T\\d\\d:\\d\\d):00$", ""), true);
            case "boolean" -> new OdsCell(value.toUpperCase(Locale.ROOT), false);
            default -> new OdsCell(value, false);
        };
    }

    private static OdsCell number(BigDecimal value, String format) {
        return new OdsCell(CellText.number(value, format, () -> LocalDateTime.MIN), true);
    }

    /** Null if there is none. Comments and drawings that hang on the cell are left out. */
    private static @Nullable String paragraphs(OdsXml xml) throws XMLStreamException {
        StringBuilder text = null;
        for (int cell = xml.depth(); xml.next(cell); ) {
            if (!xml.name().equals("p")) {
                xml.skip();
                continue;
            }
            text = text == null ? new StringBuilder() : text.append('\n');
            for (int paragraph = xml.depth(); xml.next(paragraph, text::append); ) {
                switch (xml.name()) {
                    case "s" -> text.append(" ".repeat(Math.min(xml.number("c", 1), SheetBuilder.MAX_CELL_LENGTH + 1)));
                    case "tab" -> text.append('\t');
                    case "line-break" -> text.append('\n');
                    case "annotation" -> xml.skip();
                    default -> {}
                }
                SheetBuilder.checkCell(text);
            }
        }
        return text == null ? null : text.toString();
    }
}
