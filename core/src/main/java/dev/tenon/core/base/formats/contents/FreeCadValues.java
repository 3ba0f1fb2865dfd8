package dev.tenon.core.base.formats.contents;

import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.cad.container.Container;
import dev.tenon.core.base.formats.cad.container.XmlElement;
import dev.tenon.core.base.formats.comparison.ContentChange;
import dev.tenon.core.base.formats.comparison.Inventory;
import dev.tenon.core.base.text.Phrases;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts the properties of one FreeCAD document into words, and checksums what has none. */
final class FreeCadValues {
    private static final long MAX_UNPACKED_MIB = 1024;
    private static final Pattern DECIMAL = Pattern.compile("-?\\d{1,30}\\.\\d{1,30}(?:e[-+]?\\d{1,3})?");
    private static final Pattern NEGATIVE_ZERO = Pattern.compile("-(?=0(?:\\.0++)?+\\s)(?<=\\s-)");
    private static final Set<String> OF_THE_SAVE = Set.of("stamp", "status", "revision", "expanded", "Touched");

    /** The constraints of a sketch that have a value, by FreeCAD's numbers. */
    private static final Map<String, String> DIMENSIONS = Map.of(
            "6",
            "distance",
            "7",
            "horizontal distance",
            "8",
            "vertical distance",
            "9",
            "angle",
            "11",
            "radius",
            "18",
            "diameter");

    private final Container archive;
    private final Map<String, Long> members = new HashMap<>();
    private long unpacked;

    FreeCadValues(Container archive) {
        this.archive = archive;
    }

    void describe(XmlElement property, Map<String, String> facts) {
        String name = property.attribute("name");
        XmlElement value =
                property.children().isEmpty() ? property : property.children().get(0);
        switch (value.name()) {
            case "String", "Bool", "Uuid", "Path", "Link" -> facts.put(name, value.attribute("value"));
            case "Float" -> facts.put(name, number(value.attribute("value")) + unit(property.attribute("type")));
            case "Integer" ->
                facts.put(
                        name,
                        choice(
                                value.attribute("value"),
                                property.child("CustomEnumList").children()));
            case "PropertyVector" -> facts.put(name, numbers(value, "valueX", "valueY", "valueZ"));
            case "PropertyPlacement" ->
                facts.put(name.equals("Placement") ? ContentChange.POSITION : name, placement(value));
            case "XLink", "LinkSub", "LinkList", "LinkSubList", "XLinkSubList", "StringList" ->
                facts.put(name, links(value));
            case "Map" ->
                value.children()
                        .forEach(item -> facts.put(name + "." + item.attribute("key"), item.attribute("value")));
            case "ExpressionEngine" ->
                value.all("Expression")
                        .forEach(formula ->
                                facts.put("formula of " + formula.attribute("path"), formula.attribute("expression")));
            case "Cells" ->
                value.all("Cell").stream()
                        .filter(cell -> !cell.attribute("content").isEmpty())
                        .forEach(cell -> facts.put(
                                "cell " + cell.attribute("address")
                                        + (cell.attribute("alias").isEmpty()
                                                ? ""
                                                : " (" + cell.attribute("alias") + ")"),
                                cell.attribute("content")));
            case "ConstraintList" -> constraints(value.children(), facts);
            case "GeometryList" ->
                facts.put(
                        name,
                        Phrases.count(value.children().size(), "curve") + ", checksum "
                                + String.format(Locale.ROOT, "%08x", (int) Inventory.print(value.children().stream()
                                        .flatMap(curve -> curve.children().stream())
                                        .filter(part -> !part.name().equals("GeoExtensions"))
                                        .map(part -> text(part, FreeCadValues::number))
                                        .collect(Collectors.joining()))));
            default -> {}
        }
    }

    private static void constraints(List<XmlElement> constraints, Map<String, String> facts) {
        facts.put("constraints", String.valueOf(constraints.size()));
        for (int i = 0; i < constraints.size(); i++) {
            XmlElement constraint = constraints.get(i);
            String sort = DIMENSIONS.get(constraint.attribute("Type"));
            if (sort != null) {
                String name = constraint.attribute("Name");
                String value = constraint.attribute("Value");
                facts.put(
                        name.isEmpty() ? "constraint " + (i + 1) + " (" + sort + ")" : "constraint " + name,
                        (sort.equals("angle") ? degrees(value) : number(value) + " mm")
                                + (constraint.attribute("IsActive").equals("0") ? ", inactive" : ""));
            }
        }
    }

