package dev.tenon.core.base.formats.drawing;

import dev.tenon.core.base.formats.curve.Box;
import dev.tenon.core.base.formats.curve.Transform;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The visible wireframe of a file, in no particular format.
 *
 * @param unit what its numbers count; null if the file does not say, and they are then taken as millimetres
 * @param omissions what reading left out
 * @param notes what reading changed besides geometry
 */
public record Drawing(@Nullable DrawingUnit unit, Block model, List<Omission> omissions, List<String> notes) {
    public static Drawing of(@Nullable DrawingUnit unit, List<? extends Entity> entities) {
        return new Drawing(unit, new Block("", entities), List.of(), List.of());
    }

    public DrawingUnit unitOrMillimetre() {
        return unit == null ? DrawingUnit.MILLIMETRE : unit;
    }

    public List<Entity> entities() {
        return model.entities();
    }

    public Drawing with(List<? extends Entity> entities) {
        return new Drawing(unit, new Block("", entities), omissions, notes);
    }

    public Drawing measuredIn(DrawingUnit other) {
        return new Drawing(other, model, omissions, notes);
    }

    /** The drawing enlarged about the origin. */
    public Drawing scaled(double factor) {
        Transform scaling = Transform.scaling(factor);
        return factor == 1
                ? this
                : with(entities().stream()
                        .map(entity -> scaled(entity, scaling))
                        .toList());
    }

    private static Entity scaled(Entity entity, Transform scaling) {
        if (entity instanceof Figure figure) {
            List<Source> sources = figure.sources().stream()
                    .map(source -> source.with(source.approximations().stream()
                            .map(approximation -> approximation.scaled(scaling.stretch()))
                            .toList()))
                    .toList();
            return new Figure(figure.curve().transformed(scaling), figure.style(), sources);
        }
        BlockInstance instance = (BlockInstance) entity;
        return new BlockInstance(
                instance.block(), instance.placement().then(scaling), instance.style(), instance.name());
    }

    /** Every curve where it is drawn, with blocks expanded. */
    public List<Figure> figures() {
        List<Figure> figures = new ArrayList<>();
        forEachFigure(figures::add);
        return figures;
    }

    public void forEachFigure(Consumer<Figure> action) {
        forEachPlaced((figure, instances) -> action.accept(figure));
    }

    /** Gives each curve with the names of the block instances that it lies in. */
    public void forEachPlaced(BiConsumer<Figure, List<String>> action) {
        entities().forEach(entity -> expand(entity, List.of(), action));
    }

    /** Empty if the drawing is. */
    public Optional<Box> box() {
        List<Box> box = new ArrayList<>();
        forEachFigure(figure -> box.add(
                box.isEmpty()
                        ? figure.curve().box()
                        : box.remove(0).with(figure.curve().box())));
        return box.stream().findFirst();
    }

    private static void expand(Entity entity, List<String> outer, BiConsumer<Figure, List<String>> action) {
        if (entity instanceof BlockInstance instance) {
            List<String> names =
                    Stream.concat(outer.stream(), Stream.of(instance.name())).toList();
            instance.members().forEach(member -> expand(member, names, action));
        } else {
            action.accept((Figure) entity, outer);
        }
    }
}
