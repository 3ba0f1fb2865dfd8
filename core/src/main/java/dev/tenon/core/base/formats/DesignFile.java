package dev.tenon.core.base.formats;

import dev.tenon.core.base.formats.bom.BomReader;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.core.base.formats.step.StepReader;
import dev.tenon.core.base.formats.table.Workbook;
import dev.tenon.format.TenonException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads a BOM or a STEP assembly. The content decides which, since exporters are careless with extensions. */
public final class DesignFile {
    private static final int HEAD = 512;
    private static final Pattern STEP_NAME = Pattern.compile(".*\\.(?:stp|step|p21)");

    private DesignFile() {}

    public static ProductStructure read(Path file, ImportOptions options) {
        String name = String.valueOf(file.getFileName());
        if (!Files.isRegularFile(file)) {
            throw TenonException.badInput(
                    "unreadable_file",
                    file + (Files.exists(file) ? " is not a regular file" : " does not exist"),
                    "Name a CSV, TSV, XLSX, ODS, XLS or STEP file.");
        }
        try {
            String head = head(file);
            if (head.isEmpty()) {
                throw TenonException.badInput("empty_file", "the file is empty", "Export it again.");
            }
            Workbook workbook = FileKind.of(file, head).orElse(null);
            boolean step = head.contains("ISO-10303-21;")
                    || STEP_NAME.matcher(name.toLowerCase(Locale.ROOT)).matches();
            return step ? StepReader.read(file, options) : BomReader.read(file, workbook, options);
        } catch (TenonException e) {
            throw e.at(name);
        } catch (IOException e) {
            throw TenonException.badInput(
                            "unreadable_file",
                            "cannot read " + file + ": " + e,
                            "Check the file's permissions, and that no other program holds it.")
                    .causedBy(e);
        }
    }

    private static String head(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEAD), StandardCharsets.ISO_8859_1);
        }
    }
}
