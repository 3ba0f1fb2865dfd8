package dev.tenon.core.base.formats.dxf;

import dev.tenon.core.base.formats.curve.Box;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Block;
import dev.tenon.core.base.formats.drawing.BlockInstance;
import dev.tenon.core.base.formats.drawing.Drawing;
import dev.tenon.core.base.formats.drawing.Entity;
import dev.tenon.core.base.formats.drawing.EntityStyle;
import dev.tenon.core.base.formats.drawing.Figure;
import dev.tenon.core.base.formats.drawing.Ledger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes text DXF. It holds no date and no random id, so the same drawing gives the same bytes. */
public final class DxfWriter {
    private final Ledger ledger;
    private final DxfTables tables;
    private final GroupWriter blocks = new GroupWriter();
    private final Map<Block, String> names = new HashMap<>();

    private DxfWriter(Ledger ledger) {
        this.ledger = ledger;
        this.tables = new DxfTables(ledger);
    }

    public static byte[] write(Drawing drawing, Ledger ledger) {
        return new DxfWriter(ledger).file(drawing);
    }

    private byte[] file(Drawing drawing) {
        String modelSpace = tables.addBlock("*Model_Space");
        tables.addBlock("*Paper_Space");
        GroupWriter entities = entities(drawing.entities(), modelSpace);
        GroupWriter allBlocks = new GroupWriter()
                .append(definition("*Model_Space", new GroupWriter()))
                .append(definition("*Paper_Space", new GroupWriter()))
                .append(blocks);
        Box extents = drawing.box().orElse(Box.of(Vec.ZERO));
        GroupWriter allTables = tables.tables(drawing.unitOrMillimetre(), extents);

        GroupWriter header = new GroupWriter();
        header.text(9, "$ACADVER").text(1, tables.version());
        header.text(9, "$DWGCODEPAGE").text(3, "ANSI_1252");
        header.text(9, "$HANDSEED").text(5, tables.newHandle());
        header.text(9, "$INSUNITS").integer(70, DxfUnits.code(drawing.unitOrMillimetre()));
        header.text(9, "$MEASUREMENT").integer(70, drawing.unitOrMillimetre().isImperial() ? 0 : 1);
        header.text(9, "$EXTMIN").point(10, extents.min()).text(9, "$EXTMAX").point(10, extents.max());
        return new GroupWriter()
                .section("HEADER", header)
                .section("CLASSES", new GroupWriter())
                .section("TABLES", allTables)
                .section("BLOCKS", allBlocks)
                .section("ENTITIES", entities)
                .section("OBJECTS", DxfTables.objects())
                .text(0, "EOF")
                .bytes();
    }

    private GroupWriter entities(List<Entity> entities, String owner) {
        GroupWriter out = new GroupWriter();
        DxfEntities writer = new DxfEntities(out, tables, ledger, owner);
        entities.forEach(entity -> entity(entity, writer));
        return out;
    }

    private void entity(Entity entity, DxfEntities writer) {
        if (entity instanceof Figure figure) {
            writer.curve(figure.curve(), figure.style());
        } else if (entity instanceof BlockInstance instance) {
            if (instance.placement().isSquare()) {
                writer.insert(define(instance.block()), instance.placement(), instance.style());
            } else {
                instance.members().forEach(member -> entity(member, writer));
            }
        }
    }

    private String define(Block block) {
        String name = names.get(block);
        if (name == null) {
            name = tables.blockName(block.name());
            names.put(block, name);
            GroupWriter content = entities(block.entities(), tables.addBlock(name));
            blocks.append(definition(name, content));
        }
        return name;
    }

    private GroupWriter definition(String name, GroupWriter content) {
        GroupWriter out = new GroupWriter();
        DxfEntities writer = new DxfEntities(out, tables, ledger, tables.addBlock(name));
        writer.open("BLOCK", EntityStyle.DEFAULT);
        out.text(100, "AcDbBlockBegin")
                .text(2, name)
                .integer(70, 0)
                .point(10, Vec.ZERO)
                .text(3, name)
                .text(1, "");
        out.append(content);
        writer.open("ENDBLK", EntityStyle.DEFAULT);
        return out.text(100, "AcDbBlockEnd");
    }
}
