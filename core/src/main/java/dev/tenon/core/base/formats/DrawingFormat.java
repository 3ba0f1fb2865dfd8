package dev.tenon.core.base.formats;

import dev.tenon.core.base.formats.drawing.Drawing;
import dev.tenon.core.base.formats.drawing.Ledger;
import dev.tenon.core.base.formats.drawing.Limits;
import dev.tenon.core.base.formats.dxf.DxfReader;
import dev.tenon.core.base.formats.dxf.DxfWriter;
import dev.tenon.core.base.formats.iges.IgesReader;
import dev.tenon.core.base.formats.iges.IgesWriter;
import dev.tenon.core.base.formats.svg.SvgWriter;
import dev.tenon.format.TenonException;
import java.util.Locale;
import java.util.Optional;

/** The formats of the built-in maps. A new one is a reader, a writer and a line here. */
public enum DrawingFormat {
    DXF,
    IGES,
    SVG;

    /** By the file's extension, in any case. */
    public static Optional<DrawingFormat> of(String fileName) {
        int dot = fileName.lastIndexOf('.');
        return switch (dot < 0 ? "" : fileName.substring(dot + 1).toLowerCase(Locale.ROOT)) {
            case "dxf" -> Optional.of(DXF);
            case "igs", "iges", "ige" -> Optional.of(IGES);
            case "svg" -> Optional.of(SVG);
            default -> Optional.empty();
        };
    }

    public static DrawingFormat require(String fileName) {
        return of(fileName)
                .orElseThrow(() -> TenonException.badInput(
                        "unknown_format",
                        "the extension of '" + fileName + "' names no drawing format",
                        "Use .dxf, .igs or .iges, or .svg for output."));
    }

    public boolean isReadable() {
        return this != SVG;
    }

    /** The drawing may be empty; its omissions then say what the file held instead. */
    public Drawing read(byte[] bytes) {
        Limits.checkFileSize(bytes.length);
        return switch (this) {
            case DXF -> DxfReader.read(bytes);
            case IGES -> IgesReader.read(bytes);
            case SVG ->
                throw TenonException.badInput(
                        "unknown_format", "SVG is written but not read", "Convert from the DXF or IGES file.");
        };
    }

    byte[] write(Drawing drawing, Ledger ledger) {
        return switch (this) {
            case DXF -> DxfWriter.write(drawing, ledger);
            case IGES -> IgesWriter.write(drawing, ledger);
            case SVG -> SvgWriter.write(drawing, ledger);
        };
    }
}
