package dev.tenon.core.base.formats;

import dev.tenon.core.base.formats.drawing.Drawing;
import dev.tenon.core.base.formats.drawing.DrawingUnit;
import dev.tenon.core.base.formats.drawing.Figure;
import dev.tenon.core.base.formats.drawing.Ledger;
import dev.tenon.core.base.formats.drawing.TranslationReport;
import dev.tenon.core.base.formats.translation.Composites;
import dev.tenon.core.base.formats.translation.TypeConversion;
import dev.tenon.format.TenonException;
import java.util.List;

/** A file translated from one format to another through the generic model, with the account of what that cost. */
public final class Conversion {
    private static final int LOSSES_SHOWN = 8;

    private final byte[] bytes;
    private final TranslationReport report;

    private Conversion(byte[] bytes, TranslationReport report) {
        this.bytes = bytes;
        this.report = report;
    }

    public static Conversion of(byte[] input, DrawingFormat from, DrawingFormat to, ConversionOptions options) {
        return of(from.read(input), to, options);
    }

    public static Conversion of(Drawing read, DrawingFormat to, ConversionOptions options) {
        DrawingUnit assumed = options.assumedUnit();
        Drawing drawing = read.unit() == null && assumed != null ? read.measuredIn(assumed) : read;
        Ledger ledger = new Ledger(drawing, options.tolerance());
        if (drawing.entities().isEmpty()) {
            TranslationReport report = ledger.report();
            throw TenonException.refused(
                    "nothing_to_translate",
                    "nothing to translate: no visible curves or points"
                            + (report.isExact() ? "" : "; " + losses(report)),
                    "Export the edges or the outline as wireframe curves in model space.");
        }
        if (drawing.unit() == null) {
            ledger.note("the file names no unit, so millimetres are assumed (see --units)");
        } else if (assumed != null && assumed != drawing.unit()) {
            ledger.note("the file's own unit, " + drawing.unitOrMillimetre().symbol() + ", is used instead of "
                    + assumed.symbol());
        }
        byte[] output = to.write(reshaped(drawing, options, ledger), ledger);
        TranslationReport report = ledger.report();
        if (options.exact() && !report.isExact()) {
            throw TenonException.refused(
                    "not_exact",
                    "an exact translation is not possible: it would have " + losses(report),
                    "Accept that by not asking for an exact one, or remove those entities from the drawing.");
        }
        return new Conversion(output, report);
    }

    /** Blocks are expanded first, since a curve's layer, size and neighbours depend on where its block is placed. */
    private static Drawing reshaped(Drawing drawing, ConversionOptions options, Ledger ledger) {
        if (!options.explode() && !options.join() && options.rules().isEmpty()) {
            return drawing;
        }
        List<Figure> figures = TypeConversion.apply(drawing, options.rules(), ledger);
        if (options.explode()) {
            figures = Composites.explode(figures);
        }
        if (options.join()) {
            figures = Composites.join(figures, options.exact() ? 0 : ledger.tolerance(), ledger);
        }
        return drawing.with(figures);
    }

    private static String losses(TranslationReport report) {
        List<String> losses = report.losses();
        String shown = String.join(", ", losses.subList(0, Math.min(losses.size(), LOSSES_SHOWN)));
        return losses.size() > LOSSES_SHOWN ? shown + " and more" : shown;
    }

    public byte[] bytes() {
        return bytes;
    }

    public TranslationReport report() {
        return report;
    }
}
