package dev.tenon.core.base.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads Tenon's output with other people's readers: ezdxf for DXF and Open CASCADE for IGES. */
final class Peers {
    /** The faults are what ezdxf's audit reported or repaired, and what Open CASCADE failed to read. */
    record Finding(Measure measure, String faults) {}

    private static final String MEASURE = """
            import sys, pathlib, ezdxf
            sys.path.insert(0, sys.argv[1])
            import measure_drawing
            for path in map(pathlib.Path, sys.argv[2:]):
                if path.suffix == ".dxf":
                    audit = ezdxf.readfile(path).audit()
                    found = measure_drawing.measure_dxf(path).report()
                    faults = [entry.message for entry in audit.errors + audit.fixes]
                else:
                    found = measure_drawing.measure_iges(path).report()
                    faults = [kind for kind in found["skipped"] if kind.endswith(":failed")]
                print(found["length_mm"], *found["bbox_mm"], "; ".join(faults), sep="\\t")
            """;

    private Peers() {}

    static List<Finding> measure(List<Path> files) throws IOException, InterruptedException {
        Needs.program("occt-draw");
        List<String> arguments = new ArrayList<>(
                List.of(Needs.shared("tools/measure_drawing.py").getParent().toString()));
        files.forEach(file -> arguments.add(file.toString()));
        List<Finding> findings = python(MEASURE, arguments)
                .lines()
                .map(line -> line.split("\t", -1))
                .map(cells -> new Finding(
                        Measure.of(
                                Double.parseDouble(cells[0]),
                                Arrays.stream(cells, 1, 7)
                                        .mapToDouble(Double::parseDouble)
                                        .toArray()),
                        cells[7]))
                .toList();
        assertThat(findings).hasSameSizeAs(files);
        return findings;
    }

    static String python(String script, List<String> arguments) throws IOException, InterruptedException {
        Needs.unix();
        Needs.file(Path.of("/usr/lib/python3/dist-packages/ezdxf"));
        List<String> command = new ArrayList<>(List.of("/usr/bin/python3", "-B", "-c", script));
        command.addAll(arguments);
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
