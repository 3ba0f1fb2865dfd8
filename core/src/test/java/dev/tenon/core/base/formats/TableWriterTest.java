package dev.tenon.core.base.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.core.base.formats.product.Part;
import dev.tenon.core.base.formats.table.TableWriter;
import dev.tenon.core.base.formats.table.TableWriter.Value;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;

class TableWriterTest {
    private static final List<String> NAMES = List.of(
            "0603",
            "012.10",
            "1E5",
            "8R3m",
            "=1+1",
            "+5V",
            "-12V",
            "@home",
            "'=x",
            "=\"a\"",
            "1/2\" pipe",
            "a,b",
            "Würth µF Ω",
            "A_x0041_",
            "MCP2515-E/ST");
    private static final List<String> HEADINGS = List.of("name", "quantity");
    private static final List<List<Value>> ROWS = NAMES.stream()
            .map(name -> List.of(Value.text(name), Value.number(new BigDecimal("100.0"))))
            .toList();

    @Test
    void csvHoldsNoFormulaAndReadsBack() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        TableWriter.csv(HEADINGS, ROWS, out);
        assertThat(out.toString(UTF_8)).startsWith("name,quantity\n0603,100\n012.10,100\n");
        assertThat(CSVParser.parse(out.toString(UTF_8), CSVFormat.RFC4180).getRecords())
                .allSatisfy(record -> assertThat(record.get(0)).doesNotMatch("[=+@-].*"));
        assertReadsBack("bom.csv", out);
    }

    @Test
    void xlsxHoldsTextAndNumbersAndReadsBack() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        TableWriter.xlsx(HEADINGS, ROWS, out);
        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(out.toByteArray()))) {
            assertThat(workbook.getFirstSheet().read().subList(1, NAMES.size() + 1))
                    .allSatisfy(row -> {
                        assertThat(row.getCell(0).getType()).isEqualTo(CellType.STRING);
                        assertThat(row.getCell(1).getType()).isEqualTo(CellType.NUMBER);
                        assertThat(row.getCell(1).getRawValue()).isEqualTo("100");
                    });
        }
        assertReadsBack("bom.xlsx", out);
    }

    private static void assertReadsBack(String name, ByteArrayOutputStream out) {
        assertThat(Imports.read(name, out.toByteArray()).root().components())
                .extracting(Part.Usage::part)
                .isEqualTo(NAMES);
    }
}
