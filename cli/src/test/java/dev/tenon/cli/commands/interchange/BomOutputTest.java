package dev.tenon.cli.commands.interchange;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BomOutputTest {
    @TempDir
    Path top;

    private Desk desk;

    @BeforeEach
    void makePanel() {
        desk = new Desk(top.resolve("alice"), "alice").does("init");
        desk.object("r", "attributes: {package: 0603, note: '=SUM(A1)', qty_per: 7, Parent: x}\n")
                .object("wire", "")
                .object("frame", "")
                .object("board", """
                        components:
                          a: {of: r, quantity: 50.0, attributes: {designators: R1-R50}}
                          b: {of: r, quantity: 1, fitted: false, attributes: {designators: R51}}
                          c: {of: wire, quantity: 0.25 m}
                        """)
                .object("panel", "components: {a: {of: board, quantity: 2}, b: {of: frame, quantity: 1/6}}\n");
    }

    @Test
    void flatCsvHasWholeNumbersUnitsAndMarks() {
        assertThat(desk.run("bom panel --format csv").out()).isEqualTo("""
                version,name,quantity,unit,revision,fitted
                frame@private:1,frame,1/6,,A.0,yes
                r@private:1,r,100,,A.0,yes
                r@private:1,r,2,,A.0,no
                wire@private:1,wire,0.5,m,A.0,yes
                """);
    }

    @Test
    void chosenColumnsStayText() {
        assertThat(desk.run("bom panel --fitted --format csv --columns name,quantity,package,note,designators")
                        .lines())
                .containsExactly(
                        "name,quantity,package,note,designators",
                        "frame,1/6,,,",
                        "r,100,0603,'=SUM(A1),R1-R50",
                        "wire,0.5 m,,,");
        assertThat(desk.run("bom panel --columns name,pakage").err()).contains("'pakage'", "'package'");
    }

    @Test
    void anIndentedListHasEachAndTotalQuantities() {
        assertThat(desk.run("bom panel --indented --fitted --format csv --columns name,quantity,total_quantity")
                        .lines())
                .containsExactly(
                        "level,name,quantity,total_quantity",
                        "0,panel,1,1",
                        "1,board,2,2",
                        "2,r,50,100",
                        "2,wire,0.25 m,0.5 m",
                        "1,frame,1/6,1/6");
    }

    @Test
    void anIndentedExportImportsBackToTheSameStructure() {
        for (String format : new String[] {"csv", "xlsx"}) {
            desk.does(
                    "bom panel --indented --columns level,version,name,quantity,fitted,qty_per,Parent,designators -o ../out."
                            + format);
            Desk other = new Desk(top.resolve(format), "bob").does("init", "import ../out." + format);
            assertThat(other.out("bom panel --indented")).isEqualTo(desk.out("bom panel --indented"));
            assertThat(desk.out("import ../out." + format)).isEqualTo("panel@private:1");
        }
    }

    @Test
    void optionsThatDoNotGoTogetherAreRefused() {
        assertThat(desk.attempt("bom panel --format pdf").exits(2).err()).contains("--format csv");
        assertThat(desk.attempt("bom panel -o out.txt").exits(2).err()).contains("--format csv");
        assertThat(desk.attempt("bom panel -o nowhere/out.csv").exits(2).err()).contains("cannot write");
    }
}
