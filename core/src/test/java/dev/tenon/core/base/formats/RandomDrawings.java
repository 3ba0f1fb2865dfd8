package dev.tenon.core.base.formats;

import dev.tenon.core.base.formats.curve.Arc;
import dev.tenon.core.base.formats.curve.Composite;
import dev.tenon.core.base.formats.curve.ControlPoint;
import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.Knots;
import dev.tenon.core.base.formats.curve.Line;
import dev.tenon.core.base.formats.curve.Spline;
import dev.tenon.core.base.formats.curve.Transform;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Block;
import dev.tenon.core.base.formats.drawing.BlockInstance;
import dev.tenon.core.base.formats.drawing.Colour;
import dev.tenon.core.base.formats.drawing.Drawing;
import dev.tenon.core.base.formats.drawing.DrawingUnit;
import dev.tenon.core.base.formats.drawing.Entity;
import dev.tenon.core.base.formats.drawing.EntityStyle;
import dev.tenon.core.base.formats.drawing.Figure;
import dev.tenon.core.base.formats.drawing.Layer;
import dev.tenon.core.base.formats.drawing.LineType;
import dev.tenon.core.base.formats.drawing.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Drawings with every type of curve, in tilted planes, and in nested, mirrored and stretched blocks. */
final class RandomDrawings {
    private final Random random;
    private int sources;

    RandomDrawings(long seed) {
        random = new Random(seed);
    }

    Drawing drawing() {
        List<DrawingUnit> units = List.of(
                DrawingUnit.MILLIMETRE, DrawingUnit.INCH, DrawingUnit.METRE, DrawingUnit.CENTIMETRE, DrawingUnit.FOOT);
        return Drawing.of(units.get(random.nextInt(units.size())), entities(2));
    }

    private List<Entity> entities(int depth) {
        List<Entity> entities = new ArrayList<>();
        for (int i = random.nextInt(1, 5); i > 0; i--) {
            if (depth > 0 && random.nextInt(3) == 0) {
                Block block = new Block("part", entities(depth - 1));
                entities.add(new BlockInstance(block, scaling().then(motion()), style()));
                entities.add(new BlockInstance(block, scaling().then(motion()), style()));
            } else {
                entities.add(new Figure(curve(), style(), List.of(new Source(sources++, "curve"))));
            }
        }
        return entities;
    }

    private EntityStyle style() {
        List<Layer> layers = List.of(
                Layer.plain("0"),
                Layer.plain("2"),
                new Layer("CUT", new Colour(0xFF0000), LineType.SOLID),
                new Layer("Ø 折り", new Colour(0x123456), LineType.DASHED));
        List<Colour> colours =
                List.of(Colour.BY_LAYER, Colour.BY_BLOCK, new Colour(0x00FF00), new Colour(random.nextInt(1 << 24)));
        return new EntityStyle(
                layers.get(random.nextInt(4)),
                colours.get(random.nextInt(4)),
                LineType.values()[random.nextInt(LineType.values().length)]);
    }

    private Transform scaling() {
        double scale = random.nextDouble(0.5, 2);
        return switch (random.nextInt(4)) {
            case 0 -> Transform.IDENTITY;
            case 1 -> Transform.scaling(scale);
            case 2 -> Transform.scaling(-scale, scale, scale);
            default -> Transform.scaling(scale, random.nextDouble(0.5, 2), 1);
        };
    }

    Transform motion() {
        Transform turn = Transform.rotationAboutZ(random.nextDouble(7)).then(Transform.translation(point()));
        return switch (random.nextInt(4)) {
            case 0 ->
                turn.then(
                        Transform.plane(new Vec(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())));
            case 1 -> turn.then(Transform.plane(Vec.Z.times(-1)));
            default -> turn;
        };
    }

    Curve curve() {
        Curve curve = switch (random.nextInt(6)) {
            case 0 -> new Line(point(), point());
            case 1 -> arc(1);
            case 2 -> arc(random.nextDouble(0.1, 0.9));
            case 3 -> spline();
            case 4 ->
                Composite.through(Stream.generate(() -> point().plus(Vec.Z.times(random.nextInt(2))))
                        .limit(4)
                        .toList());
            default -> composite();
        };
        return curve.transformed(motion());
    }

    Curve arc(double ratio) {
        double radius = random.nextDouble(1, 30);
        double sweep = random.nextInt(4) == 0 ? Arc.TURN : random.nextDouble(0.05, 6.2);
        return Arc.of(point(), Vec.X.times(radius), Vec.Y.times(radius * ratio), random.nextDouble(7), sweep);
    }

    private Curve spline() {
        int degree = random.nextInt(2, 6);
        boolean rational = random.nextBoolean();
        List<ControlPoint> points = Stream.generate(
                        () -> new ControlPoint(point(), rational ? random.nextDouble(0.5, 2) : 1))
                .limit(degree + random.nextInt(1, 4))
                .toList();
        return new Spline(degree, Knots.uniform(degree, points.size()), points);
    }

    private Curve composite() {
        List<Curve> parts = new ArrayList<>();
        Vec at = point();
        for (int i = random.nextInt(2, 6); i > 0; i--) {
            Curve part = switch (random.nextInt(7)) {
                case 0 -> spline();
                case 1, 2, 3 -> new Line(point(), point());
                default ->
                    Arc.circular(point(), random.nextDouble(1, 30), random.nextDouble(7), random.nextDouble(0.05, 6.2));
            };
            part = random.nextBoolean() ? part : part.reversed();
            part = part.transformed(Transform.translation(at.minus(part.start())));
            parts.add(part);
            at = part.end();
        }
        if (random.nextBoolean()) {
            parts.add(new Line(at, parts.get(0).start()));
        }
        return Composite.of(parts);
    }

    private Vec point() {
        return new Vec(random.nextDouble(-50, 50), random.nextDouble(-50, 50), 0);
    }
}
