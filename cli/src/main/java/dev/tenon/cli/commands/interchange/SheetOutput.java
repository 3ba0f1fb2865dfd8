package dev.tenon.cli.commands.interchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.cli.output.Output;
import dev.tenon.core.base.formats.table.TableWriter;
import dev.tenon.core.base.formats.table.TableWriter.Value;
import dev.tenon.format.TenonException;
import dev.tenon.format.disk.Disk;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that send a table to a spreadsheet. */
public final class SheetOutput {
    @Option(names = "--format", paramLabel = "FORMAT", description = "csv or xlsx; by default the extension of FILE.")
    @Nullable
    String format;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to FILE and not to standard output.")
    @Nullable
    String file;

    /** Refuses options that do not go together. */
    public boolean isWanted(boolean json, Output out) {
        if (format == null && file == null) {
            return false;
        } else if (!List.of("csv", "xlsx").contains(format())) {
            throw usage(
                    format == null
                            ? "the name " + file + " does not tell a format"
                            : "there is no format '" + format + "'",
                    "Give --format csv or --format xlsx.");
        } else if (json) {
            throw usage("--json is a format of its own", "Leave out --json, or --format and --output.");
        } else if (file == null && format().equals("xlsx") && out.isTerminal()) {
            throw usage("a workbook cannot be shown on a terminal", "Add -o FILE.xlsx.");
        }
        return true;
    }

    private String format() {
        return (format != null ? format : String.valueOf(file).replaceFirst(".*\\.", "")).toLowerCase(Locale.ROOT);
    }

    public void write(List<String> headings, List<List<Value>> rows, Path folder, Output out) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            if (format().equals("csv")) {
                TableWriter.csv(headings, rows, bytes);
            } else {
                TableWriter.xlsx(headings, rows, bytes);
            }
            if (file != null) {
                save(folder.resolve(file), bytes.toByteArray());
            } else if (out.isTerminal()) {
                out.print(bytes.toString(UTF_8));
            } else {
                out.bytes(bytes.toByteArray());
            }
        } catch (IOException e) {
            throw TenonException.badInput(
                            "unwritable_file",
                            "cannot write " + file + ": " + e,
                            "Name a file in a folder that you can write to.")
                    .causedBy(e);
        }
    }

    /** A link, a pipe or a device is written through; anything else is replaced whole or not at all. */
    private static void save(Path target, byte[] bytes) throws IOException {
        if (Files.isSymbolicLink(target) || (Files.exists(target) && !Files.isRegularFile(target))) {
            Files.write(target, bytes);
        } else {
            Disk.replace(target, bytes);
        }
    }

    private static TenonException usage(String problem, String hint) {
        return TenonException.badInput("usage", problem, hint);
    }
}
