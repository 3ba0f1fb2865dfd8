package dev.tenon.core.operations.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.core.base.formats.table.TableWriter;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.structure.BomSheet;
import dev.tenon.format.catalog.Version;
import java.io.ByteArrayOutputStream;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.io.function.Uncheck;

/** The part of a flat bill of materials that is signed: the columns that do not depend on where a version is stored. */
public final class Quantities {
    public static final List<String> COLUMNS = List.of("name", "quantity", "unit", "fitted");

    private Quantities() {}

    /** As CSV, in an order of its own. */
    public static String of(Binder binder, Version root) {
        BomSheet sheet = BomSheet.flat(binder, root, false);
        List<List<TableWriter.Value>> rows = sheet.rows().stream()
                .map(row -> sheet.cells(row, COLUMNS))
                .sorted(Comparator.comparing(
                        cells -> cells.stream().map(TableWriter.Value::text).collect(Collectors.joining("\t"))))
                .toList();
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        Uncheck.run(() -> TableWriter.csv(COLUMNS, rows, csv));
        return csv.toString(UTF_8);
    }
}
