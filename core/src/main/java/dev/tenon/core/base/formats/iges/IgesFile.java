package dev.tenon.core.base.formats.iges;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.core.base.formats.curve.InvalidCurveException;
import dev.tenon.core.base.formats.drawing.Texts;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sections of an IGES file in the fixed 80-column form. */
final class IgesFile {
    private static final int WIDTH = 80;
    private static final int DATA = 72;
    private static final Pattern LABEL = Pattern.compile("[SGDPT] *\\d{1,7}$");

    private final StringBuilder globalText = new StringBuilder();
    private final List<String> directory = new ArrayList<>();
    private final List<String> data = new ArrayList<>();
    private final List<Entry> entries = new ArrayList<>();
    private char delimiter = ',';
    private char terminator = ';';

    IgesFile(byte[] bytes) {
        split(Texts.bytewise(bytes));
        findDelimiters();
        if (directory.size() % 2 != 0) {
            throw malformed("line D" + directory.size(), "the directory has an odd number of lines");
        }
        for (int line = 0; line < directory.size(); line += 2) {
            entries.add(new Entry(
                    line + 1,
                    field(line, 0),
                    field(line + 1, 4),
                    field(line, 1),
                    field(line + 1, 3),
                    field(line, 3),
                    field(line, 4),
                    field(line, 6),
                    field(line, 8),
                    field(line + 1, 2)));
        }
    }

    static TenonException malformed(String place, String reason) {
        return TenonException.badInput(
                "bad_drawing", place + ": " + reason, "Check that this is a whole IGES file, or export it again.");
    }

    private void split(String text) {
        // Files from tape have no line ends at all.
        Stream<String> lines = text.lastIndexOf('\n', 4 * WIDTH) < 0 && text.lastIndexOf('\r', 4 * WIDTH) < 0
                ? IntStream.range(0, (text.length() + WIDTH - 1) / WIDTH)
                        .mapToObj(i -> text.substring(i * WIDTH, Math.min(text.length(), (i + 1) * WIDTH)))
                : text.lines();
        int number = 0;
        for (Iterator<String> each = lines.iterator(); each.hasNext(); ) {
            String line = each.next().stripTrailing();
            number++;
            if (line.isEmpty()) {
                continue;
            }
            line = aligned(line, number);
            switch (line.charAt(DATA)) {
                case 'G' -> globalText.append(line, 0, DATA);
                case 'D' -> directory.add(line);
                case 'P' -> data.add(line);
                case 'T' -> {
                    return;
                }
                default -> {}
            }
        }
        throw malformed("line " + Math.max(1, number), "the file ends before its terminate section");
    }

    /** The line with its section letter in column 73. Some writers count characters where the format counts bytes. */
    private static String aligned(String raw, int number) {
        String line = raw.length() > WIDTH ? Texts.decoded(raw, UTF_8).orElse(raw) : raw;
        char section = line.length() > DATA ? line.charAt(DATA) : ' ';
        if ("SGDPT".indexOf(section) >= 0) {
            return line;
        }
        if (number == 1 && line.length() == WIDTH && (section == 'C' || section == 'B')) {
            throw malformed(
                    "line 1", "the compressed and binary forms of IGES are not read, only the usual fixed form");
        }
        // The free text of the start section is where editors strip or add blanks.
        Matcher label = LABEL.matcher(line.substring(Math.max(0, line.length() - 8)));
        if (label.find() && label.group().charAt(0) == 'S') {
            return " ".repeat(DATA) + "S";
        }
        throw malformed("line " + number, "column 73 does not name an IGES section (S, G, D, P or T)");
    }

    private void findDelimiters() {
        String text = globalText.toString().stripLeading();
        if (text.length() < 8) {
            throw malformed("line G1", "the global section is missing");
        }
        int next = 1;
        if (text.regionMatches(true, 0, "1H", 0, 2)) {
            delimiter = text.charAt(2);
            next = 4;
        }
        String rest = text.substring(next).stripLeading();
        if (rest.length() > 2 && rest.regionMatches(true, 0, "1H", 0, 2)) {
            terminator = rest.charAt(2);
        }
    }

    private int field(int line, int index) {
        String text = directory.get(line).substring(8 * index, 8 * index + 8).strip();
        try {
            // The pairs of the status field may each be padded with a blank.
            return text.isEmpty() ? 0 : Integer.parseInt(index == 8 ? text.replace(' ', '0') : text);
        } catch (NumberFormatException e) {
            throw malformed(
                            "line D" + (line + 1),
                            "field " + (index + 1) + " needs a whole number, but has " + Texts.excerpt(text))
                    .causedBy(e);
        }
    }

    /** Numbered from 1, as the specification numbers them. */
    Parameters global() {
        return new Parameters(delimiter + globalText.toString(), delimiter, terminator, "global section");
    }

    List<Entry> entries() {
        return entries;
    }

    Optional<Entry> find(int pointer) {
        return pointer > 0 && pointer % 2 == 1 && pointer / 2 < entries.size()
                ? Optional.of(entries.get(pointer / 2))
                : Optional.empty();
    }

    Entry at(int pointer) {
        return find(pointer).orElseThrow(() -> new InvalidCurveException("points to an entity that is not there"));
    }

    Entry at(int pointer, int type) {
        Entry entry = at(pointer);
        InvalidCurveException.unless(entry.type() == type, "points to an entity of the wrong type");
        return entry;
    }

    /** The entities in the list whose length stands at the given index. */
    List<Entry> list(Parameters parameters, int index) {
        return IntStream.rangeClosed(1, parameters.count(index, 1))
                .mapToObj(i -> at(parameters.integer(index + i)))
                .toList();
    }

    Parameters parameters(Entry entry) {
        if (entry.firstLine() < 1 || entry.firstLine() > data.size()) {
            throw malformed(entry.place(), "its parameters, at line P" + entry.firstLine() + ", are not in the file");
        }
        StringBuilder text = new StringBuilder();
        String owner = data.get(entry.firstLine() - 1).substring(64, DATA);
        // Line counts are often wrong; the pointer back to the entry, on each line, seldom is.
        int end = owner.isBlank() ? Math.min(data.size(), entry.firstLine() - 1 + entry.lineCount()) : data.size();
        for (int line = entry.firstLine() - 1; line < end && data.get(line).startsWith(owner, 64); line++) {
            text.append(data.get(line), 0, 64);
        }
        Parameters parameters = new Parameters(text.toString(), delimiter, terminator, entry.place());
        if (parameters.integer(0) != entry.type()) {
            throw malformed(entry.place(), "line P" + entry.firstLine() + " holds the parameters of another type");
        }
        if (text.indexOf(String.valueOf(terminator)) < 0) {
            throw malformed(entry.place(), "its parameters are cut short");
        }
        return parameters;
    }
}
