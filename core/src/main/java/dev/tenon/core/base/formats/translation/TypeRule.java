package dev.tenon.core.base.formats.translation;

import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.drawing.EntityStyle;
import dev.tenon.format.TenonException;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which curves to convert, and to what: {@code [TYPE][@LAYER]=TARGET}, or just the target for all of them. */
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
        SEGMENTS
    }

    private final String text;
    private final @Nullable CurveType type;
    private final @Nullable String layer;
    private final Target target;

    private TypeRule(String text, @Nullable CurveType type, @Nullable String layer, Target target) {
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
        return new TypeRule(
                text,
                type.isEmpty()
                        ? null
                        : CurveType.named(type).orElseThrow(() -> unknown(text, type, "type", CurveType.values())),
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
                "Write [TYPE][@LAYER]=TARGET, such as arc@CUT=spline. The " + role + "s are " + names + ".");
    }

    Target target() {
        return target;
    }

    /** Whether it takes this curve whole. A rule that names another type than polyline looks at a composite's parts. */
    boolean selects(Curve curve, EntityStyle style) {
        return (type == null || type.includes(curve))
                && (layer == null || layer.equalsIgnoreCase(style.layer().name()));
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
