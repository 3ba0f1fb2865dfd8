package dev.tenon.core.base.formats.dxf;

import dev.tenon.core.base.formats.curve.Transform;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Block;
import dev.tenon.core.base.formats.drawing.BlockInstance;
import dev.tenon.core.base.formats.drawing.Entity;
import dev.tenon.core.base.formats.drawing.EntityStyle;
import dev.tenon.core.base.formats.drawing.Figure;
import dev.tenon.core.base.formats.drawing.Limits;
import dev.tenon.core.base.formats.drawing.Nesting;
import dev.tenon.core.base.formats.drawing.Omission;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Resolves inserts to blocks, and decides what is visible. */
final class DxfBlocks {
    /** A block as the file defines it. */
    record Definition(String name, Vec base, boolean external, List<DxfItem> items) {}

    /** Switching off an insert's layer hides just the members on layer 0, so such an insert shows another block. */
    private record Use(String key, boolean zeroIsOff) {}

    private final DxfStyles styles;
    private final Map<String, Definition> definitions;
    private final List<Omission> omissions;
    private final Map<Use, Block> built = new HashMap<>();
    private final Nesting<String> nesting = new Nesting<>(name -> "block " + name);
    private long instances;

    DxfBlocks(DxfStyles styles, Map<String, Definition> definitions, List<Omission> omissions) {
        this.styles = styles;
        this.definitions = definitions;
        this.omissions = omissions;
    }

    /** Names that start with *, $ or _ belong to layouts, dimensions and their arrows, which are reported already. */
    boolean hasUnusedBlocks() {
        return definitions.entrySet().stream()
                .anyMatch(block -> !block.getKey().matches("[*$_].*")
                        && !block.getValue().items().isEmpty()
                        && !built.containsKey(new Use(block.getKey(), false))
                        && !built.containsKey(new Use(block.getKey(), true)));
    }

    Block model(List<DxfItem> items) {
        return new Block("", visible(items, null));
    }

    private List<Entity> visible(List<DxfItem> items, @Nullable Use use) {
        List<Entity> entities = new ArrayList<>();
        for (DxfItem item : items) {
            if (item instanceof DxfItem.Omitted omitted) {
                omissions.add(omitted.omission());
            } else if (item instanceof DxfItem.Insert insert) {
                insert(insert, use, entities);
            } else if (item instanceof DxfItem.Drawn drawn) {
                Figure figure = drawn.figure();
                if (isFrozen(figure.style(), use) || isOff(figure.style(), use)) {
                    figure.sources().forEach(source -> omissions.add(new Omission(source, Omission.HIDDEN)));
                } else {
                    entities.add(figure);
                }
            }
        }
        return entities;
    }

    private void insert(DxfItem.Insert insert, @Nullable Use outer, List<Entity> entities) {
        Definition definition = definitions.get(insert.block());
        if (isFrozen(insert.style(), outer)) {
            omissions.add(new Omission(insert.source(), Omission.HIDDEN));
        } else if (definition == null) {
            omissions.add(Omission.invalid(insert.source(), "its block is not defined"));
        } else if (definition.external()) {
            omissions.add(new Omission(insert.source(), "reference to another file"));
        } else {
            Block block = block(definition, new Use(insert.block(), isOff(insert.style(), outer)));
            if (block.entities().isEmpty()) {
                return;
            }
            instances += (long) insert.columns() * insert.rows();
            Limits.checkPieces(instances);
            Transform toBase = Transform.translation(definition.base().times(-1));
            for (int row = 0; row < insert.rows(); row++) {
                for (int column = 0; column < insert.columns(); column++) {
                    entities.add(new BlockInstance(
                            block,
                            toBase.then(insert.placement(column, row)),
                            insert.style(),
                            insert.source().name()));
                }
            }
        }
    }

    private Block block(Definition definition, Use use) {
        Block block = built.get(use);
        if (block == null) {
            block = nesting.inside(
                    definition.name(), () -> new Block(definition.name(), visible(definition.items(), use)));
            built.put(use, block);
        }
        return block;
    }

    private boolean isFrozen(EntityStyle style, @Nullable Use use) {
        return (use == null || !style.layer().isZero()) && styles.isFrozen(style.layer());
    }

    private boolean isOff(EntityStyle style, @Nullable Use use) {
        return (use != null && style.layer().isZero()) ? use.zeroIsOff : styles.isOff(style.layer());
    }
}
