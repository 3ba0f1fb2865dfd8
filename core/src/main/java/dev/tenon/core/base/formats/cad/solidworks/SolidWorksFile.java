package dev.tenon.core.base.formats.cad.solidworks;

import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.cad.container.Container;
import dev.tenon.core.base.formats.cad.container.SolidWorksContainer;
import dev.tenon.core.base.formats.cad.container.XmlElement;
import dev.tenon.core.base.formats.cad.reading.Drafts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What a SOLIDWORKS file says of itself. An assembly holds the whole tree below it, as it was when last saved. */
final class SolidWorksFile {
    private final Map<String, XmlElement> byId = new HashMap<>();
    private final List<XmlElement> configurations = new ArrayList<>();
    private final Map<String, String> properties = new LinkedHashMap<>();

    SolidWorksFile(byte[] bytes) {
        Container container = new SolidWorksContainer(bytes);
        container
                .member("swXmlContents/COMPINSTANCETREE")
                .map(XmlElement::parse)
                .ifPresent(tree -> {
                    Stream.of("swFile", "swModel")
                            .flatMap(name -> tree.descendants(name).stream())
                            .forEach(element -> byId.put(element.attribute("id"), element));
                    configurations.addAll(tree.descendants("swConfiguration"));
                });
        container
                .member("docProps/custom.xml")
                .map(XmlElement::parse)
                .ifPresent(custom -> custom.descendants("property").stream()
                        .filter(property -> !property.children().isEmpty())
                        .forEach(property -> Drafts.put(
                                properties,
                                property.attribute("name"),
                                property.children().get(0).text())));
    }

    Map<String, String> properties() {
        return properties;
    }

    Optional<XmlElement> lastActive() {
        return configurations.stream()
                .filter(one -> one.attribute("swMostRecentConfiguration").equals("YES") || configurations.size() == 1)
                .findFirst()
                .flatMap(this::model);
    }

    /** A configuration, if the file has its tree up to date. */
    Optional<XmlElement> configuration(String name) {
        return configurations.stream()
                .filter(one -> one.attribute("swName").equals(name)
                        && !one.attribute("swConfigurationNeedsUpdate").equals("YES"))
                .findFirst()
                .flatMap(this::model);
    }

    /** What an instance or a configuration refers to. */
    Optional<XmlElement> model(XmlElement reference) {
        return Optional.ofNullable(byId.get(reference.attribute("swModelRef")));
    }

    String path(XmlElement model) {
        return Optional.ofNullable(byId.get(model.attribute("swFileRef")))
                .map(file -> file.attribute("swPath"))
                .orElseThrow(() -> CadLimits.damaged("a component has no file"));
    }
}
