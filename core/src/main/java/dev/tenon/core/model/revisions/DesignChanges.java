package dev.tenon.core.model.revisions;

import dev.tenon.core.base.document.Keys;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.expression.Expression;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.inheritance.Instances;
import dev.tenon.core.model.inheritance.Resolved;
import dev.tenon.core.model.schema.Component;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares two versions of an object by their design attributes. With none declared, everything counts. */
public final class DesignChanges {
    public static final String FILES = "files";

    /** What else can make a design when everything counts. Comments, layout and notification never do. */
    private static final List<String> OTHER_KEYS = List.of("role", "sealed", "declare", "constraints", "views");

    private final Instances instances;
    private final Schema before;
    private final Schema after;

    private DesignChanges(Databases databases, Version before, Version after) {
        instances = new Instances(Binder.asRecorded(databases));
        this.before = instances.schemas().of(before);
        this.after = instances.schemas().of(after);
    }

    /** The design attributes that differ, inherited ones too. If there are none, the two are equivalents. */
    public static List<String> between(Databases databases, Version before, Version after) {
        return new DesignChanges(databases, before, after).changed();
    }

    private List<String> changed() {
        Set<String> changed = new LinkedHashSet<>();
        Map<String, Object> was = Resolved.comparable(instances, before.version());
        Map<String, Object> is = Resolved.comparable(instances, after.version());
        Keys.union(is.keySet(), was.keySet()).stream()
                .filter(name -> !Objects.equals(was.get(name), is.get(name)))
                .forEach(changed::add);
        Keys.union(after.components().keySet(), before.components().keySet()).stream()
                .filter(key ->
                        !same(before.components().get(key), after.components().get(key)))
                .forEach(changed::add);
        if (!FileEntry.same(before.version().files(), after.version().files())) {
            changed.add(FILES);
        }
        if (after.designAttributes().isEmpty()) {
            addOtherKeys(changed);
            return List.copyOf(changed);
        }
        // Taking an attribute off the list must not hide its change in the same step.
        return Keys.union(after.designAttributes(), before.designAttributes()).stream()
                .filter(name -> changed.contains(name) || derivesDifferently(name))
                .toList();
    }

    /** A component counts by its design, so one of its equivalents is no change. */
    private static boolean same(@Nullable Component one, @Nullable Component other) {
        return one != null
                && other != null
                && one.occurrence().sameDetailsAs(other.occurrence())
                && design(one).equals(design(other));
    }

    private static String design(Component component) {
        return component
                .version()
                .map(version -> version.revision().design())
                .orElse(component.occurrence().reference().toString());
    }

    private void addOtherKeys(Set<String> changed) {
        for (String key : OTHER_KEYS) {
            if (!before.document()
                    .value(key)
                    .map(Node::plain)
                    .equals(after.document().value(key).map(Node::plain))) {
                changed.add(key);
            }
        }
        if (!designs(Stream.ofNullable(before.prototype())).equals(designs(Stream.ofNullable(after.prototype())))) {
            changed.add("extends");
        }
        if (!designs(before.types().stream()).equals(designs(after.types().stream()))) {
            changed.add("refines");
        }
    }

    private static Set<String> designs(Stream<Schema> bases) {
        return bases.map(base -> base.version().revision().design()).collect(Collectors.toSet());
    }

    private boolean derivesDifferently(String name) {
        return Stream.ofNullable(after.definitions().get(name)).anyMatch(definition -> definition.formula() != null)
                && !value(before, name).equals(value(after, name));
    }

    private String value(Schema schema, String name) {
        try {
            return instances.evaluate(Expression.ofName(name), schema.version()).toString();
        } catch (TenonException failure) {
            return failure.code();
        }
    }
}
