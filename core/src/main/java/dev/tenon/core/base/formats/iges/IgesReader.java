package dev.tenon.core.base.formats.iges;

import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.InvalidCurveException;
import dev.tenon.core.base.formats.curve.Point;
import dev.tenon.core.base.formats.curve.Transform;
import dev.tenon.core.base.formats.drawing.Approximation;
import dev.tenon.core.base.formats.drawing.Block;
import dev.tenon.core.base.formats.drawing.BlockInstance;
import dev.tenon.core.base.formats.drawing.Decimals;
import dev.tenon.core.base.formats.drawing.Drawing;
import dev.tenon.core.base.formats.drawing.DrawingUnit;
import dev.tenon.core.base.formats.drawing.Entity;
import dev.tenon.core.base.formats.drawing.EntityStyle;
import dev.tenon.core.base.formats.drawing.Figure;
import dev.tenon.core.base.formats.drawing.Nesting;
import dev.tenon.core.base.formats.drawing.Omission;
import dev.tenon.core.base.formats.drawing.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the visible wireframe of an IGES file. */
public final class IgesReader {
    /** In millimetres. A file may declare a resolution far coarser than anything it means. */
    private static final double COARSEST_RESOLUTION = 0.01;

    private final IgesFile file;
    private final DrawingUnit unit;
    private final IgesCurves curves;
    private final IgesStyles styles;
    private final List<Omission> omissions = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<Entry, Block> subfigures = new HashMap<>();
    private final Nesting<Entry> nesting = new Nesting<>(Entry::place);
    private final IgesOwnership ownership;

    private IgesReader(IgesFile file) {
        this.file = file;
        Parameters global = file.global();
        unit = IgesUnits.of(global.integer(14), global.text(15));
        double resolution = Math.min(global.real(19), COARSEST_RESOLUTION / unit.millimetres());
        curves = new IgesCurves(file, Math.max(resolution, unit.exactness()));
        styles = new IgesStyles(file);
        ownership = new IgesOwnership(file, curves, omissions);
    }

    public static Drawing read(byte[] bytes) {
        return new IgesReader(new IgesFile(bytes)).drawing();
    }

    private Drawing drawing() {
        List<Entity> entities = new ArrayList<>();
        List<Omission> orphans = new ArrayList<>();
        for (Entry entry : file.entries()) {
            if (entry.isStructure()
                    || ownership.isOwned(entry)
                    || (!ownership.standsAlone(entry) && !entry.isCurve())) {
                continue;
            }
            if (!ownership.standsAlone(entry)) {
                orphans.add(new Omission(entry.source(), "dependent on nothing that is drawn"));
            } else if (entry.isCurve() && entry.reasonToOmit().isEmpty() && !entry.isModel()) {
                omissions.add(new Omission(entry.source(), entry.use() == 2 ? "definition only" : Omission.SURFACE));
            } else {
                add(entry, false, entities);
            }
        }
        // Dependent entities are normally the parts of a surface or a dimension, and go with it.
        if (omissions.isEmpty()) {
            omissions.addAll(orphans);
        }
        if (ownership.hasGroups()) {
            notes.add("groups are dissolved, and their members kept");
        }
        if (file.entries().stream().anyMatch(entry -> entry.type() == 308 && !subfigures.containsKey(entry))) {
            notes.add("subfigures that nothing visible places are not carried over");
        }
        double scale = file.global().real(13, 1);
        if (scale > 0 && scale != 1) {
            notes.add("the model space scale of " + Decimals.real(scale) + " is divided out, giving true size");
        }
        return new Drawing(unit, new Block("", entities), omissions, List.copyOf(notes))
                .scaled(scale > 0 ? 1 / scale : 1);
    }

    private void add(Entry entry, boolean inSubfigure, List<Entity> entities) {
        Optional<String> reason = entry.reasonToOmit();
        try {
            if (reason.isPresent()) {
                omissions.add(new Omission(entry.source(), reason.get()));
            } else if (entry.type() == 408) {
                instance(entry, inSubfigure).ifPresent(entities::add);
            } else {
                entities.addAll(figures(entry, inSubfigure));
            }
        } catch (InvalidCurveException e) {
            omissions.add(Omission.invalid(entry.source(), e.reason()));
        }
    }

    private List<Figure> figures(Entry entry, boolean inSubfigure) {
        List<Approximation> approximations = new ArrayList<>();
        List<Curve> read = curves.read(entry, approximations);
        InvalidCurveException.unless(!read.isEmpty(), "empty");
        if (read.stream().filter(curve -> !(curve instanceof Point)).count() > 1) {
            notes.add("curves with gaps in them are split at the gaps");
        }
        EntityStyle style = styles.of(entry, inSubfigure);
        if (entry.type() == 102) {
            // What a composite leaves unset, its first member decides.
            EntityStyle first = styles.of(file.at(file.parameters(entry).integer(2)), inSubfigure);
            style = new EntityStyle(
                    entry.level() == 0 ? first.layer() : style.layer(),
                    entry.colour() == 0 ? first.colour() : style.colour(),
                    entry.font() == 0 ? first.lineType() : style.lineType());
        }
        Source plain = entry.source();
        List<String> members = entry.type() == 102
                ? file.list(file.parameters(entry), 1).stream()
                        .map(member -> member.source().name())
                        .toList()
                : List.of();
        List<Source> source = List.of(new Source(plain.id(), plain.type(), plain.name(), members, approximations));
        List<Figure> figures = new ArrayList<>();
        for (Curve curve : read) {
            figures.add(new Figure(curve, style, source));
        }
        return figures;
    }

    /** The subfigure is scaled, then turned by the instance's matrix, and only then shifted. */
    private Optional<BlockInstance> instance(Entry entry, boolean inSubfigure) {
        Parameters values = file.parameters(entry);
        Entry definition = file.at(values.integer(1), 308);
        Block block = subfigures.get(definition);
        if (block == null) {
            block = nesting.inside(definition, () -> subfigure(definition));
            subfigures.put(definition, block);
        }
        double scale = values.real(5, 1);
        Transform placement = curves.matrix(definition)
                .then(Transform.scaling(scale == 0 ? 1 : scale))
                .then(curves.matrix(entry))
                .then(Transform.translation(values.point(2)));
        return block.entities().isEmpty()
                ? Optional.empty()
                : Optional.of(new BlockInstance(
                        block,
                        placement,
                        styles.of(entry, inSubfigure),
                        entry.source().name()));
    }

    private Block subfigure(Entry definition) {
        List<Entity> entities = new ArrayList<>();
        ownership.contents(definition).forEach(member -> add(member, true, entities));
        String name = file.parameters(definition).text(2);
        return new Block(name.isEmpty() ? "SUBFIGURE" + definition.number() : name, entities);
    }
}
