package dev.tenon.core.base.formats.table;

import dev.tenon.core.base.text.TextFile;
import dev.tenon.format.TenonException;

/**
 * Rewrites delimited text so that its quoting is regular. Many exporters wrap {@code 1/4" bolt} in quotes without
 * doubling the inch mark. A strict parser refuses that, and a lenient one drops the mark or swallows the next row.
 */
final class InchMarks {
    private final String text;
    private final char separator;
    private final StringBuilder out;

    private InchMarks(String text, char separator) {
        this.text = text;
        this.separator = separator;
        this.out = new StringBuilder(text.length());
    }

    /** The text must end its lines with line feeds. */
    static String escape(String text, char separator) {
        if (text.indexOf('"') < 0) {
            return text;
        }
        InchMarks marks = new InchMarks(text, separator);
        int at = 0;
        while (at < text.length()) {
            at = marks.copyCell(at);
            if (at < text.length()) {
                marks.out.append(text.charAt(at++));
            }
        }
        return marks.out.toString();
    }

    /** Returns where the cell ends. */
    private int copyCell(int start) {
        int open = skipSpaces(start);
        if (open == text.length() || text.charAt(open) != '"') {
            int end = plainEnd(start);
            out.append(text, start, end);
            return end;
        }
        int close = regularClose(open);
        if (close >= 0 && !(endsCell(open + 1) && endsCell(close + 1) && isDitto(open, close))) {
            out.append(text, open, close + 1);
            return skipSpaces(close + 1);
        }
        close = endsCell(open + 1) ? -1 : closeOnSameLine(open);
        if (close >= 0) {
            appendQuoted(text.substring(open + 1, close));
            return skipSpaces(close + 1);
        }
        String cell = text.substring(open, plainEnd(open));
        if (cell.lastIndexOf('"') == 0 && (cell.strip().length() > 1 || plainEnd(open) == text.length())) {
            throw TenonException.badInput(
                    "unclosed_quote",
                    "line " + TextFile.lineAtEnd(text.substring(0, open)) + ": a quotation mark opens a cell that"
                            + " never closes",
                    "If the file is cut short, export it again. Otherwise close the cell, and double marks inside it.");
        }
        appendQuoted(cell);
        return plainEnd(open);
    }

    /** Two lone marks on different lines repeat the cell above; they do not enclose the rows between them. */
    private boolean isDitto(int open, int close) {
        char beforeClose = text.charAt(close - 1);
        return text.charAt(open + 1) == separator
                && (beforeClose == separator || beforeClose == '\n')
                && text.substring(open, close).indexOf('\n') >= 0;
    }

    private int regularClose(int open) {
        int quote = text.indexOf('"', open + 1);
        while (quote >= 0 && text.startsWith("\"\"", quote)) {
            quote = text.indexOf('"', quote + 2);
        }
        return quote >= 0 && endsCell(quote + 1) ? quote : -1;
    }

    private int closeOnSameLine(int open) {
        for (int i = open + 1; i < text.length() && text.charAt(i) != '\n'; i++) {
            if (text.charAt(i) == '"' && text.charAt(i - 1) == separator) {
                return -1;
            }
            if (text.charAt(i) == '"' && endsCell(i + 1)) {
                return i;
            }
        }
        return -1;
    }

    private void appendQuoted(String cell) {
        out.append('"').append(cell.replace("\"", "\"\"")).append('"');
    }

    private boolean endsCell(int at) {
        int next = skipSpaces(at);
        return next == text.length() || text.charAt(next) == separator || text.charAt(next) == '\n';
    }

    private int skipSpaces(int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        return at;
    }

    private int plainEnd(int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) != separator && text.charAt(at) != '\n') {
            at++;
        }
        return at;
    }
}
