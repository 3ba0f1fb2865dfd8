package dev.tenon.core.base.formats;

import dev.tenon.core.base.formats.table.Workbook;
import dev.tenon.format.TenonException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Tells what a file is from its content, since exporters are careless with extensions, and refuses other kinds by name. */
final class FileKind {
    private static final String EXPORT = "Export the BOM as XLSX or CSV, or the assembly as STEP.";
    private static final String UNPACK = "Unpack it and import the file inside.";
    private static final String COMPOUND = "\u00d0\u00cf\u0011\u00e0";
    private static final Pattern MARKUP = Pattern.compile("(?i)\\W*<(?:\\?xml|!doctype|html|table)");
    private static final Pattern JSON = Pattern.compile("\\W{0,3}?\\s*(?:\\[\\s*)?\\{\\s*\"");

    /** Native files share their containers with workbooks, so only the extension names the program. */
    private static final Map<String, String> PROGRAMS = Map.of(
            "fcstd",
            "a FreeCAD document",
            "sldasm|sldprt|slddrw",
            "a SOLIDWORKS file",
            "iam|ipt|idw",
            "an Inventor file",
            "schdoc|pcbdoc|prjpcb|bomdoc",
            "an Altium file",
            "kicad_sch|kicad_pcb|kicad_pro",
            "a KiCad file",
            "f3d|f3z",
            "a Fusion file",
            "catproduct|catpart",
            "a CATIA file",
            "dxf|dwg|igs|iges",
            "a drawing",
            "stl|3mf",
            "a mesh",
            "numbers",
            "an Apple Numbers file");

    private static final Map<String, String> NATIVE = Map.of(
            "a KiCad file",
            "Import the top .kicad_sch, or the project's folder.",
            "an Altium file",
            "Import the .PrjPcb, or its folder.",
            "a SOLIDWORKS file",
            "Import the .SLDASM, or its folder.",
            "an Inventor file",
            "Import the .iam, or its folder.");

    private static final Map<String, String> SIGNATURES = Map.of(
            "%PDF",
            "a PDF",
            "\u0089PNG",
            "a picture",
            "\u00ff\u00d8\u00ff",
            "a picture",
            "GIF8",
            "a picture",
            "{\\rtf",
            "an RTF document",
            "SQLite format",
            "an SQLite database");

    private FileKind() {}

    /** Empty for text. {@code head} is the file's first bytes, one to a character. */
    static Optional<Workbook> of(Path file, String head) throws IOException {
        String extension =
                String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("^[^.]*$|.*\\.", "");
        PROGRAMS.forEach(
                (extensions, what) -> refuseIf(extension.matches(extensions), what, NATIVE.getOrDefault(what, EXPORT)));
        SIGNATURES.forEach((signature, what) -> refuseIf(head.startsWith(signature), what, EXPORT));
        refuseIf(
                Stream.of("\u001f\u008b", "7z\u00bc\u00af", "Rar!", "\u00fd7zXZ")
                        .anyMatch(head::startsWith),
                "a compressed archive",
                UNPACK);
        refuseIf(MARKUP.matcher(head).lookingAt(), "XML or HTML", EXPORT);
        refuseIf(JSON.matcher(head).lookingAt(), "JSON", EXPORT);
        refuseIf(
                head.startsWith("version https://git-lfs"),
                "a Git LFS pointer",
                "Fetch the real file with 'git lfs pull'.");
        return head.startsWith("PK\3\4")
                ? Optional.of(archive(file, head))
                : Optional.of(Workbook.XLS).filter(xls -> head.startsWith(COMPOUND));
    }

    private static Workbook archive(Path file, String head) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            ZipEntry mimetype = zip.getEntry("mimetype");
            if (mimetype != null) {
                try (InputStream in = zip.getInputStream(mimetype)) {
                    String type = new String(in.readNBytes(100), StandardCharsets.ISO_8859_1);
                    refuseIf(
                            !type.contains("opendocument.spreadsheet"),
                            type.contains("opendocument") ? "an OpenDocument file but no spreadsheet" : "a zip archive",
                            EXPORT);
                    return Workbook.ODS;
                }
            }
            refuseIf(
                    zip.getEntry("xl/workbook.bin") != null,
                    "a binary Excel workbook (XLSB)",
                    "Save it as XLSX or CSV.");
            refuseIf(zip.getEntry("word/document.xml") != null, "a Word document", EXPORT);
            refuseIf(zip.getEntry("ppt/presentation.xml") != null, "a PowerPoint presentation", EXPORT);
            refuseIf(zip.getEntry("Document.xml") != null, "a FreeCAD document", EXPORT);
            refuseIf(
                    zip.stream()
                            .map(ZipEntry::getName)
                            .noneMatch(name -> name.startsWith("xl") || name.equals("[Content_Types].xml")),
                    "a compressed archive",
                    UNPACK);
            return Workbook.XLSX;
        } catch (ZipException damaged) {
            // The workbook's reader says what is wrong with it.
            return head.contains("opendocument") ? Workbook.ODS : Workbook.XLSX;
        }
    }

    private static void refuseIf(boolean it, String what, String hint) {
        if (it) {
            throw TenonException.badInput("unsupported_format", "this is " + what + ", which cannot be imported", hint);
        }
    }
}
