package dev.tenon.core.base.formats.product;

import java.util.ArrayList;
import java.util.Collections;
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

    public record SkippedRow(int row, String reason, String text) {}

    private final Map<String, String> facts = new LinkedHashMap<>();
    private final List<SkippedRow> skipped = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, Set<Integer>> rowsByNote = new LinkedHashMap<>();

    /** Records a finding under a snake_case key, which scripts see. */
    public void fact(String key, Object value) {
        facts.put(key, value.toString());
    }

    public void skip(int row, String reason, String text) {
        skipped.add(new SkippedRow(row, reason, Labels.excerpt(text)));
    }

    public void note(String note) {
        notes.add(note);
    }

    /** A note that is given once, with all the rows it applies to. */
    public void note(int row, String note) {
        rowsByNote.computeIfAbsent(note, key -> new LinkedHashSet<>()).add(row);
    }

    public Map<String, String> facts() {
        return Collections.unmodifiableMap(facts);
    }

    public List<SkippedRow> skipped() {
        return skipped.stream().sorted(Comparator.comparingInt(SkippedRow::row)).toList();
    }

    public List<String> notes() {
        List<String> all = new ArrayList<>(notes);
        rowsByNote.forEach((note, rows) -> all.add(describe(rows) + ": " + note));
        return all;
    }

    private static String describe(Set<Integer> rows) {
        String named = rows.stream().limit(ROWS_NAMED).map(String::valueOf).collect(Collectors.joining(", "));
        String rest = rows.size() > ROWS_NAMED ? " and " + (rows.size() - ROWS_NAMED) + " more" : "";
        return (rows.size() == 1 ? "row " : "rows ") + named + rest;
    }
}
