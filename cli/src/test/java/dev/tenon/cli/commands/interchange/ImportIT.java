package dev.tenon.cli.commands.interchange;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What depends on the process: its heap and its locale. */
class ImportIT {
    @TempDir
    Path folder;

    private List<String> tenon(Map<String, String> environment, String... arguments) {
        List<String> command = Stream.concat(Stream.of(Programs.launcher()), Stream.of(arguments))
                .toList();
        return Programs.run(folder, environment, command).exits(0).lines();
    }

    @Test
    void aStepFileOf200MegabytesImportsWithAHeapOf512() throws IOException {
        Desk desk = new Desk(folder, "alice").does("init");
        String real = Files.readString(Needs.shared("data/step/as1-oc.stp"), ISO_8859_1);
        int end = real.lastIndexOf("ENDSEC;");
        try (Writer out = Files.newBufferedWriter(folder.resolve("large.stp"), ISO_8859_1)) {
            out.write(real, 0, end);
            for (int id = 1_000_000; id < 5_200_000; id++) {
                out.write("#" + id + "=CARTESIAN_POINT('',(" + id + ".5,2.25,-3.));\n");
            }
            out.write(real.substring(end));
        }
        assertThat(Files.size(folder.resolve("large.stp"))).isGreaterThan(200L << 20);

        assertThat(tenon(Map.of("TENON_JAVA_OPTS", "-Xmx512m"), "import", "large.stp"))
                .startsWith("as1@private:1")
                .hasSize(9);
        assertThat(desk.each("quantity", "bom as1").stream()
                        .mapToInt(Integer::parseInt)
                        .sum())
                .isEqualTo(18);
    }

    @Test
    void textSurvivesInTheCLocale() {
        new Desk(folder, "alice").does("init").write("a.csv", "\ufeffName,Qty,Maker\n10 µF,100.0,Würth\n1 kΩ,2,\n");
        Map<String, String> locale = Map.of("LANG", "C", "LC_ALL", "C");
        tenon(locale, "import", "a.csv");
        assertThat(tenon(locale, "bom", "a", "--format", "csv", "--columns", "name,quantity,maker"))
                .containsExactly("name,quantity,maker", "1 kΩ,2,", "10 µF,100,Würth");
    }
}
