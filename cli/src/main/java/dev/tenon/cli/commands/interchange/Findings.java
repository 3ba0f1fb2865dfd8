package dev.tenon.cli.commands.interchange;

import dev.tenon.cli.commands.team.MergeCommand;
import dev.tenon.cli.output.Json;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.Account.SkippedRow;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.format.Reporter;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shows what an import understood of its file. */
final class Findings {
    private static final int ROWS_QUOTED = 5;
    private static final int NOTES_SHOWN = 30;

    private Findings() {}

    static Map<String, @Nullable Object> json(Account account) {
        return Json.object(
                "understood", account.facts(),
                "skipped",
                        account.skipped().stream()
                                .map(row -> Json.object(
                                        "sheet",
                                        row.sheet().isEmpty() ? null : row.sheet(),
                                        "row",
                                        row.row(),
                                        "reason",
                                        row.reason(),
                                        "text",
                                        row.text()))
                                .toList(),
                "notes", account.notes());
    }

    static void report(Account account, String file, Reporter reporter) {
        StringBuilder text = new StringBuilder("read " + file);
        account.facts()
                .forEach((key, value) -> text.append("\n  ")
                        .append(key.replace('_', ' '))
                        .append(": ")
                        .append(value));
        reporter.note(text.toString());
        List<SkippedRow> run = new ArrayList<>();
        for (SkippedRow row : account.skipped()) {
            SkippedRow previous = run.isEmpty() ? null : run.get(run.size() - 1);
            if (previous != null
                    && (previous.row() + 1 != row.row()
                            || !previous.sheet().equals(row.sheet())
                            || !previous.reason().equals(row.reason()))) {
                skipped(run, reporter);
            }
            run.add(row);
        }
        skipped(run, reporter);
        List<String> notes = account.notes();
        notes.stream().limit(NOTES_SHOWN).forEach(reporter::note);
        if (notes.size() > NOTES_SHOWN) {
            reporter.note((notes.size() - NOTES_SHOWN) + " more notes; --dry-run --json lists them all");
        }
    }

    static List<?> json(Map<Version, List<Conflict>> conflicts) {
        return conflicts.entrySet().stream()
                .flatMap(entry ->
                        entry.getValue().stream().map(conflict -> MergeCommand.record(entry.getKey(), conflict)))
                .toList();
    }

    static void report(Map<Version, List<Conflict>> conflicts, Reporter reporter) {
        conflicts.forEach(
                (version, all) -> all.forEach(conflict -> reporter.warn("conflict in " + version + ", " + conflict)));
    }

    /** Reports neighbouring rows with one reason, and empties the list. */
    private static void skipped(List<SkippedRow> run, Reporter reporter) {
        if (run.size() > ROWS_QUOTED) {
            SkippedRow first = run.get(0);
            reporter.note("skipped " + Account.where(first.sheet()) + "rows " + first.row() + " to "
                    + run.get(run.size() - 1).row() + " (" + first.reason() + ")");
        } else {
            run.forEach(row -> reporter.note("skipped " + Account.where(row.sheet()) + "row " + row.row() + " ("
                    + row.reason() + "): " + row.text()));
        }
        run.clear();
    }
}
