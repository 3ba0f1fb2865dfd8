package dev.tenon.core.base.formats;

import static dev.tenon.core.base.formats.Imports.assertRefused;
import static dev.tenon.core.base.formats.Imports.outline;
import static dev.tenon.core.base.formats.Imports.part;
import static dev.tenon.core.base.formats.Imports.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.testing.Needs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherWorkbooksTest {
    @TempDir
    Path folder;

    @Test
    void savedAgainAsOdsAndXlsAWorkbookGivesTheSameResult() throws IOException, InterruptedException {
        List<Path> originals = new ArrayList<>(List.of(formatted()));
        try (Stream<Path> files = Files.walk(Needs.shared("data"))) {
            files.filter(file -> file.toString().endsWith(".xlsx")).forEach(originals::add);
        }
        assertThat(originals).hasSizeGreaterThan(5);
        for (String format : List.of("ods", "xls")) {
            List<String> command = new ArrayList<>(List.of(
                    Needs.program("soffice").toString(),
                    "-env:UserInstallation=" + folder.resolve("profile").toUri(),
                    "--headless",
                    "--convert-to",
                    format,
                    "--outdir",
                    folder.toString()));
            originals.forEach(file -> command.add(file.toString()));
            assertThat(new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .redirectOutput(folder.resolve("log").toFile())
                            .start()
                            .waitFor())
                    .isZero();
            for (Path original : originals) {
                ProductStructure expected = read(original);
                ProductStructure design =
                        read(folder.resolve(original.getFileName().toString().replace("xlsx", format)));
                assertThat(design.parts()).as(original + " as " + format).containsExactlyElementsOf(expected.parts());
                assertThat(design.account().skipped())
                        .isEqualTo(expected.account().skipped());
                assertThat(design.account().notes())
                        .isEqualTo(expected.account().notes());
            }
        }
    }

    private Path formatted() throws IOException {
        Path file = folder.resolve("formatted.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", null)) {
            Worksheet sheet = book.newWorksheet("BOM");
            List<String> formats = List.of("0000", "000\\-0000", "0.00", "#,##0.00", "0%", "dd.mm.yyyy", "General");
            List.of("Name", "Qty", "Shown", "Notes")
                    .forEach(heading -> sheet.value(
                            0, List.of("Name", "Qty", "Shown", "Notes").indexOf(heading), heading));
            for (int i = 1; i <= formats.size(); i++) {
                sheet.value(i, 0, "part " + i);
                sheet.value(i, 1, 0.1 + 0.2);
                sheet.value(i, 2, 603);
                sheet.style(i, 2).format(formats.get(i - 1)).set();
            }
            sheet.value(1, 3, "two  spaces\nand a line");

            sheet.comment(3, 3, "a comment");
            sheet.hideRow(4);
            book.newWorksheet("Old").setVisibilityState(VisibilityState.HIDDEN);
        }
        return file;
    }

    private static byte[] zip(String... namesAndTexts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < namesAndTexts.length; i += 2) {
                zip.putNextEntry(new ZipEntry(namesAndTexts[i]));
                zip.write(namesAndTexts[i + 1].getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] ods(String rowAttribute, String cellAttribute, String text) throws IOException {
        String cell = "<t:table-cell><t:p>%s</t:p></t:table-cell>";
        return zip(
                "mimetype",
                "application/vnd.oasis.opendocument.spreadsheet",
                "content.xml",
                "<t:table xmlns:t='urn:oasis:names:tc:opendocument:xmlns:table:1.0'><t:table-row>"
                        + cell.formatted("Qty") + cell.formatted("Name")
                        + "</t:table-row><t:table-row " + rowAttribute + ">" + cell.formatted("2") + "<t:table-cell "
                        + cellAttribute + "><t:p>" + text + "</t:p></t:table-cell></t:table-row>"
                        + "<t:table-row t:number-rows-repeated='1048000'><t:table-cell t:number-columns-repeated='16384'/></t:table-row></t:table>");
    }

    @Test
    void repeatsCountAgainstTheLimitsUnlessTheyAreEmpty() throws IOException {
        assertThat(outline(read("bom.ods", ods("t:number-rows-repeated='2'", "", "bolt"))))
                .isEqualTo("bom[2 bolt, 2 bolt]");
        byte[] rows = ods("t:number-rows-repeated='600000'", "", "bolt");
        assertRefused(() -> read("bom.ods", rows), "too_large", "500,000 rows");
        byte[] columns = ods("", "t:number-columns-repeated='16000'", "bolt");
        assertRefused(() -> read("bom.ods", columns), "too_large", "1,000 columns");
        byte[] spaces = ods("", "", "a<t:s t:c='2000000000'/>b");
        assertRefused(() -> read("bom.ods", spaces), "too_large", "100,000 characters");
        byte[] broken = ods("", "", "<a>");
        assertRefused(() -> read("bom.ods", broken), "damaged_workbook", "ODS");
    }

    @Test
    void anXlsFilePastTheLimitIsNotOpened() throws IOException {
        Path file = folder.resolve("large.xls");
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.writeInt(0xd0cf11e0);
            out.setLength((64 << 20) + 1);
        }
        assertRefused(() -> read(file), "too_large", "64 MB");
    }

    @ParameterizedTest
    @CsvSource({
        "a.FCStd,Document.xml,,FreeCAD",
        "a.xlsx,word/document.xml,,Word",
        "a.xlsx,bom.csv,,archive",
        "a.ods,mimetype,application/vnd.oasis.opendocument.text,no spreadsheet",
        "a.xlsb,xl/workbook.bin,,XLSB"
    })
    void aFileOfAnotherKindIsCalledWhatItIs(String name, String entry, String text, String kind) throws IOException {
        byte[] bytes = zip(entry, String.valueOf(text));
        assertRefused(() -> read(name, bytes), "unsupported_format", kind);
    }

    @Test
    void strayBytesInAnInstanceNameDoNotRefuseAStepFile() {
        String step = """
            ISO-10303-21;HEADER;ENDSEC;DATA;
            #1=PRODUCT('架','架','',());#2=PRODUCT_DEFINITION_FORMATION('','',#1);#3=PRODUCT_DEFINITION('','',#2,$);
            #4=PRODUCT('板','板','flat~',());#5=PRODUCT_DEFINITION_FORMATION('','',#4);#6=PRODUCT_DEFINITION('','',#5,$);
            #7=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','左~','',#3,#6,$);ENDSEC;END-ISO-10303-21;
            """;
        Charset gbk = Charset.forName("GBK");
        byte[] bytes = new String(step.getBytes(gbk), StandardCharsets.ISO_8859_1)
                .replace('~', '\u00e9')
                .getBytes(StandardCharsets.ISO_8859_1);
        ProductStructure design = read("a.stp", bytes, "encoding=gbk");
        assertThat(outline(design)).isEqualTo("架[1 板]");
        assertThat(design.root().components().get(0).attributes()).containsEntry("instance", "左");
        assertThat(part(design, "板").attributes()).containsEntry("description", "flat");
    }
}
