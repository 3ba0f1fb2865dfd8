package dev.tenon.core.base.formats.step;

import dev.tenon.core.base.formats.step.Frame.Vector;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds where each occurrence lies in its assembly. */
final class Placements {
    static final String RELATION = "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION";
    static final String SHAPE = "SHAPE_DEFINITION_REPRESENTATION";

    private static final String TRANSFORMED = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";
    private static final int MAX_CONVERSIONS = 8;
    private static final Map<String, Double> MILLIMETRES = Map.of(
            "$", 1e3, ".KILO.", 1e6, ".DECI.", 1e2, ".CENTI.", 1e1, ".MILLI.", 1.0, ".MICRO.", 1e-3, ".NANO.", 1e-6);

    /** A representation: its sorted items, and the length of its unit in millimetres. */
    private static final class Space {
        private final int[] items;
        private final double unit;

        Space(int[] items, double unit) {
            this.items = items;
            this.unit = unit;
        }

        boolean holds(int item) {
            return Arrays.binarySearch(items, item) >= 0;
        }
    }

    private final StepFile file;
    private final Map<Integer, Integer> relationByUsage = new HashMap<>();
    private final Map<Integer, Set<Integer>> shapesByOwner = new HashMap<>();
    private final Map<Integer, Space> spaces = new HashMap<>();

    Placements(StepFile file) {
        this.file = file;
        for (StepEntity link : file.all(RELATION)) {
            relationByUsage.put(file.follow(link, 1).as("PROPERTY_DEFINITION").reference(2), link.reference(0));
        }
        for (StepEntity link : file.all(SHAPE)) {
            if (link.isSet(0)
                    && link.isSet(1)
                    && file.follow(link, 0).as("PROPERTY_DEFINITION").get(2) instanceof StepEntity.Reference owner) {
                shapesByOwner
                        .computeIfAbsent(owner.id(), key -> new HashSet<>())
                        .add(link.reference(1));
            }
        }
    }

    /** Empty if the file gives none, or one that is not a plain move and turn. */
    Optional<Frame> of(int usage, int parent, int child) {
        Integer relation = relationByUsage.get(usage);
        return (relation == null ? mapped(usage) : transformed(file.get(relation), parent, child))
                .filter(Frame::isFinite);
    }

    private Optional<Frame> transformed(StepEntity relation, int parent, int child) {
        if (!relation.is(TRANSFORMED)) {
            return Optional.empty();
        }
        StepEntity operator = relation.as(TRANSFORMED);
        StepEntity transformation = file.follow(operator, Math.max(0, operator.size() - 1));
        if (!transformation.is("ITEM_DEFINED_TRANSFORMATION")) {
            return Optional.empty();
        }
        // The part should come first and the assembly second, but SOLIDWORKS and others turn either pair round.
        StepEntity pair = relation.as("REPRESENTATION_RELATIONSHIP");
        boolean turned =
                shapes(parent).contains(pair.reference(2)) || shapes(child).contains(pair.reference(3));
        Space inner = space(pair.reference(turned ? 3 : 2));
        Space outer = space(pair.reference(turned ? 2 : 3));
        int anchor = transformation.reference(turned ? 3 : 2);
        int target = transformation.reference(turned ? 2 : 3);
        boolean crossed = !(inner.holds(anchor) && outer.holds(target)) && inner.holds(target) && outer.holds(anchor);
        return crossed ? placing(target, inner, anchor, outer) : placing(anchor, inner, target, outer);
    }

    /** The other way to place a part: the occurrence has a shape of its own, which maps the part's. */
    private Optional<Frame> mapped(int usage) {
        for (int shape : shapes(usage)) {
            for (int id : space(shape).items) {
                StepEntity item = file.get(id);
                if (item.is("MAPPED_ITEM") && item.parts().size() == 1) {
                    StepEntity map = file.follow(item, 1);
                    return placing(map.reference(0), space(map.reference(1)), item.reference(2), space(shape));
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Frame> placing(int anchor, Space inner, int target, Space outer) {
        return frame(anchor, inner).flatMap(from -> frame(target, outer).map(to -> to.placing(from)));
    }

    private Optional<Frame> frame(int id, Space space) {
        StepEntity placement = file.get(id);
        if (!placement.is("AXIS2_PLACEMENT_3D")) {
            return Optional.empty();
        }
        return Optional.of(Frame.of(
                vector(placement, 1).times(space.unit),
                placement.isSet(2) ? vector(placement, 2) : Frame.IDENTITY.z(),
                placement.isSet(3) ? vector(placement, 3) : Frame.IDENTITY.x()));
    }

    private Vector vector(StepEntity placement, int value) {
        double[] numbers = Arrays.copyOf(file.follow(placement, value).numbers(1), 3);
        return new Vector(numbers[0], numbers[1], numbers[2]);
    }

    private Set<Integer> shapes(int owner) {
        return shapesByOwner.getOrDefault(owner, Set.of());
    }

    private Space space(int representation) {
        return spaces.computeIfAbsent(representation, id -> {
            StepEntity shape = file.get(id).as("REPRESENTATION");
            int[] items = shape.references(1).stream()
                    .mapToInt(Integer::intValue)
                    .sorted()
                    .toArray();
            return new Space(items, lengthUnit(file.follow(shape, 2)));
        });
    }

    private double lengthUnit(StepEntity context) {
        StepEntity units = context.as("GLOBAL_UNIT_ASSIGNED_CONTEXT");
        for (int id : units.references(Math.max(0, units.size() - 1))) {
            StepEntity unit = file.get(id);
            if (unit.is("LENGTH_UNIT")) {
                return millimetres(unit, 0);
            }
        }
        return 1;
    }

    private double millimetres(StepEntity unit, int conversions) {
        if (unit.is("CONVERSION_BASED_UNIT") && conversions < MAX_CONVERSIONS) {
            StepEntity measure =
                    file.follow(unit.as("CONVERSION_BASED_UNIT"), 1).as("MEASURE_WITH_UNIT");
            return measure.numbers(0)[0] * millimetres(file.follow(measure, 1), conversions + 1);
        }
        return unit.is("SI_UNIT")
                ? MILLIMETRES.getOrDefault(unit.as("SI_UNIT").get(0).toString(), Double.NaN)
                : Double.NaN;
    }
}
