package dev.tenon.core.base.formats.dxf;

import dev.tenon.core.base.formats.curve.Transform;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.EntityStyle;
import dev.tenon.core.base.formats.drawing.Figure;
import dev.tenon.core.base.formats.drawing.Omission;
import dev.tenon.core.base.formats.drawing.Source;

/** An entity as read, before it is known whether anything shows it and which block it means. */
sealed interface DxfItem {
    /** A curve. */
    record Drawn(Figure figure) implements DxfItem {}

    /** Something to report, if the block that holds it is used. */
    record Omitted(Omission omission) implements DxfItem {}

    /** An INSERT, with the steps between the columns and rows of its array. */
    record Insert(
            Source source,
            EntityStyle style,
            String block,
            Transform placement,
            int columns,
            Vec columnStep,
            int rows,
            Vec rowStep)
            implements DxfItem {
        static Insert of(DxfRecord entity, Source source, EntityStyle style, String block) {
            Transform axes = Transform.rotationAboutZ(Math.toRadians(entity.real(50, 0)))
                    .then(Transform.translation(entity.point(10)))
                    .then(entity.plane());
            double columnSpacing = entity.real(44, 0);
            double rowSpacing = entity.real(45, 0);
            return new Insert(
                    source,
                    style,
                    block,
                    Transform.scaling(scale(entity, 41), scale(entity, 42), scale(entity, 43))
                            .then(axes),
                    columnSpacing == 0 ? 1 : Math.max(1, entity.integer(70, 1)),
                    axes.x().times(columnSpacing),
                    rowSpacing == 0 ? 1 : Math.max(1, entity.integer(71, 1)),
                    axes.y().times(rowSpacing));
        }

        /** Two-dimensional programs write a scale of 0 for an axis that they do not have. */
        private static double scale(DxfRecord entity, int code) {
            double scale = entity.real(code, 1);
            return scale == 0 ? 1 : scale;
        }

        Transform placement(int column, int row) {
            return placement.then(Transform.translation(columnStep.times(column).plus(rowStep.times(row))));
        }
    }
}
