package dev.tenon.core.base.formats.cad.container;

import dev.tenon.core.base.formats.product.Labels;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.function.BiPredicate;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Builds {@link XmlElement}s, within the limits. */
final class XmlParser {
    private final BiPredicate<String, Map<String, String>> wanted;
    private int nodes;

    XmlParser(BiPredicate<String, Map<String, String>> wanted) {
        this.wanted = wanted;
    }

    XmlElement document(byte[] bytes) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        try {
            // Given bytes, the parser would print its complaints about their encoding.
            XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(decoded(bytes)));
            while (xml.next() != XMLStreamConstants.START_ELEMENT) {
                if (xml.getEventType() == XMLStreamConstants.DTD) {
                    throw CadLimits.damaged("its XML declares a document type, which no CAD program writes");
                }
            }
            return element(xml, attributes(xml), 1);
        } catch (XMLStreamException | MissingResourceException e) {
            // The JDK lacks the text of some of its own complaints.
            throw CadLimits.damaged("its XML is damaged: " + Labels.oneLine(String.valueOf(e.getMessage())))
                    .causedBy(e);
        }
    }

    private static String decoded(byte[] bytes) {
        boolean wide = bytes.length > 1 && (bytes[0] == (byte) 0xff || bytes[1] == 0);
        String text = new String(bytes, wide ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8);
        return text.startsWith("\ufeff") ? text.substring(1) : text;
    }

    private XmlElement element(XMLStreamReader xml, Map<String, String> attributes, int depth)
            throws XMLStreamException {
        checkDepth(depth);
        String name = xml.getLocalName();
        List<XmlElement> children = new ArrayList<>();
        StringBuilder text = new StringBuilder(0);
        while (xml.next() != XMLStreamConstants.END_ELEMENT) {
            if (xml.isStartElement()) {
                Map<String, String> inner = attributes(xml);
                if (wanted.test(xml.getLocalName(), inner)) {
                    children.add(element(xml, inner, depth + 1));
                } else {
                    skip(xml, depth);
                }
            } else if (xml.isCharacters() && !(text.isEmpty() && xml.isWhiteSpace())) {
                text.append(xml.getText());
            }
        }
        return new XmlElement(
                name, attributes, List.copyOf(children), text.toString().strip());
    }

    private static void skip(XMLStreamReader xml, int depth) throws XMLStreamException {
        int open = 1;
        while (open > 0) {
            int event = xml.next();
            open += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
            checkDepth(depth + open);
        }
    }

    private static void checkDepth(int depth) {
        if (depth > CadLimits.MAX_DEPTH) {
            throw CadLimits.exceeded("its XML is nested more than " + CadLimits.MAX_DEPTH + " deep");
        }
    }

    private Map<String, String> attributes(XMLStreamReader xml) {
        int count = xml.getAttributeCount();
        nodes += 1 + count;
        if (nodes > CadLimits.MAX_NODES) {
            throw CadLimits.exceeded("its XML has more than " + CadLimits.MAX_NODES + " items");
        }
        if (count < 2) {
            return count == 0 ? Map.of() : Map.of(xml.getAttributeLocalName(0), xml.getAttributeValue(0));
        }
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        }
        return attributes;
    }
}
