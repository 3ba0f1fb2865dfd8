package dev.tenon.cli.commands.interchange;

import dev.tenon.core.base.formats.product.ImportOptions;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that settle what an import cannot tell from the file. */
final class ReadingOptions {
    @Spec
    @Nullable
    CommandSpec spec;

    @Option(
            names = "--name",
            paramLabel = "ROOT",
            description = "Name the root; by default the file's own root, else the file.")
    @Nullable
    String name;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as utf-8, windows-1252, cp850 or gbk.")
    @Nullable
    String encoding;

    @Option(
            names = "--separator",
            paramLabel = "CHARACTER",
            description = "comma, semicolon, tab, bar or any one character.")
    @Nullable
    String separator;

    @Option(
            names = "--sheet",
            paramLabel = "SHEET",
            description = "A workbook's sheets, by name or number with commas between, or 'all'.")
    @Nullable
    String sheet;

    @Option(names = "--header-row", paramLabel = "N", description = "The row of the headings, or 0 if there is none.")
    @Nullable
    String headerRow;

    @Option(names = "--name-column", paramLabel = "COLUMN", description = "The column that names the parts.")
    @Nullable
    String nameColumn;

    @Option(
            names = "--quantity-column",
            paramLabel = "COLUMN",
            description = "The quantities; 'none' counts designators, or else rows.")
    @Nullable
    String quantityColumn;

    @Option(names = "--unit-column", paramLabel = "COLUMN", description = "The quantities' units.")
    @Nullable
    String unitColumn;

    @Option(names = "--designator-column", paramLabel = "COLUMN", description = "The reference designators.")
    @Nullable
    String designatorColumn;

    @Option(names = "--level-column", paramLabel = "COLUMN", description = "The depth of each row.")
    @Nullable
    String levelColumn;

    @Option(names = "--item-column", paramLabel = "COLUMN", description = "Dotted item numbers, such as 1.2.1.")
    @Nullable
    String itemColumn;

    @Option(names = "--parent-column", paramLabel = "COLUMN", description = "The assembly of each row.")
    @Nullable
    String parentColumn;

    @Option(names = "--structure", paramLabel = "KIND", description = "flat, level, item-number, parent or indent.")
    @Nullable
    String structure;

    @Option(
            names = "--quantities",
            paramLabel = "KIND",
            description = "per-assembly, or total if they are already multiplied down.")
    @Nullable
    String quantities;

    @Option(names = "--decimal-mark", paramLabel = "MARK", description = "point or comma.")
    @Nullable
    String decimalMark;

    @Option(names = "--allow-ragged-rows", description = "Accept rows with more or fewer cells than the header.")
    boolean allowRaggedRows;

    ImportOptions given() {
        Map<ImportOptions.Option, String> given = new HashMap<>();
        for (ImportOptions.Option option : ImportOptions.Option.values()) {
            Object value =
                    Objects.requireNonNull(spec).findOption(option.flag()).getValue();
            if (value != null && !value.equals(false)) {
                given.put(option, value.toString());
            }
        }
        return new ImportOptions(given);
    }
}
