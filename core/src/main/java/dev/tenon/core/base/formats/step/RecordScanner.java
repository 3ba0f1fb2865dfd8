package dev.tenon.core.base.formats.step;

import dev.tenon.format.TenonException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Cuts an ISO 10303-21 file into its records, without comments and white space, in bounded memory. */
final class RecordScanner {
    /** Only meshes and curves grow longer, and they are passed over. */
    static final int MAX_KEPT = 16 << 20;

    private final FileChannel file;
    private final ByteBuffer window;
    private final byte[] input;
    private long windowStart;
    private int at;
    private int limit;
    private byte[] kept = new byte[256];
    private int length;
    private long start;

    RecordScanner(FileChannel file, int windowSize) {
        this.file = file;
        this.input = new byte[windowSize];
        this.window = ByteBuffer.wrap(input);
    }

    void seek(long offset) {
        if (offset >= windowStart && offset < windowStart + limit) {
            at = (int) (offset - windowStart);
        } else {
            windowStart = offset;
            at = 0;
            limit = 0;
        }
    }

    /** Reads up to the next semicolon. False if the file ends first. */
    boolean next() throws IOException {
        length = 0;
        int depth = 0;
        boolean named = false;
        for (int c = read(); c >= 0; c = read()) {
            if (c <= ' ') {
                continue;
            }
            if (length == 0) {
                start = windowStart + at - 1;
            }
            if (c == ';') {
                if (depth != 0) {
                    throw damaged("its parentheses do not match");
                }
                return true;
            } else if (c == '\'') {
                copyString();
            } else if (c == '/') {
                skipComment();
            } else if (c == '=' && named) {
                throw damaged("it does not end with a semicolon");
            } else {
                named |= c == '=';
                depth += c == '(' ? 1 : c == ')' ? -1 : 0;
                keep(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
            }
        }
        return false;
    }

    private void copyString() throws IOException {
        keep('\'');
        for (int c = read(); c >= 0; c = read()) {
            // Writers wrap long lines anywhere, also inside a name.
            if (c != '\n' && c != '\r') {
                keep(c);
            }
            if (c == '\'' && !isPageEscape()) {
                return;
            }
        }
    }

    /** In {@code \S\'} the apostrophe stands for § and ends nothing, unless the string is a path such as C:\S\. */
    private boolean isPageEscape() throws IOException {
        if (length < 5 || kept[length - 2] != '\\' || kept[length - 3] != 'S' || kept[length - 4] != '\\') {
            return false;
        }
        int next = peek();
        if (next == ',' || next == ')') {
            return false;
        }
        keep('\'');
        return true;
    }

    private void skipComment() throws IOException {
        if (peek() != '*') {
            keep('/');
            return;
        }
        read();
        int previous = 0;
        for (int c = read(); c >= 0 && !(previous == '*' && c == '/'); c = read()) {
            previous = c;
        }
    }

    private void keep(int c) {
        if (length == kept.length) {
            if (length == MAX_KEPT) {
                return;
            }
            kept = Arrays.copyOf(kept, length * 2);
        }
        kept[length++] = (byte) c;
    }

    private int peek() throws IOException {
        int c = read();
        at -= c < 0 ? 0 : 1;
        return c;
    }

    private int read() throws IOException {
        if (at == limit) {
            windowStart += limit;
            at = 0;
            limit = Math.max(0, file.read(window.clear(), windowStart));
            if (limit == 0) {
                return -1;
            }
        }
        return input[at++] & 0xff;
    }

    long start() {
        return start;
    }

    /** The record, one character a byte. */
    String text() {
        return new String(kept, 0, length, StandardCharsets.ISO_8859_1);
    }

    TenonException damaged(String problem) throws IOException {
        long offset = start;
        int line = 1;
        seek(0);
        for (long i = 0; i < offset; i++) {
            line += read() == '\n' ? 1 : 0;
        }
        return StepFile.damaged("the record on line " + line + " is damaged: " + problem);
    }
}
