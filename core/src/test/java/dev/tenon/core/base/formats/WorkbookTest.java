package dev.tenon.core.base.formats;

import static dev.tenon.core.base.formats.Imports.assertRefused;
import static dev.tenon.core.base.formats.Imports.outline;
import static dev.tenon.core.base.formats.Imports.part;
import static dev.tenon.core.base.formats.Imports.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.core.base.formats.product.Account.SkippedRow;
import dev.tenon.core.base.formats.product.ProductStructure;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    private static byte[] workbook(Consumer<Workbook> content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", null)) {
            content.accept(workbook);
        }
        return bytes.toByteArray();
    }

    private static Worksheet sheet(Workbook workbook, String name, String... rows) {
        Worksheet sheet = workbook.newWorksheet(name);
        for (int row = 0; row < rows.length; row++) {
            String[] cells = rows[row].split(",");
            for (int column = 0; column < cells.length; column++) {
                sheet.value(row, column, cells[column]);
            }
        }
        return sheet;
    }

    @Test
    void cellsReadAsTheDesignerSeesThemButUnrounded() throws IOException {
        ProductStructure design = read("bom.xlsx", workbook(book -> {
            Worksheet sheet = sheet(book, "BOM", "PN,Qty,Tolerance,Checked");
            sheet.value(1, 0, 603);
            sheet.style(1, 0).format("0000").set();
            sheet.value(1, 1, 0.1 + 0.2);
            sheet.value(1, 2, 0.01);
            sheet.style(1, 2).format("0%").set();
            sheet.value(1, 3, LocalDate.of(2024, 2, 1));
            sheet.style(1, 3).format("dd.mm.yyyy").set();
            sheet.value(2, 0, 120034);
            sheet.style(2, 0).format("000\\-0000").set();
            sheet.value(2, 1, 1.255);
            sheet.style(2, 1).format("0.0").set();
        }));
        assertThat(outline(design)).isEqualTo("bom[0.3 0603, 1.255 012-0034]");
        assertThat(part(design, "0603").attributes()).isEqualTo(Map.of("tolerance", "1%", "checked", "2024-02-01"));
    }

    @Test
    void theSheetWithTheBomIsFoundOrAskedFor() throws IOException {
        byte[] one = workbook(book -> {
            sheet(book, "Cover", "Pump,Issue 2");
            sheet(book, "Parts", "Name,Qty", "bolt,2");
            sheet(book, "Old", "Name,Qty", "bolt,9").setVisibilityState(VisibilityState.HIDDEN);
        });
        assertThat(outline(read("bom.xlsx", one))).isEqualTo("bom[2 bolt]");
        byte[] two = workbook(book -> {
            sheet(book, "Small", "Name,Qty", "bolt,2");
            sheet(book, "Large", "Name,Qty", "bolt,9");
        });
        assertRefused(() -> read("bom.xlsx", two), "ambiguous_sheet", "'Small', 'Large'", "--sheet");
        assertThat(outline(read("bom.xlsx", two, "sheet=large"))).isEqualTo("bom[9 bolt]");
        assertRefused(() -> read("bom.xlsx", two, "sheet=Medium"), "bad_option", "'Small', 'Large'");
    }

    @Test
    void aFormulaWithoutASavedResultIsNotAnEmptyCell() throws IOException {
        byte[] bytes = workbook(book -> sheet(book, "BOM", "Name,Qty", "bolt").formula(1, 1, "2*3"));
        assertRefused(() -> read("bom.xlsx", bytes), "bad_quantity", "row 2", "=2*3");
    }

    @Test
    void aTruncatedWorkbookIsRefused() throws IOException {
        byte[] bytes = workbook(book -> sheet(book, "BOM", "Name,Qty", "bolt,2"));
        assertRefused(() -> read("bom.xlsx", Arrays.copyOf(bytes, bytes.length / 2)), "damaged_workbook", "cut short");
    }

    @Test
    void aWorkbookThatInflatesPastTheLimitIsRefusedWhateverSizeItDeclares() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            byte[] megabyte = new byte[1 << 20];
            for (int i = 0; i <= 256; i++) {
                zip.write(megabyte);
            }
        }
        byte[] bytes = out.toByteArray();
        assertRefused(() -> read("bom.xlsx", bytes), "too_large", "256 MB");

        ByteBuffer archive = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int directory = archive.getInt(bytes.length - 6);
        archive.putInt(directory + 24, 100);
        assertRefused(() -> read("bom.xlsx", bytes), "too_large", "256 MB");
    }

    @Test
    void allSheetsAreOneListAndASheetNamedAfterAPartHoldsItsComponents() throws IOException {
        byte[] bytes = workbook(book -> {
            sheet(book, "Frame", "Name,Size,Qty", "bolt,M4,2", "axle,,2", "Total,,4");
            sheet(book, "Axle", "Qty,Part,Size", "3,bolt,M5");
            sheet(book, "Screws", "Name,Size,Qty", "bolt,M4,1");
        });
        assertRefused(() -> read("bom.xlsx", bytes), "ambiguous_sheet", "--sheet all");
        ProductStructure design = read("bom.xlsx", bytes, "sheet=all");
        assertThat(outline(design)).isEqualTo("bom[2 bolt (M4), 2 axle[3 bolt (M5)], 1 bolt (M4)]");
        assertThat(design.account().skipped()).containsExactly(new SkippedRow("Frame", 4, "a total", "Total | 4"));
        assertThat(outline(read("bom.xlsx", bytes, "sheet=axle, 3"))).isEqualTo("bom[3 bolt (M5), 1 bolt (M4)]");
    }
}
