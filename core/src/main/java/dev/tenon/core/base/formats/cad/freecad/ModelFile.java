package dev.tenon.core.base.formats.cad.freecad;

import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.cad.container.XmlElement;
import dev.tenon.core.base.formats.cad.container.ZipContainer;
import dev.tenon.core.base.formats.cad.reading.CadFolder;
import dev.tenon.core.base.formats.product.Assembler;
import dev.tenon.core.base.formats.product.Labels;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The objects of a FreeCAD document, and how they lie in one another. */
final class ModelFile {
    private static final int SCHEMA = 4;
    private static final Pattern TELLING =
            Pattern.compile("Link|String|Integer|Bool|Enumeration|Expression|Python|File|Path|Sheet");

    private final String program;
    private final Map<String, ModelObject> objects = new LinkedHashMap<>();
    private final Set<String> linkedFiles = new TreeSet<>();
    private final Map<String, Boolean> assemblies = new HashMap<>();

    ModelFile(byte[] bytes) {
        Map<String, Boolean> telling = new HashMap<>();
        XmlElement document = XmlElement.parse(
                new ZipContainer(bytes)
                        .member("Document.xml")
                        .orElseThrow(() -> CadLimits.damaged("the file holds no FreeCAD document")),
                (name, attributes) -> !name.equals("Property")
                        || telling.computeIfAbsent(
                                attributes.getOrDefault("type", ""),
                                type -> TELLING.matcher(type).find()));
        if (!document.attribute("SchemaVersion").matches("[2-" + SCHEMA + "]")) {
            throw CadLimits.unknownVersion(
                    "a FreeCAD document of schema " + Labels.quote(document.attribute("SchemaVersion")),
                    "schemas 2 to " + SCHEMA);
        }
        program = Labels.excerpt(document.attribute("ProgramVersion").split("R", -1)[0]);
        Map<String, String> types = new HashMap<>();
        document.child("Objects")
                .all("Object")
                .forEach(object -> types.put(object.attribute("name"), object.attribute("type")));
        for (XmlElement data : document.child("ObjectData").all("Object")) {
            Map<String, XmlElement> properties = new LinkedHashMap<>();
            data.child("Properties")
                    .all("Property")
                    .forEach(property -> properties.put(property.attribute("name"), property));
            ModelObject object =
                    new ModelObject(data.attribute("name"), types.getOrDefault(data.attribute("name"), ""), properties);
            if (!object.links("SourceObject").isEmpty()) {
                properties.remove("LinkedObject");
            }
            objects.put(object.name(), object);
            properties
                    .values()
                    .forEach(property ->
                            property.descendants("XLink").forEach(link -> linkedFiles.add(link.attribute("file"))));
            linkedFiles.add(object.text("sourceFile"));
        }
        // Expressions name a variant's temporary file too.
        linkedFiles.removeIf(link -> link.isEmpty() || CadFolder.name(link).startsWith("FreeCAD_Doc_"));
    }

    String program() {
        return program;
    }

    Set<String> linkedFiles() {
        return linkedFiles;
    }

    Optional<ModelObject> object(String name) {
        return Optional.ofNullable(objects.get(name));
    }

    /** A container without instances is one part, whatever shapes it is made of. */
    boolean isAssembly(ModelObject object) {
        return object.type().equals("Assembly::AssemblyObject") || (object.isContainer() && holdsInstances(object, 0));
    }

    private boolean holdsInstances(ModelObject group, int depth) {
        Assembler.checkDepth(depth);
        Boolean known = assemblies.putIfAbsent(group.name(), false);
        if (known != null) {
            return known;
        }
        boolean holds = named(group.members()).stream()
                .anyMatch(member -> member.isInstance()
                        || ((member.isFolder() || member.isContainer()) && holdsInstances(member, depth + 1)));
        assemblies.put(group.name(), holds);
        return holds;
    }

    /** What counts in a container: its members and those of its folders, once each, less what others are made from. */
    List<ModelObject> contents(List<String> members) {
        Map<String, ModelObject> all = new LinkedHashMap<>();
        Deque<ModelObject> pending = new ArrayDeque<>(named(members));
        while (!pending.isEmpty()) {
            ModelObject next = pending.remove();
            if (all.putIfAbsent(next.name(), next) == null && next.isFolder()) {
                pending.addAll(named(next.members()));
            }
        }
        Set<String> spent = new HashSet<>();
        for (ModelObject object : all.values()) {
            object.operands().forEach(spent::add);
            if (object.isContainer() || (object.isInstance() && !object.type().startsWith("App::Link"))) {
                spent.addAll(object.members());
            }
            // An array's hidden original is not there a second time.
            object.links("SourceObject").stream()
                    .filter(link -> link.file().isEmpty())
                    .flatMap(link -> object(link.object()).stream())
                    .filter(source -> source.text("Visibility").equals("false"))
                    .forEach(source -> spent.add(source.name()));
        }
        return all.values().stream()
                .filter(object -> !object.isFolder() && !spent.contains(object.name()))
                .toList();
    }

    /** What the document as a whole consists of: its assemblies, or else its loose instances and shapes. None for a part. */
    List<ModelObject> tops() {
        Set<String> held = new HashSet<>();
        objects.values().stream().filter(object -> !object.isFolder()).forEach(object -> {
            contents(object.members()).forEach(member -> held.add(member.name()));
            held.addAll(object.members());
            object.links("ElementList").forEach(element -> held.add(element.object()));
        });
        List<ModelObject> loose =
                contents(objects.keySet().stream()
                                .filter(name -> !held.contains(name))
                                .toList())
                        .stream()
                        .filter(object -> !held.contains(object.name()))
                        .toList();
        Set<String> linked = objects.values().stream()
                .flatMap(object -> object.target().stream())
                .filter(link -> link.file().isEmpty())
                .map(ModelObject.Link::object)
                .collect(Collectors.toSet());
        List<ModelObject> main = loose.stream()
                .filter(object -> isAssembly(object) && !linked.contains(object.name()))
                .toList();
        if (!main.isEmpty()) {
            return Stream.concat(
                            main.stream(),
                            loose.stream()
                                    .filter(object -> object.isInstance()
                                            && !object.text("Visibility").equals("false")
                                            && !linked.contains(object.name())))
                    .toList();
        }
        boolean hasInstances = loose.stream()
                .anyMatch(object -> object.isInstance()
                        || (object.copies() > 0
                                && named(object.operands().toList()).stream().anyMatch(ModelObject::isInstance)));
        return hasInstances
                ? loose.stream()
                        .filter(object -> object.isInstance()
                                || !object.text("Visibility").equals("false"))
                        .toList()
                : List.of();
    }

    private List<ModelObject> named(List<String> names) {
        return names.stream().flatMap(name -> object(name).stream()).toList();
    }
}
