package dev.tenon.core.base.formats.iges;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Decimals;
import dev.tenon.core.base.formats.drawing.Texts;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lays entities out in the numbered 80-column lines of an IGES file. */
final class IgesSections {
    static final String INDEPENDENT = "00000001";
    static final String DEPENDENT = "00010001";
    static final String DEFINITION = "00000201";

    /** The directory fields that say where an entity belongs and how it looks. */
    record Attributes(String status, int level, int font, int colour) {
        static Attributes plain(String status) {
            return new Attributes(status, 0, 0, 0);
        }

        Attributes dependent() {
            return new Attributes(DEPENDENT, level, font, colour);
        }
    }

    /** The parameters of one entity, or of the global section. */
    static final class Values {
        private final List<String> texts = new ArrayList<>();

        Values integer(int... values) {
            IntStream.of(values).forEach(value -> texts.add(Integer.toString(value)));
            return this;
        }

        Values real(double... values) {
            Arrays.stream(values).forEach(value -> texts.add(Decimals.real(value)));
            return this;
        }

        Values coordinate(double... values) {
            Arrays.stream(values).forEach(value -> texts.add(Decimals.coordinate(value)));
            return this;
        }

        Values point(Vec point) {
            return coordinate(point.x(), point.y(), point.z());
        }

        Values text(String text) {
            String ascii = Texts.escaped(text);
            texts.add(ascii.isEmpty() ? "" : ascii.length() + "H" + ascii);
            return this;
        }

        /** Only a string too long for any line is continued on the next. */
        private List<String> lines(String prefix, int width) {
            List<String> lines = new ArrayList<>();
            StringBuilder line = new StringBuilder(prefix);
            for (int i = 0; i < texts.size(); i++) {
                if (line.length() + texts.get(i).length() >= width) {
                    lines.add(line.toString());
                    line.setLength(0);
                }
                line.append(texts.get(i)).append(i == texts.size() - 1 ? ';' : ',');
                while (line.length() > width) {
                    lines.add(line.substring(0, width));
                    line.delete(0, width);
                }
            }
            lines.add(line.toString());
            return lines;
        }
    }

    private static final int LAST_LINE = 9_999_999;

    private final StringBuilder directory = new StringBuilder();
    private final StringBuilder data = new StringBuilder();
    private int directoryLines;
    private int dataLines;

    /** Returns the pointer to the new entity. */
    int add(int type, int form, int matrix, Attributes attributes, Values values) {
        int pointer = directoryLines + 1;
        int first = dataLines + 1;
        for (String line : values.lines(type + ",", 64)) {
            line(data, line + " ".repeat(64 - line.length()) + fields(pointer), 'P', ++dataLines);
        }
        line(
                directory,
                fields(type, first, 0, attributes.font, attributes.level, 0, matrix, 0) + attributes.status,
                'D',
                ++directoryLines);
        line(
                directory,
                fields(type, 0, attributes.colour, dataLines - first + 1, form) + " ".repeat(24) + fields(0),
                'D',
                ++directoryLines);
        return pointer;
    }

    byte[] bytes(String start, Values global) {
        StringBuilder file = new StringBuilder();
        line(file, start, 'S', 1);
        int globalLines = 0;
        for (String line : global.lines("", 72)) {
            line(file, line, 'G', ++globalLines);
        }
        file.append(directory).append(data);
        line(
                file,
                "S" + padded(1, 7) + "G" + padded(globalLines, 7) + "D" + padded(directoryLines, 7) + "P"
                        + padded(dataLines, 7),
                'T',
                1);
        return file.toString().getBytes(US_ASCII);
    }

    private static void line(StringBuilder section, String text, char letter, int number) {
        if (number > LAST_LINE) {
            throw TenonException.badInput(
                    "drawing_too_large", "the drawing needs more lines than IGES can number", "Export it in parts.");
        }
        section.append(text)
                .append(" ".repeat(72 - text.length()))
                .append(letter)
                .append(padded(number, 7))
                .append('\n');
    }

    private static String fields(int... values) {
        return IntStream.of(values).mapToObj(value -> padded(value, 8)).collect(Collectors.joining());
    }

    private static String padded(int value, int width) {
        String digits = Integer.toString(value);
        return " ".repeat(width - digits.length()) + digits;
    }
}
