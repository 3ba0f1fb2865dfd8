package dev.tenon.core.base.formats.translation;

import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.drawing.Drawing;
import dev.tenon.core.base.formats.drawing.Figure;
import dev.tenon.format.TenonException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which curves to convert, and to what: {@code [TYPE][@LAYER]=TARGET}, with single entities in place of the type, or just the target for all of them. */
public final class TypeRule {
    /** What a curve is to become. */
    enum Target {
        SPLINE,
        /** Whatever lines, arcs and ellipses a spline is exactly. */
        SIMPLEST,
        LINE,
        ARC,
        ELLIPSE,
        /** Lines and circular arcs, approximating what is neither. */
        POLYLINE,
        /** Straight lines alone. */
        SEGMENTS,
        /** As it is, whatever later rules say. */
        KEEP
    }

    private final String text;
    private final @Nullable CurveType type;
    private final @Nullable EntityChoice entities;
    private final @Nullable String layer;
    private final Target target;

    private TypeRule(
            String text,
            @Nullable CurveType type,
            @Nullable EntityChoice entities,
            @Nullable String layer,
            Target target) {
        this.entities = entities;
        this.text = text;
        this.type = type;
        this.layer = layer;
        this.target = target;
    }

    public static TypeRule parse(String text) {
        int equals = text.lastIndexOf('=');
        String selector = text.substring(0, Math.max(0, equals));
        int at = selector.indexOf('@');
        String type = (at < 0 ? selector : selector.substring(0, at)).strip();
        String target = text.substring(equals + 1).strip();
        EntityChoice entities = EntityChoice.parse(type, text).orElse(null);
        return new TypeRule(
                text,
                type.isEmpty() || entities != null
                        ? null
                        : CurveType.named(type).orElseThrow(() -> unknown(text, type, "type", CurveType.values())),
                entities,
                at < 0 ? null : selector.substring(at + 1).strip(),
                Stream.of(Target.values())
                        .filter(known -> known.name().equalsIgnoreCase(target))
                        .findFirst()
                        .orElseThrow(() -> unknown(text, target, "target", Target.values())));
    }

    private static TenonException unknown(String rule, String word, String role, Enum<?>[] known) {
        String names = Stream.of(known)
                .map(name -> name.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
        return TenonException.badInput(
                "bad_type_rule",
                "in the rule '" + rule + "', '" + word + "' is not a " + role,
                "Write [TYPE][@LAYER]=TARGET, such as arc@CUT=spline, or name entities as in handle:2F=spline or entry:17=spline. The "
                        + role + "s are " + names + ".");
    }

    Target target() {
        return target;
    }

    /** Whether it takes this curve whole. A rule that names another type than polyline looks at a composite's parts. */
    boolean selects(Curve curve, Figure figure, List<String> instances) {
        return (type == null || type.includes(curve))
                && (entities == null || entities.includes(figure, instances))
                && (layer == null
                        || layer.equalsIgnoreCase(figure.style().layer().name()));
    }

    public boolean namesEntities() {
        return entities != null;
    }

    void checkEntities(Drawing drawing, Set<String> drawn) {
        if (entities != null) {
            entities.requireIn(drawing, drawn);
        }
    }

    /** A misspelt layer would otherwise convert nothing, and look like success. */
    void checkLayer(Set<String> layers) {
        if (layer != null && layers.stream().noneMatch(layer::equalsIgnoreCase)) {
            throw TenonException.refused(
                    "unknown_layer",
                    "no curve lies on layer '" + layer + "'",
                    "The drawing's layers are: " + layers.stream().limit(40).collect(Collectors.joining(", ")) + ".");
        }
    }

    @Override
    public String toString() {
        return text;
    }
}
