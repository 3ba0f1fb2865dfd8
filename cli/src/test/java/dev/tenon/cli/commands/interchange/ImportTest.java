package dev.tenon.cli.commands.interchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ImportTest {
    @TempDir
    Path top;

    private Desk desk;

    @BeforeEach
    void makeWorkspace() {
        desk = new Desk(top.resolve("alice"), "alice").does("init");
    }

    static Stream<Arguments> realFiles() throws IOException {
        Stream.Builder<Arguments> files = Stream.builder();
        for (String folder : List.of("bom", "step")) {
            List<String> lines = Files.readAllLines(Needs.shared("data/" + folder + "/expected.tsv"));
            int total = List.of(lines.get(0).split("\t")).indexOf("total_leaf_quantity");
            lines.stream()
                    .skip(1)
                    .map(line -> line.split("\t"))
                    .forEach(cells -> files.add(Arguments.of(folder + "/" + cells[0], cells[total])));
        }
        return files.build();
    }

    @ParameterizedTest
    @MethodSource("realFiles")
    void aRealFileTotalsRightImportsOnceAndComesBackFromItsExport(String file, BigDecimal total) {
        String command = "import '" + Needs.shared("data/" + file) + "' --name top";
        assertThat(desk.run(command).lines().get(0)).isEqualTo("top@private:1");
        assertThat(desk.each("quantity", "bom top").stream()
                        .map(quantity -> new BigDecimal(quantity.split(" ")[0]))
                        .reduce(BigDecimal.ZERO, BigDecimal::add))
                .isEqualByComparingTo(total);

        String history = desk.out("history");
        assertThat(desk.out(command)).isEqualTo("top@private:1");
        assertThat(desk.out("history")).isEqualTo(history);
        assertThat(desk.json("status").get("modified")).isEmpty();

        desk.does("bom top --indented --columns all -o ../top.xlsx");
        Desk other = new Desk(top.resolve("bob"), "bob").does("init", "import ../top.xlsx");
        String structure = "bom top --indented --format csv --columns name,quantity,fitted,designators,position_mm";
        assertThat(other.out(structure)).isEqualTo(desk.out(structure));
    }

    @Test
    void itSaysWhatItUnderstood() {
        desk.write("pump.csv", "Pump, issue 2\nName;Menge\nbolt;2\nSumme;2\n");
        Run run = desk.run("import pump.csv");
        assertThat(run.lines()).containsExactly("pump@private:1", "bolt@private:1");
        assertThat(run.err())
                .contains("separator: semicolon", "name column: A 'Name'", "structure: flat")
                .contains("skipped row 1 (above a header): Pump, issue 2", "skipped row 4 (a total)");
        JsonNode again = desk.json("import pump.csv");
        assertThat(again.get("version").asText()).isEqualTo("pump@private:1");
        assertThat(again.at("/understood/quantity_column").asText()).isEqualTo("B 'Menge'");
        assertThat(Desk.field(again.get("skipped"), "row")).containsExactly("1", "4");
        assertThat(again.at("/counts/unchanged").asInt()).isEqualTo(2);
    }

    @Test
    void aDryRunShowsTheTreeAndChangesNothing() {
        desk.write("cart.csv", "Level,Name,Qty,DNP\n1,axle,2,\n2,wheel,2,\n1,bell,1,x\n");
        Map<String, String> files = desk.files();
        assertThat(desk.run("import cart.csv --dry-run").lines())
                .containsExactly(
                        "cart@private:1 created",
                        "├─ 2 × axle@private:1 created",
                        "│  └─ 2 × wheel@private:1 created",
                        "└─ bell@private:1 created (not fitted)");
        assertThat(desk.files()).isEqualTo(files);
        assertThat(desk.json("list")).isEmpty();
        assertThat(new Desk(top, "bob")
                        .json("import alice/cart.csv --dry-run")
                        .at("/components/0/components/0/name")
                        .asText())
                .isEqualTo("wheel");
    }

    @Test
    void oneUndoTakesBackAnImportWithItsCopiedFile() {
        desk.does("import '" + Needs.shared("data/step/s1-catia.stp") + "' --name turtle");
        assertThat(desk.read("objects/turtle.yaml")).contains("files: [cad/s1-catia.stp]");
        assertThat(desk.root().resolve("cad/s1-catia.stp"))
                .hasSameBinaryContentAs(Needs.shared("data/step/s1-catia.stp"));
        desk.does("undo");
        assertThat(desk.files()).isEmpty();
        assertThat(desk.json("list")).isEmpty();
    }

    @Test
    void aFailedImportNamesFileLineAndColumnAndChangesNothing() {
        desk.write("bad.csv", "名称;数量\nbolt;2\nnut;two\n").write("good.csv", "Name,Qty\nbolt,2\nnut,1\n");
        desk.write("objects/nut.yaml", "# mine\n");
        Map<String, String> files = desk.files();
        assertThat(desk.attempt("import bad.csv").exits(2).err()).contains("bad.csv: line 3, column B '数量'", "'two'");
        assertThat(desk.refused("import good.csv")).contains("objects/nut.yaml is in the way");
        assertThat(desk.files()).isEqualTo(files);
        assertThat(desk.json("list")).isEmpty();
    }

    @Test
    void optionsSettleWhatTheFileDoesNot() {
        desk.write("a.csv", "Osa;Qty A;Qty B\npultti;1;1.250\n");
        assertThat(desk.attempt("import a.csv").exits(2).err()).contains("--quantity-column");
        desk.does("import a.csv --name-column Osa --quantity-column C --decimal-mark comma");
        assertThat(desk.each("quantity", "bom a")).containsExactly("1250");
    }

    @Test
    void anyPartNumberStaysExactInStorageCsvAndJson() {
        List<String> names = List.of(
                "MCP2515-E/ST",
                "DS1307+",
                "1/2 inch",
                "-12V",
                "0603",
                "012.10",
                "1E5",
                "8R3m",
                "NO",
                "Würth",
                "µF",
                "Ω",
                "a@b",
                "../up",
                "AUX",
                "=1+1",
                "{a: b} #c",
                "null");
        StringBuilder text = new StringBuilder("\ufeffPN,Qty,Code\n");
        names.forEach(name -> text.append(name).append(",1,").append(name).append('\n'));
        desk.write("all.csv", text.toString().getBytes(UTF_8)).does("import all.csv");
        assertThat(desk.each("name", "bom all")).containsExactlyInAnyOrderElementsOf(names);
        for (JsonNode line : desk.json("bom all --columns code")) {
            assertThat(line.get("code").textValue()).isEqualTo(line.get("name").textValue());
        }
        assertThat(desk.run("bom all --format csv --columns name").lines()).contains("0603", "012.10", "1E5", "'=1+1");
        assertThat(desk.files().keySet()).allMatch(path -> path.matches("all.csv|objects/[^/]+\\.yaml"));
        assertThat(desk.out("resolve -- -12V")).isEqualTo("-12V@private:1");
    }
}
