package dev.tenon.core.model.structure;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.schema.Component;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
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

        /** Whether one part has taken another's place. */
        boolean isReplacement() {
            return before != null && after != null && !Names.same(nameOf(before), nameOf(after));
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
    private final Map<String, Version> earlier = new HashMap<>();
    private final Map<String, Version> later = new HashMap<>();
    private final LinePairing pairing;
    private final Set<String> compared = new HashSet<>();
    private final List<Line> lines = new ArrayList<>();

    private BomDiff(Binder left, Version before, Binder right, Version after) {
        this.left = new Structure(left);
        this.right = new Structure(right);
        Configuration.of(left, before).bottomUp().forEach(version -> earlier.put(Names.fold(version.name()), version));
        Configuration.of(right, after).bottomUp().forEach(version -> later.put(Names.fold(version.name()), version));
        pairing = new LinePairing(this.left, this.right, earlier.keySet(), later.keySet());
        compare(before, after);
    }

    /** A part that has taken another's place is one line removed and one added. */
    public static List<Line> between(Binder left, Version before, Binder right, Version after) {
        return withReplacements(left, before, right, after).stream()
                .flatMap(line -> line.isReplacement()
                        ? Stream.of(
                                new Line(
                                        line.assembly(),
                                        requireNonNull(line.before())
                                                .occurrence()
                                                .key(),
                                        line.before(),
                                        null),
                                new Line(line.assembly(), line.key(), null, line.after()))
                        : Stream.of(line))
                .toList();
    }

    static List<Line> withReplacements(Binder left, Version before, Binder right, Version after) {
        return new BomDiff(left, before, right, after).lines;
    }

    static String nameOf(Component component) {
        return component.occurrence().reference().name();
    }

    /** Each pair is compared once, however many paths lead to it. */
    private void compare(@Nullable Version before, @Nullable Version after) {
        if (!compared.add(before + "\n" + after)) {
            return;
        }
        List<Line> pairs =
                pairing.of(requireNonNull(after != null ? after : before).name(), before, after);
        pairs.stream().filter(this::differs).forEach(lines::add);
        for (Line line : pairs) {
            if (line.isReplacement()
                    && !pairing.isRenumbered(requireNonNull(line.before()), requireNonNull(line.after()))) {
                descend(version(line.before()), null);
                descend(null, version(line.after()));
            } else {
                descend(version(line.before()), version(line.after()));
            }
        }
    }

    /** A subassembly that has only moved is compared with itself, and not with nothing. */
    private void descend(@Nullable Version before, @Nullable Version after) {
        compare(
                before != null || after == null ? before : earlier.get(Names.fold(after.name())),
                after != null || before == null ? after : later.get(Names.fold(before.name())));
    }

    private boolean differs(Line line) {
        if (line.before() == null || line.after() == null || line.isReplacement()) {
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
}
