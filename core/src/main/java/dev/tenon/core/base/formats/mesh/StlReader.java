package dev.tenon.core.base.formats.mesh;

import dev.tenon.core.base.formats.comparison.Inventory;
import dev.tenon.core.base.text.TextFile;
import dev.tenon.format.TenonException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;

/** Reads STL, binary or as text. Normals are left out, since they follow from the corners. */
public final class StlReader {
    public static final int MAX_TRIANGLES = 2_000_000;
    private static final int HEADER = 84;
    private static final int RECORD = 50;
    private static final int MAX_WORD = 100;

    private final String text;
    private int at;

    private StlReader(String text) {
        this.text = text;
    }

    public static Mesh read(byte[] bytes) {
        ByteBuffer binary = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        long count = bytes.length < HEADER ? -1 : Integer.toUnsignedLong(binary.getInt(HEADER - 4));
        long spare = bytes.length - HEADER - count * RECORD;
        // Binary files begin with "solid" too, so the length decides. Some end in a few bytes of padding.
        if (count >= 0 && spare >= 0 && spare < RECORD) {
            return binary(binary, new String(bytes, 0, HEADER - 4, StandardCharsets.ISO_8859_1), (int) count);
        }
        String text = new String(bytes, TextFile.unicodeForm(bytes).orElse(StandardCharsets.ISO_8859_1));
        return new StlReader(text).text();
    }

    private static Mesh binary(ByteBuffer bytes, String header, int count) {
        requireFew(count);
        float[] corners = new float[count * Mesh.FLOATS];

        long colours = header.contains("COLOR=") ? Inventory.print(header.substring(header.indexOf("COLOR="))) : 0;
        for (int triangle = 0; triangle < count; triangle++) {
            int start = HEADER + triangle * RECORD;
            for (int i = 0; i < Mesh.FLOATS; i++) {
                corners[triangle * Mesh.FLOATS + i] = finite(bytes.getFloat(start + 12 + 4 * i));
            }
            colours += bytes.getChar(start + RECORD - 2) * (Mesh.print(corners, triangle * Mesh.FLOATS) | 1);
        }
        return new Mesh(corners, colours);
    }

    private Mesh text() {
        float[] corners = new float[Mesh.FLOATS];
        int length = 0;
        String word = word();
        if (!word.startsWith("solid")) {
            throw damaged("it is no STL text, and its length does not fit a binary STL file");
        }
        for (; !word.isEmpty(); word = word()) {
            if (!word.startsWith("solid")) {
                throw unexpected("solid");
            }
            skipName();
            for (word = word(); word.equals("facet"); word = word()) {
                requireFew(length / Mesh.FLOATS + 1);
                corners = length == corners.length ? Arrays.copyOf(corners, 2 * length) : corners;
                facet(corners, length);
                length += Mesh.FLOATS;
            }
            if (!word.startsWith("endsolid") && !(word.equals("end") && word().equals("solid"))) {
                throw unexpected("endsolid");
            }
            skipName();
        }
        return new Mesh(Arrays.copyOf(corners, length), 0);
    }

    private void facet(float[] corners, int start) {
        expect("normal");
        for (int i = 0; i < 3; i++) {
            word();
        }
        expect("outer");
        expect("loop");
        for (int i = 0; i < Mesh.FLOATS; i++) {
            if (i % 3 == 0) {
                expect("vertex");
            }
            try {
                corners[start + i] = finite(Float.parseFloat(word().replace(',', '.')));
            } catch (NumberFormatException e) {
                throw unexpected("a number").causedBy(e);
            }
        }
        expect("endloop");
        expect("endfacet");
    }

    private void skipName() {
        while (at < text.length()
                && text.charAt(at) != '\n'
                && text.charAt(at) != '\r'
                && !text.regionMatches(true, at, " facet normal ", 0, 14)) {
            at++;
        }
    }

    private String word() {
        while (at < text.length() && (text.charAt(at) <= ' ' || text.charAt(at) == '\ufeff')) {
            at++;
        }
        int start = at;
        while (at < text.length() && text.charAt(at) > ' ' && at - start < MAX_WORD) {
            at++;
        }
        return text.substring(start, at).toLowerCase(Locale.ROOT);
    }

    private void expect(String word) {
        if (!word().equals(word)) {
            throw unexpected(word);
        }
    }

    private TenonException unexpected(String wanted) {
        return damaged(
                at == text.length()
                        ? "it is cut short"
                        : "line " + TextFile.lineAtEnd(text.substring(0, at)) + " lacks " + wanted);
    }

    private static float finite(float coordinate) {
        if (!Float.isFinite(coordinate)) {
            throw damaged("a corner's coordinate is not a number");
        }
        return coordinate;
    }

    private static void requireFew(int triangles) {
        if (triangles > MAX_TRIANGLES) {
            throw TenonException.badInput(
                    "limit_exceeded", "it has more than " + MAX_TRIANGLES + " triangles", "Export a coarser mesh.");
        }
    }

    private static TenonException damaged(String problem) {
        return TenonException.badInput("damaged_stl", problem, "Export the file again from the CAD program.");
    }
}
