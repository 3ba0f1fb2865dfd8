package dev.tenon.cli.commands.interchange;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BomRoundTripTest {
    private static final List<String> NAMES =
            List.of("screw", "10k", "33m", "33M", "0603", "Total", "a, \"\"b\"\"", "Würth", "=1+1", "Notes:");

    @TempDir
    Path top;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void exportingAndImportingGivesTheSameStructure(long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("Level,Name,Qty,Variant,DNP,Notes\n");
        int level = 1;
        for (int i = 0; i < 20; i++) {
            boolean assembly = i < 19 && random.nextInt(4) == 0;
            String name = assembly ? "group " + i : NAMES.get(random.nextInt(NAMES.size()));
            String quantity = List.of("1", "2", "1/3", "0.25 m").get(random.nextInt(assembly ? 2 : 4));
            text.append("%d,\"%s\",%s,M%d,%s,row %d\n"
                    .formatted(level, name, quantity, 3 + random.nextInt(2), random.nextInt(6) == 0 ? "x" : "", i));
            level = assembly ? level + 1 : 1 + random.nextInt(level);
        }
        String file = seed % 2 == 0 ? "../out.csv" : "../out.xlsx";
        Desk alice = new Desk(top.resolve("alice"), "alice")
                .does("init")
                .write("top.csv", text.toString())
                .does("import top.csv", "bom top --indented --columns all -o " + file);
        Desk bob = new Desk(top.resolve("bob"), "bob").does("init", "import " + file);

        String structure = "bom top --indented --format csv --columns level,name,quantity,fitted,variant,notes";
        assertThat(bob.run(structure).lines())
                .hasSize(22)
                .isEqualTo(alice.run(structure).lines());
    }
}
