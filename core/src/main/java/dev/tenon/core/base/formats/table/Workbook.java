package dev.tenon.core.base.formats.table;

import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ImportOptions.Option;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.format.TenonException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sheets of a workbook in any format. Formulas give their saved results and are never run. */
public enum Workbook {
    XLSX,
    ODS,
    XLS;

    /** A sheet, whose cells are read only if it is wanted. */
    record Tab(String name, boolean hidden, Cells cells) {}

    interface Cells {
        Sheet read() throws IOException;
    }

    /** Reads the wanted ones of a workbook's sheets, while its file is open. */
    interface Choice {
        List<Sheet> read(List<Tab> tabs) throws IOException;
    }

    /** The sheets that the options name, else every visible one. */
    public List<Sheet> read(Path file, ImportOptions options, Account account) {
        account.fact("format", this);
        Choice choice = tabs -> {
            List<Sheet> sheets = new ArrayList<>();
            for (Tab tab : select(tabs, options, account)) {
                sheets.add(tab.cells().read());
            }
            return sheets;
        };
        try {
            return switch (this) {
                case XLSX -> XlsxReader.read(file, choice);
                case ODS -> OdsReader.read(file, choice);
                case XLS -> XlsReader.read(file, choice);
            };
        } catch (TenonException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The libraries report malformed content with whichever unchecked exception they run into.
            throw TenonException.badInput(
                            "damaged_workbook",
                            "the workbook is cut short, damaged or not " + this + " ("
                                    + Labels.excerpt(String.valueOf(e.getMessage())) + ")",
                            "Export or download it again, or save it as CSV.")
                    .causedBy(e);
        }
    }

    private static List<Tab> select(List<Tab> tabs, ImportOptions options, Account account) {
        String wanted = options.get(Option.SHEET).orElse("").strip();
        Optional<Tab> one = wanted.isEmpty() ? Optional.empty() : named(tabs, wanted);
        if (one.isPresent()) {
            return List.of(one.get());
        } else if (!options.has(Option.SHEET) || wanted.equalsIgnoreCase("all")) {
            tabs.stream()
                    .filter(Tab::hidden)
                    .forEach(tab -> account.note("the hidden sheet " + Labels.quote(tab.name()) + " was not read"));
            return tabs.stream().filter(tab -> !tab.hidden()).toList();
        }
        return Stream.of(wanted.split(",", -1))
                .map(name -> named(tabs, name.strip())
                        .orElseThrow(() -> options.invalid(
                                Option.SHEET,
                                "The sheets are "
                                        + Labels.quoteAll(
                                                tabs.stream().map(Tab::name).toList()) + ".")))
                .distinct()
                .toList();
    }

    private static Optional<Tab> named(List<Tab> tabs, String name) {
        return Stream.concat(
                        tabs.stream().filter(tab -> tab.name().strip().equalsIgnoreCase(name)),
                        IntStream.range(0, tabs.size())
                                .filter(i -> name.equals(String.valueOf(i + 1)))
                                .mapToObj(tabs::get))
                .findFirst();
    }

    static TenonException encrypted() {
        return TenonException.badInput(
                "unsupported_format",
                "this is a workbook with a password, which cannot be imported",
                "Save it without the password.");
    }
}
