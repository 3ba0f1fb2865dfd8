package dev.tenon.core.base.formats.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.BOMInputStream;

/** Walks the XML of an OpenDocument file, element by element, without holding it in memory. */
final class OdsXml {
    private static final int MAX_DEPTH = 200;
    private static final String NAMESPACES = "urn:oasis:names:tc:opendocument:";

    private final XMLStreamReader xml;
    private int depth;

    OdsXml(InputStream in) throws XMLStreamException, IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        // Given bytes, the parser would print its complaints about their encoding.
        xml = factory.createXMLStreamReader(new InputStreamReader(
                BOMInputStream.builder().setInputStream(in).get(), StandardCharsets.UTF_8.newDecoder()));
    }

    int depth() {
        return depth;
    }

    /** Goes to the next element, at any depth, within the one at depth {@code within}. */
    boolean next(int within) throws XMLStreamException {
        return next(within, text -> {});
    }

    /** The same, handing over the text that is passed on the way. */
    boolean next(int within, Consumer<String> passed) throws XMLStreamException {
        while (depth >= within && xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                if (++depth > MAX_DEPTH) {
                    throw new XMLStreamException("nested more than " + MAX_DEPTH + " deep");
                }
                return true;
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (xml.isCharacters()) {
                passed.accept(xml.getText());
            }
        }
        return false;
    }

    /** Leaves the current element. */
    void skip() throws XMLStreamException {
        int within = depth;
        boolean more = true;
        while (more) {
            more = next(within);
        }
    }

    String name() {
        return xml.getLocalName();
    }

    /** Empty if it is absent. The attributes that programs add under the same names do not count. */
    String attribute(String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)
                    && String.valueOf(xml.getAttributeNamespace(i)).startsWith(NAMESPACES)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    int number(String name, int fallback) {
        String text = attribute(name);
        return text.isEmpty() ? fallback : (int) Math.max(0, Math.min(Long.parseLong(text), Integer.MAX_VALUE));
    }
}
