package dev.tenon.core.base.formats.dxf;

import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.InvalidCurveException;
import dev.tenon.core.base.formats.drawing.Block;
import dev.tenon.core.base.formats.drawing.Drawing;
import dev.tenon.core.base.formats.drawing.EntityName;
import dev.tenon.core.base.formats.drawing.Figure;
import dev.tenon.core.base.formats.drawing.Limits;
import dev.tenon.core.base.formats.drawing.Omission;
import dev.tenon.core.base.formats.drawing.Source;
import dev.tenon.core.base.formats.drawing.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the model space of a text or binary DXF file, R12 to R2018. */
public final class DxfReader {
    private static final String PAPER_SPACE = "paper space";

    private final RecordStream records;
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<Omission> omissions = new ArrayList<>();
    private final Map<String, DxfBlocks.Definition> definitions = new HashMap<>();
    private final List<DxfItem> model = new ArrayList<>();
    private DxfStyles styles = new DxfStyles(new CodePage("", "", notes::add), notes::add);
    private int units;
    private int sources;
    private long pieces;

    private DxfReader(byte[] bytes) {
        records = new RecordStream(GroupStream.of(bytes));
    }

    public static Drawing read(byte[] bytes) {
        return new DxfReader(bytes).drawing();
    }

    private Drawing drawing() {
        while (records.hasNext()) {
            DxfRecord record = records.next();
            if (record.is("SECTION")) {
                section(record);
            } else if (!record.is("EOF") && !record.is("ENDSEC")) {
                throw record.stream()
                        .malformed(record.position(), Texts.excerpt(record.type()) + " stands outside any SECTION");
            }
        }
        DxfBlocks blocks = new DxfBlocks(styles, definitions, omissions);
        Block block = blocks.model(model);
        if (blocks.hasUnusedBlocks()) {
            notes.add("blocks that nothing visible inserts are not carried over");
        }
        return DxfUnits.apply(units, new Drawing(null, block, omissions, List.copyOf(notes)));
    }

    private void section(DxfRecord section) {
        String name = section.text(2, "").toUpperCase(Locale.ROOT);
        List<DxfRecord> tables = new ArrayList<>();
        if (name.equals("HEADER")) {
            header(section);
        }
        while (!atSectionEnd()) {
            DxfRecord record = records.next();
            switch (name) {
                case "TABLES" -> tables.add(record);
                case "BLOCKS" -> block(record);
                case "ENTITIES" -> entity(record, model, false);
                default -> object(record);
            }
        }
        styles.define(tables);
    }

    /** Small exporters leave out an ENDSEC. A file that was cut short has no marker at all, and is refused. */
    private boolean atSectionEnd() {
        DxfRecord next = records.peek();
        return next.is("ENDSEC") || next.is("EOF") || next.is("SECTION");
    }

    private void header(DxfRecord header) {
        String version = "";
        String codePage = "";
        for (DxfRecord variable : header.split(9)) {
            switch (variable.text(9, "").toUpperCase(Locale.ROOT)) {
                case "$ACADVER" -> version = variable.text(1, "").toUpperCase(Locale.ROOT);
                case "$DWGCODEPAGE" -> codePage = variable.text(3, "");
                case "$INSUNITS" -> units = variable.integer(70, 0);
                default -> {}
            }
        }
        styles = new DxfStyles(new CodePage(version, codePage, notes::add), notes::add);
    }

    private void object(DxfRecord object) {
        if (object.is("SPATIAL_FILTER")) {
            notes.add("clipped blocks are drawn whole");
        } else if (object.is("GROUP")) {
            notes.add("groups are dissolved, and their members kept");
        }
    }

    private void block(DxfRecord block) {
        if (!block.is("BLOCK")) {
            return;
        }
        String name = block.text(2, block.text(3, ""));
        String key = styles.key(name);
        boolean paper = key.matches("[*$]PAPER_SPACE.*");
        List<DxfItem> items = key.matches("[*$]MODEL_SPACE") ? model : new ArrayList<>();
        while (!atSectionEnd()
                && !records.peek().is("ENDBLK")
                && !records.peek().is("BLOCK")) {
            entity(records.next(), paper ? model : items, paper);
        }
        boolean external = block.flag(70, 4) && items.isEmpty();
        definitions.put(key, new DxfBlocks.Definition(styles.name(name), block.vector(10), external, items));
    }

    private void entity(DxfRecord entity, List<DxfItem> items, boolean inLayout) {
        List<DxfRecord> vertices = new ArrayList<>();
        while (entity.is("POLYLINE") && records.peek().is("VERTEX")) {
            vertices.add(records.next());
            Limits.checkPieces(vertices.size());
        }
        // These frame other entities, and are nothing to lose themselves.
        if (entity.is("SEQEND") || entity.is("VIEWPORT")) {
            return;
        }
        Source source = new Source(sources++, entity.type(), EntityName.handle(entity.text(5, "")));
        Limits.checkPieces(++pieces);
        Optional<String> reason = entity.is("INSERT") ? Optional.empty() : DxfCurves.reasonToOmit(entity);
        if (inLayout || entity.integer(67, 0) == 1) {
            items.add(new DxfItem.Omitted(new Omission(source, PAPER_SPACE)));
        } else if (reason.isPresent() || entity.integer(60, 0) != 0) {
            items.add(new DxfItem.Omitted(new Omission(source, reason.orElse(Omission.HIDDEN))));
        } else if (entity.is("INSERT")) {
            items.add(DxfItem.Insert.of(entity, source, styles.of(entity), styles.key(entity.text(2, ""))));
        } else {
            curves(entity, vertices, source, items);
        }
    }

    private void curves(DxfRecord entity, List<DxfRecord> vertices, Source plain, List<DxfItem> items) {
        try {
            DxfCurves reading = new DxfCurves(entity);
            List<Curve> curves = reading.read(vertices);
            List<Source> source = List.of(plain.with(reading.approximations()));
            for (Curve curve : curves) {
                pieces += curve.pieces() - 1;
                items.add(new DxfItem.Drawn(new Figure(curve, styles.of(entity), source)));
            }
        } catch (InvalidCurveException e) {
            items.add(new DxfItem.Omitted(Omission.invalid(plain, e.reason())));
        }
    }
}
