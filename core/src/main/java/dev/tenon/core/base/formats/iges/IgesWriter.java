package dev.tenon.core.base.formats.iges;

import dev.tenon.core.base.formats.curve.Box;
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
import dev.tenon.core.base.formats.drawing.Ledger;
import dev.tenon.core.base.formats.iges.IgesSections.Attributes;
import dev.tenon.core.base.formats.iges.IgesSections.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes IGES 5.3. Its dates are fixed, so the same drawing gives the same bytes. */
public final class IgesWriter {
    private static final String DATE = "19700101.000000";

    /** Readers do not hand an instance's looks down to its members, so a block is defined once for each look. */
    private record Use(Block block, EntityStyle style) {}

    private record Written(int pointer, int depth) {}

    private final IgesSections sections = new IgesSections();
    private final IgesEntities entities;
    private final Map<Use, Written> subfigures = new HashMap<>();
    private final Map<String, Integer> names = new HashMap<>();
    private final Map<String, Integer> levels = new HashMap<>();
    private final Map<Colour, Integer> colours = new HashMap<>();

    private IgesWriter(Ledger ledger) {
        entities = new IgesEntities(sections, ledger);
    }

    public static byte[] write(Drawing drawing, Ledger ledger) {
        return new IgesWriter(ledger).file(drawing);
    }

    private byte[] file(Drawing drawing) {
        numberLevels(drawing);
        drawing.entities().forEach(entity -> write(entity, IgesSections.INDEPENDENT, written -> {}));
        DrawingUnit unit = drawing.unitOrMillimetre();
        Box box = drawing.box().orElse(Box.of(Vec.ZERO));
        double largest = Stream.of(box.min(), box.max())
                .flatMap(corner -> Stream.of(corner.x(), corner.y(), corner.z()))
                .mapToDouble(Math::abs)
                .max()
                .orElseThrow();
        Values global = new Values()
                .text(",")
                .text(";")
                .text("drawing")
                .text("drawing.igs")
                .text("Tenon")
                .text("Tenon")
                .integer(32, 38, 6, 308, 15)
                .text("drawing")
                .real(1)
                .integer(IgesUnits.flag(unit))
                .text(IgesUnits.name(unit))
                .integer(1)
                .real(1 / unit.millimetres())
                .text(DATE)
                .real(unit.exactness(), largest)
                .text("")
                .text("")
                .integer(11, 0)
                .text(DATE);
        return sections.bytes("Wireframe written by Tenon.", global);
    }

    /** A layer named by a number keeps it. The others take free numbers, and a level function property names each. */
    private void numberLevels(Drawing drawing) {
        Set<String> layers = new TreeSet<>();
        collectLayers(drawing.model(), new HashSet<>(), layers);
        int next = 1;
        for (String name : layers) {
            if (name.matches("0|[1-9]\\d{0,6}")) {
                levels.put(name, Integer.parseInt(name));
                continue;
            }
            while (layers.contains(Integer.toString(next))) {
                next++;
            }
            levels.put(name, next);
            sections.add(
                    406,
                    3,
                    0,
                    new Attributes(IgesSections.INDEPENDENT, next, 0, 0),
                    new Values().integer(2, next++).text(name));
        }
    }

    private static void collectLayers(Block block, Set<Block> seen, Set<String> layers) {
        for (Entity entity : block.entities()) {
            layers.add(entity.style().layer().name());
            if (entity instanceof BlockInstance instance && seen.add(instance.block())) {
                collectLayers(instance.block(), seen, layers);
            }
        }
    }

    /** An instance that is stretched or mirrored has no IGES form, so its members are written in its place. */
    private void write(Entity entity, String status, Consumer<Written> written) {
        if (entity instanceof Figure figure) {
            written.accept(new Written(entities.figure(figure, attributes(status, figure.style())), 0));
        } else if (entity instanceof BlockInstance instance) {
            Transform placement = instance.turnedOver();
            if (placement.isSimilarity() && !placement.mirrors()) {
                written.accept(instance(instance, placement, status));
            } else {
                instance.members().forEach(member -> write(member, status, written));
            }
        }
    }

    private Written instance(BlockInstance instance, Transform placement, String status) {
        Use use = new Use(instance.block(), instance.block().inherits() ? instance.style() : EntityStyle.DEFAULT);
        Written subfigure = subfigures.get(use);
        if (subfigure == null) {
            subfigure = subfigure(use);
            subfigures.put(use, subfigure);
        }
        // Open CASCADE drops a scaled instance that has no matrix. The matrix shifts nothing, since readers differ on
        // whether it applies before or after the instance's own shift.
        int matrix = entities.matrix(new Transform(
                placement.x().unit(), placement.y().unit(), placement.z().unit(), Vec.ZERO));
        Values values = new Values()
                .integer(subfigure.pointer)
                .point(placement.origin())
                .real(placement.x().length());
        return new Written(
                sections.add(408, 0, matrix, attributes(status, instance.style()), values), subfigure.depth + 1);
    }

    private Written subfigure(Use use) {
        List<Written> members = new ArrayList<>();
        new BlockInstance(use.block, Transform.IDENTITY, use.style)
                .members()
                .forEach(member -> write(member, IgesSections.DEPENDENT, members::add));
        int depth = members.stream().mapToInt(Written::depth).max().orElse(0);
        int copy = names.merge(use.block.name(), 1, Integer::sum);
        Values values = new Values()
                .integer(depth)
                .text(use.block.name() + (copy == 1 ? "" : "_" + copy))
                .integer(members.size());
        members.forEach(member -> values.integer(member.pointer));
        return new Written(sections.add(308, 0, 0, Attributes.plain(IgesSections.DEFINITION), values), depth);
    }

    private Attributes attributes(String status, EntityStyle style) {
        return new Attributes(
                status,
                levels.getOrDefault(style.layer().name(), 0),
                IgesStyles.FONTS.indexOf(style.shownLineType()) + 1,
                colours.computeIfAbsent(style.shownColour(), this::define));
    }

    private int define(Colour colour) {
        if (IgesStyles.COLOURS.contains(colour)) {
            return IgesStyles.COLOURS.indexOf(colour) + 1;
        }
        Values percent = new Values().real(colour.red() / 2.55, colour.green() / 2.55, colour.blue() / 2.55);
        return -sections.add(314, 0, 0, Attributes.plain(IgesSections.DEFINITION), percent);
    }
}
