package dev.tenon.core.base.formats;

import dev.tenon.core.base.formats.bom.BomReader;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.core.base.formats.step.StepReader;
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
    private static final Pattern MARKUP = Pattern.compile("(?i)\\W*<(?:\\?xml|!doctype|html|table)");

    private DesignFile() {}

    public static ProductStructure read(Path file, ImportOptions options) {
        String name = String.valueOf(file.getFileName());
        if (!Files.isRegularFile(file)) {
            throw TenonException.badInput(
                    "unreadable_file",
                    file + (Files.exists(file) ? " is not a regular file" : " does not exist"),
                    "Name a CSV, TSV, XLSX or STEP file.");
        }
        try {
            String head = head(file);
            refuseOtherFormats(head, name.toLowerCase(Locale.ROOT));
            boolean step = head.contains("ISO-10303-21;")
                    || STEP_NAME.matcher(name.toLowerCase(Locale.ROOT)).matches();
            return step ? StepReader.read(file, options) : BomReader.read(file, head.startsWith("PK\3\4"), options);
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

    private static void refuseOtherFormats(String head, String name) {
        String saveAs = "Save it as XLSX or CSV, without a password.";
        if (head.isEmpty()) {
            throw TenonException.badInput("empty_file", "the file is empty", "Export it again.");
        } else if (head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            throw unsupported("an old Excel workbook (XLS), an encrypted one or a CAD program's own file", saveAs);
        } else if (head.startsWith("PK") && head.contains("opendocument")) {
            throw unsupported("an OpenDocument file", saveAs);
        } else if (head.startsWith("\u001f\u008b") || name.endsWith(".stpz") || name.endsWith(".zip")) {
            throw unsupported("a compressed archive", "Unpack it and import the file inside.");
        } else if (head.startsWith("%PDF")) {
            throw unsupported("a PDF", "Export the BOM as XLSX or CSV.");
        } else if (MARKUP.matcher(head).lookingAt()) {
            throw unsupported("XML or HTML", "Export a BOM as XLSX or CSV, or an assembly as a STEP text file.");
        } else if (head.startsWith("version https://git-lfs")) {
            throw unsupported("a Git LFS pointer", "Fetch the real file with 'git lfs pull'.");
        }
    }

    private static TenonException unsupported(String what, String hint) {
        return TenonException.badInput("unsupported_format", "this is " + what + ", which cannot be imported", hint);
    }
}