    private static String choice(String index, List<XmlElement> choices) {
        return index.matches("\\d{1,9}") && Integer.parseInt(index) < choices.size()
                ? choices.get(Integer.parseInt(index)).attribute("value")
                : index;
    }

    private static String links(XmlElement link) {
        String target = (link.attribute("file").isEmpty() ? "" : link.attribute("file") + "#")
                + link.attribute("name")
                + link.attribute("obj")
                + link.attribute("value")
                + (link.attribute("sub").isEmpty() ? "" : "." + link.attribute("sub"));
        String inner = link.children().stream().map(FreeCadValues::links).collect(Collectors.joining(", "));
        return target.isEmpty() || inner.isEmpty() ? target + inner : target + " (" + inner + ")";
    }

    /** From the quaternion, which every version writes. */
    private static String placement(XmlElement value) {
        double[] q = Stream.of("Q0", "Q1", "Q2", "Q3")
                .map(value::attribute)
                .mapToDouble(FreeCadValues::parsed)
                .toArray();
        double sine = Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2]) * (q[3] < 0 ? -1 : 1);
        return numbers(value, "Px", "Py", "Pz")
                + (Math.abs(sine) < 1e-9
                        ? ""
                        : " " + Inventory.number(Math.toDegrees(2 * Math.atan2(Math.abs(sine), Math.abs(q[3]))))
                                + "° about "
                                + Arrays.stream(q, 0, 3)
                                        .mapToObj(part -> Inventory.number(part / sine))
                                        .collect(Collectors.joining(", ", "(", ")")));
    }

    private static String numbers(XmlElement value, String... names) {
        return Stream.of(names).map(name -> number(value.attribute(name))).collect(Collectors.joining(", ", "(", ")"));
    }

    private static String unit(String type) {
        return type.endsWith("Length") || type.endsWith("Distance") ? " mm" : type.endsWith("Angle") ? "°" : "";
    }

    private static String degrees(String radians) {
        return Inventory.number(Math.toDegrees(parsed(radians))) + "°";
    }

    private static double parsed(String text) {
        return DECIMAL.matcher(text).matches() || text.matches("-?\\d{1,30}") ? Double.parseDouble(text) + 0.0 : 0;
    }

    private static String number(String text) {
        return DECIMAL.matcher(text).matches() ? Inventory.number(parsed(text)) : text;
    }

    /** All of an element, with the content of the members that it names, since their names change from save to save. */
    String exact(XmlElement element) {
        return text(
                element,
                value -> value.startsWith("-0.") && DECIMAL.matcher(value).matches() && parsed(value) == 0
                        ? value.substring(1)
                        : value);
    }

    private String text(XmlElement element, UnaryOperator<String> spelling) {
        StringBuilder text = new StringBuilder("<" + element.name());
        new TreeMap<>(element.attributes()).forEach((name, value) -> {
            if (!OF_THE_SAVE.contains(name)) {
                boolean isMember = name.equals("file") && archive.names().contains(value);
                text.append(' ')
                        .append(name)
                        .append("=<")
                        .append(isMember ? String.valueOf(member(value)) : spelling.apply(value));
            }
        });
        element.children().forEach(child -> text.append(text(child, spelling)));
        return text.append(element.text()).append('>').toString();
    }

    boolean isNamed(String member) {
        return members.containsKey(member);
    }

    long member(String name) {
        return members.computeIfAbsent(name, any -> {
            byte[] bytes = archive.member(name).orElseThrow();
            unpacked += bytes.length;
            if (unpacked > MAX_UNPACKED_MIB << 20) {
                throw CadLimits.exceeded("its members unpack to more than " + MAX_UNPACKED_MIB + " MiB");
            }
            return name.endsWith(".brp")
                    ? Inventory.print(NEGATIVE_ZERO
                            .matcher(new String(bytes, StandardCharsets.ISO_8859_1))
                            .replaceAll(""))
                    : Inventory.print(bytes);
        });
    }
}
