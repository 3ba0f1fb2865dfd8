package dev.tenon.core.base.formats.product;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What a reader understood of a file, for the designer to check: its findings, the rows it left out, its doubts. */
public final class Account {
    private static final int ROWS_NAMED = 8;

    /** {@code sheet} is empty unless several were read. */
    public record SkippedRow(String sheet, int row, String reason, String text) {}

    private record RowNote(String sheet, String text) {}

    private final String sheet;
    private final Map<String, Set<String>> facts;
    private final Map<String, List<SkippedRow>> skipped;
    private final Set<String> notes;
    private final Map<RowNote, Set<Integer>> rowsByNote;

    public Account() {
        this("", new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashSet<>(), new LinkedHashMap<>());
    }

    private Account(
            String sheet,
            Map<String, Set<String>> facts,
            Map<String, List<SkippedRow>> skipped,
            Set<String> notes,
            Map<RowNote, Set<Integer>> rowsByNote) {
        this.sheet = sheet;
        this.facts = facts;
        this.skipped = skipped;
        this.notes = notes;
        this.rowsByNote = rowsByNote;
    }

    /** The same account, for the rows of one of several sheets. */
    public Account on(String name) {
        return new Account(name, facts, skipped, notes, rowsByNote);
    }

    /** Records a finding under a snake_case key, which scripts see. Where tables differ, all their values are listed. */
    public void fact(String key, Object value) {
        facts.computeIfAbsent(key, absent -> new LinkedHashSet<>()).add(value.toString());
    }

    public void skip(int row, String reason, String text) {
        skipped.computeIfAbsent(sheet, absent -> new ArrayList<>())
                .add(new SkippedRow(sheet, row, reason, Labels.excerpt(text)));
    }

    public void note(String note) {
        notes.add(where(sheet) + note);
    }

    /** A note that is given once, with all the rows it applies to. */
    public void note(int row, String note) {
        rowsByNote
                .computeIfAbsent(new RowNote(sheet, note), key -> new LinkedHashSet<>())
                .add(row);
    }

    public Map<String, String> facts() {
        Map<String, String> joined = new LinkedHashMap<>();
        facts.forEach((key, values) -> joined.put(key, String.join(", ", values)));
        return joined;
    }

    public List<SkippedRow> skipped() {
        return skipped.values().stream()
                .flatMap(rows -> rows.stream().sorted(Comparator.comparingInt(SkippedRow::row)))
                .toList();
    }

    public List<String> notes() {
        List<String> all = new ArrayList<>(notes);
        rowsByNote.forEach((note, rows) -> all.add(where(note.sheet()) + describe(rows) + ": " + note.text()));
        return all;
    }

    /** What goes before the number of a row. */
    public static String where(String sheet) {
        return sheet.isEmpty() ? "" : "sheet " + Labels.quote(sheet) + ", ";
    }

    private static String describe(Set<Integer> rows) {
        String named = rows.stream().limit(ROWS_NAMED).map(String::valueOf).collect(Collectors.joining(", "));
        String rest = rows.size() > ROWS_NAMED ? " and " + (rows.size() - ROWS_NAMED) + " more" : "";
        return (rows.size() == 1 ? "row " : "rows ") + named + rest;
    }
}
