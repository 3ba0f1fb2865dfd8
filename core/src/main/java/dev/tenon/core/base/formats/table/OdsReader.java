package dev.tenon.core.base.formats.table;

import dev.tenon.core.base.formats.product.Labels;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Reads the sheets of an OpenDocument workbook. It streams, since the format writes a million empty rows as one element,
 * and a model of the whole document could not be kept to the limits.
 */
final class OdsReader {
    private final OdsStyles styles = new OdsStyles();
    private final List<Workbook.Tab> tabs = new ArrayList<>();
    private long cellCount;

    private OdsReader() {}

    static List<Sheet> read(Path file, Workbook.Choice choice) throws IOException {
        Archives.verify(file);
        OdsReader reader = new OdsReader();
        try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
            if (zip.getEntry("content.xml") == null && zip.getEntry("encrypted-package") == null) {
                throw new IOException("it has no content");
            }
            for (String name : List.of("META-INF/manifest.xml", "styles.xml", "content.xml")) {
                if (zip.getEntry(name) != null) {
                    try (InputStream in = zip.getInputStream(zip.getEntry(name))) {
                        reader.read(new OdsXml(in));
                    }
                }
            }
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
        return choice.read(reader.tabs);
    }

    private void read(OdsXml xml) throws XMLStreamException {
        while (xml.next(0)) {
            switch (xml.name()) {
                case "encryption-data" -> throw Workbook.encrypted();
                case "dde-links", "tracked-changes" -> xml.skip();
                case "table" -> {
                    boolean hidden = styles.hides(xml.attribute("style-name"));
                    Sheet sheet = sheet(xml);
                    tabs.add(new Workbook.Tab(sheet.name(), hidden, () -> sheet));
                }
                default -> styles.read(xml);
            }
        }
    }

    private Sheet sheet(OdsXml xml) throws XMLStreamException {
        String name = Labels.oneLine(xml.attribute("name"));
        SheetBuilder builder = new SheetBuilder();
        List<String> columnStyles = new ArrayList<>();
        long number = 1;
        for (int table = xml.depth(); xml.next(table); ) {
            if (xml.name().equals("table-column")) {
                int columns = Math.min(
                        xml.number("number-columns-repeated", 1), SheetBuilder.MAX_COLUMNS - columnStyles.size());
                columnStyles.addAll(Collections.nCopies(columns, xml.attribute("default-cell-style-name")));
            } else if (xml.name().equals("shapes")) {
                xml.skip();
            } else if (xml.name().equals("table-row")) {
                int repeats = xml.number("number-rows-repeated", 1);
                boolean hidden = Set.of("collapse", "filter").contains(xml.attribute("visibility"));
                BitSet numbers = new BitSet();
                List<String> cells = cells(xml, columnStyles, numbers);
                if (cells.isEmpty()) {
                    builder.blank();
                } else {
                    cellCount += (long) repeats * cells.size();
                    SheetBuilder.checkSize(repeats, cellCount);
                    for (int i = 0; i < repeats; i++) {
                        builder.add(Math.toIntExact(number + i), cells, numbers, hidden);
                    }
                }
                number += repeats;
            }
        }
        return builder.build(name, "");
    }

    /** Up to the last that holds something. */
    private List<String> cells(OdsXml xml, List<String> columnStyles, BitSet numbers) throws XMLStreamException {
        List<String> cells = new ArrayList<>();
        long column = 0;
        for (int row = xml.depth(); xml.next(row); ) {
            int repeats = xml.number("number-columns-repeated", 1);
            String style = xml.attribute("style-name");
            OdsCell cell = OdsCell.read(
                    xml,
                    styles.format(
                            style.isEmpty() && column < columnStyles.size() ? columnStyles.get((int) column) : style));
            if (!cell.text().isBlank()) {
                SheetBuilder.checkWidth(column + repeats);
                cells.addAll(Collections.nCopies((int) column - cells.size(), ""));
                numbers.set(cells.size(), cells.size() + repeats, cell.isNumber());
                cells.addAll(Collections.nCopies(repeats, cell.text()));
            }
            column += repeats;
        }
        return cells;
    }
}
