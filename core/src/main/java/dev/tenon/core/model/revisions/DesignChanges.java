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
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares two versions of an object by their design attributes. With none declared, everything counts. */
public final class DesignChanges {
    public static final String FILES = "files";

    /** What else can make a design when everything counts. Comments, layout and notification never do. */
    private static final List<String> OTHER_KEYS = List.of("role", "sealed", "declare", "constraints", "views");

    private final Instances left;
    private final Instances right;
    private final Schema before;
    private final Schema after;

    /** For each pair of versions that has been compared, whether they are one design. */
    private final Map<List<VersionId>, Boolean> compared;

    private DesignChanges(
            Instances left, Version before, Instances right, Version after, Map<List<VersionId>, Boolean> compared) {
        this.left = left;
        this.right = right;
        this.before = left.schemas().of(before);
        this.after = right.schemas().of(after);
        this.compared = compared;
    }

    /** The design attributes that differ, each version taken as it was built. If there are none, they are equivalents. */
    public static List<String> between(Databases databases, Version before, Version after) {
        return between(Binder.asBuilt(databases, before), before, Binder.asBuilt(databases, after), after);
    }

    public static List<String> between(Binder left, Version before, Binder right, Version after) {
        return new DesignChanges(new Instances(left), before, new Instances(right), after, new HashMap<>()).changed();
    }

    private List<String> changed() {
        Set<String> changed = new LinkedHashSet<>();
        Map<String, Object> was = Resolved.comparable(left, before.version());
        Map<String, Object> is = Resolved.comparable(right, after.version());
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
    private boolean same(@Nullable Component one, @Nullable Component other) {
        if (one == null || other == null || !one.occurrence().sameDetailsAs(other.occurrence())) {
            return false;
        }
        return (one.version().isPresent() && other.version().isPresent())
                ? isOneDesign(one.version().get(), other.version().get())
                : (one.version().equals(other.version())
                        && one.occurrence()
                                .reference()
                                .equals(other.occurrence().reference()));
    }

    /** Even one version is two designs if a dynamic reference far below it has come to mean something else. */
    private boolean isOneDesign(Version one, Version other) {
        if (!one.revision().design().equals(other.revision().design())) {
            return false;
        }
        if (left.binder().bindsLike(right.binder())
                || (one.bindings().isEmpty() && other.bindings().isEmpty())) {
            return true;
        }
        List<VersionId> pair = List.of(one.id(), other.id());
        // Entered first, so that a circle of references ends here.
        Boolean known = compared.putIfAbsent(pair, true);
        if (known != null) {
            return known;
        }
        boolean same = (one.id().equals(other.id()) && usesTheSame(one))
                || new DesignChanges(left, one, right, other, compared)
                        .changed()
                        .isEmpty();
        compared.put(pair, same);
        return same;
    }

    /** Spares most of a configuration the reading of its documents. */
    private boolean usesTheSame(Version version) {
        return version.bindings().keySet().stream().allMatch(reference -> {
            Optional<Version> was = left.binder().resolve(version, reference);
            Optional<Version> is = right.binder().resolve(version, reference);
            return was.isPresent()
                    && is.isPresent()
                    && was.get().id().equals(is.get().id())
                    && isOneDesign(was.get(), is.get());
        });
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
        if (!areTheSameBases(
                Stream.ofNullable(before.prototype()).toList(),
                Stream.ofNullable(after.prototype()).toList())) {
            changed.add("extends");
        }
        if (!areTheSameBases(before.types(), after.types())) {
            changed.add("refines");
        }
    }

    private boolean areTheSameBases(List<Schema> was, List<Schema> is) {
        return was.size() == is.size()
                && was.stream()
                        .allMatch(one -> is.stream().anyMatch(other -> isOneDesign(one.version(), other.version())));
    }

    private boolean derivesDifferently(String name) {
        return Stream.ofNullable(after.definitions().get(name)).anyMatch(definition -> definition.formula() != null)
                && !value(left, before, name).equals(value(right, after, name));
    }

    private static String value(Instances instances, Schema schema, String name) {
        try {
            return instances.evaluate(Expression.ofName(name), schema.version()).toString();
        } catch (TenonException failure) {
            return failure.code();
        }
    }
}
