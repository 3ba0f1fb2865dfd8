package dev.tenon.cli.commands.views;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.core.base.formats.Conversion;
import dev.tenon.core.base.formats.ConversionOptions;
import dev.tenon.core.base.formats.DrawingFormat;
import dev.tenon.core.base.formats.drawing.DrawingUnit;
import dev.tenon.core.base.formats.drawing.Limits;
import dev.tenon.core.base.formats.drawing.TranslationReport;
import dev.tenon.core.base.formats.translation.TypeRule;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.TenonException;
import dev.tenon.format.disk.Disk;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        header = "Translate a drawing between IGES, DXF and SVG.",
        description =
                "The extensions decide the formats, and no workspace is needed. It prints how many entities were exact, approximated and left out.",
        footer = {
            "  tenon convert plate.igs plate.dxf",
            "  tenon convert plate.dxf cut.dxf --join --as spline=polyline --tolerance 0.005",
            "  tenon convert plate.dxf plate.igs --exact"
        })
public final class ConvertCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "IN", description = "A .dxf, .igs or .iges file.")
    String input = "";

    @Parameters(index = "1", paramLabel = "OUT", description = "The same, or .svg. It is replaced if it exists.")
    String output = "";

    @Option(names = "--exact", description = "Refuse to approximate or leave out anything.")
    boolean exact;

    @Option(
            names = "--tolerance",
            paramLabel = "MM",
            description = "How far an approximation may stray, and the widest gap to join; 0.01 by default.")
    @Nullable
    String tolerance;

    @Option(
            names = "--explode",
            description = "Expand blocks, and break polylines and composite curves into their parts.")
    boolean explode;

    @Option(names = "--join", description = "Chain curves that meet end to end into polylines or composite curves.")
    boolean join;

    @Option(
            names = "--as",
            paramLabel = "RULE",
            description =
                    "Convert types by [TYPE][@LAYER]=TARGET, or single entities by handle:2F=TARGET (DXF) or entry:17=TARGET (IGES). The targets are spline, simplest, line, arc, ellipse, polyline, segments and keep. Repeatable; the first rule that fits a curve wins.")
    List<String> rules = new ArrayList<>();

    @Option(
            names = "--units",
            paramLabel = "UNIT",
            description = "The unit of a DXF file that names none, such as in; mm by default.")
    @Nullable
    String units;

    @Override
    protected void run() {
        DrawingFormat from = DrawingFormat.require(input);
        DrawingFormat to = DrawingFormat.require(output);
        ConversionOptions options = new ConversionOptions(
                exact,
                tolerance == null ? ConversionOptions.DEFAULT_TOLERANCE : ConversionOptions.parseTolerance(tolerance),
                explode,
                join,
                rules.stream().map(TypeRule::parse).toList(),
                units == null ? null : DrawingUnit.named(units));
        byte[] bytes = read();
        Conversion conversion;
        try {
            conversion = Conversion.of(bytes, from, to, options);
        } catch (TenonException e) {
            throw e.at(input);
        }
        write(conversion.bytes());
        print(conversion.report());
    }

    private byte[] read() {
        Path file = folder().resolve(input);
        try {
            Limits.checkFileSize(Files.size(file));
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw WorkingFiles.unreadable(input, e);
        } catch (TenonException e) {
            throw e.at(input);
        }
    }

    private void write(byte[] bytes) {
        Path file = folder().resolve(output);
        try {
            if (Files.exists(file) && Files.isSameFile(file, folder().resolve(input))) {
                throw usage("IN and OUT are the same file, and the original would be lost");
            }
            if (Files.isDirectory(file) || !Files.isDirectory(Disk.parent(file))) {
                throw usage("cannot write " + output
                        + (Files.isDirectory(file) ? ": it is a folder" : ": its folder does not exist"));
            }
            Disk.replace(Files.exists(file) ? file.toRealPath() : file, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void print(TranslationReport report) {
        if (json()) {
            Map<String, @Nullable Object> result = Json.object("input", input, "output", output);
            result.putAll(Reports.json(report));
            out().json(result);
        } else {
            out().line(output, ": ", report.summary());
            report.losses().forEach(loss -> out().line("  ", loss));
            report.notes().forEach(reporter()::note);
        }
    }
}
