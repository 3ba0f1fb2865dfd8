package dev.tenon.core.model.structure;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Keys;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.schema.Component;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The lines that were added, removed or changed between two configurations, at every level. */
public final class BomDiff {
    /** One line of one assembly, on either side or both. */
    public record Line(
            String assembly,
            String key,
            @Nullable Component before,
            @Nullable Component after) {
        public String change() {
            return before == null ? "added" : after == null ? "removed" : "changed";
        }

        /** One side as a person reads it; null where that side has no line. */
        public static @Nullable String text(@Nullable Component side) {
            return side == null ? null : side.occurrence().describe(String.valueOf(version(side)));
        }

        public String name() {
            return requireNonNull(after != null ? after : before)
                    .occurrence()
                    .reference()
                    .name();
        }
    }

    private final Structure left;
    private final Structure right;
    private final Set<String> compared = new HashSet<>();
    private final List<Line> lines = new ArrayList<>();

    private BomDiff(Binder left, Binder right) {
        this.left = new Structure(left);
        this.right = new Structure(right);
    }

    public static List<Line> between(Binder left, Version before, Binder right, Version after) {
        Configuration.of(left, before);
        Configuration.of(right, after);
        BomDiff diff = new BomDiff(left, right);
        diff.compare(before, after);
        return diff.lines;
    }

    /** Each pair is compared once, however many paths lead to it. */
    private void compare(@Nullable Version before, @Nullable Version after) {
        if (!compared.add(before + "\n" + after)) {
            return;
        }
        String assembly = requireNonNull(after != null ? after : before).name();
        Map<String, Component> one = byKey(left, before);
        Map<String, Component> other = byKey(right, after);
        List<Line> pairs = new ArrayList<>();
        for (String key : Keys.union(other.keySet(), one.keySet())) {
            Component was = one.get(key);
            Component is = other.get(key);
            if (was != null
                    && is != null
                    && !Names.same(
                            was.occurrence().reference().name(),
                            is.occurrence().reference().name())) {
                pairs.add(new Line(assembly, key, was, null));
                pairs.add(new Line(assembly, key, null, is));
            } else {
                pairs.add(new Line(assembly, key, was, is));
            }
        }
        pairs.stream().filter(this::differs).forEach(lines::add);
        pairs.forEach(line -> compare(version(line.before()), version(line.after())));
    }

    private boolean differs(Line line) {
        if (line.before() == null || line.after() == null) {
            return true;
        }
        return !line.before().occurrence().sameDetailsAs(line.after().occurrence())
                || !line.before()
                        .require(left.binder())
                        .identity()
                        .equals(line.after().require(right.binder()).identity());
    }

    private static @Nullable Version version(@Nullable Component component) {
        return component == null ? null : component.version().orElseThrow();
    }

    private static Map<String, Component> byKey(Structure structure, @Nullable Version version) {
        Map<String, Component> components = new LinkedHashMap<>();
        if (version != null) {
            structure
                    .components(version)
                    .forEach(component -> components.put(component.occurrence().key(), component));
        }
        return components;
    }
}
