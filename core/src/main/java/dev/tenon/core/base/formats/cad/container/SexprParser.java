package dev.tenon.core.base.formats.cad.container;

import dev.tenon.format.TenonException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Parses UTF-8 text that holds one list. */
final class SexprParser {
    private final byte[] bytes;
    private final Set<String> skipped;
    private int at;
    private int nodes;

    SexprParser(byte[] bytes, Set<String> skipped) {
        this.bytes = bytes;
        this.skipped = skipped;
    }

    Sexpr document() {
        if (bytes.length > CadLimits.MAX_BYTES) {
            throw CadLimits.tooLarge("the file");
        }
        at = bytes.length > 2 && bytes[0] == (byte) 0xef && bytes[1] == (byte) 0xbb ? 3 : 0;
        if (!more() || bytes[at] != '(') {
            throw damaged("the file does not start with a bracket");
        }
        Sexpr top = list(name(), 1);
        if (more()) {
            throw damaged("there is text after the last bracket");
        }
        return top;
    }

    private String name() {
        at++;
        return peek() == '(' || peek() == ')' ? "" : word();
    }

    private Sexpr list(String name, int depth) {
        if (depth > CadLimits.MAX_DEPTH) {
            throw CadLimits.exceeded("brackets are nested more than " + CadLimits.MAX_DEPTH + " deep");
        }
        List<String> words = new ArrayList<>(2);
        List<Sexpr> children = new ArrayList<>(0);
        for (byte next = peek(); next != ')'; next = peek()) {
            if (++nodes > CadLimits.MAX_NODES) {
                throw CadLimits.exceeded("the file has more than " + CadLimits.MAX_NODES + " items");
            }
            if (next != '(') {
                words.add(word());
                continue;
            }
            String inner = name();
            if (skipped.contains(inner)) {
                skipList();
            } else {
                children.add(list(inner, depth + 1));
            }
        }
        at++;
        return new Sexpr(name, List.copyOf(words), List.copyOf(children));
    }

    private void skipList() {
        int open = 1;
        while (open > 0) {
            byte next = peek();
            if (next == '(' || next == ')') {
                open += next == '(' ? 1 : -1;
                at++;
            } else {
                skipWord();
            }
        }
    }

    private String word() {
        int start = at;
        skipWord();
        if (bytes[start] != '"') {
            return new String(bytes, start, at - start, StandardCharsets.UTF_8);
        }
        String text = new String(bytes, start + 1, at - start - 2, StandardCharsets.UTF_8);
        return text.indexOf('\\') < 0 ? text : unescaped(text);
    }

    private void skipWord() {
        if (bytes[at] != '"') {
            while (at < bytes.length && (bytes[at] & 0xff) > ' ' && bytes[at] != '(' && bytes[at] != ')') {
                at++;
            }
            return;
        }
        int start = at++;
        while (at < bytes.length && bytes[at] != '"') {
            at += bytes[at] == '\\' ? 2 : 1;
        }
        if (at++ >= bytes.length) {
            at = start;
            throw damaged("a quotation is not closed");
        }
    }

    private static String unescaped(String text) {
        StringBuilder plain = new StringBuilder();
        int i = 0;
        while (i < text.length()) {
            char next = text.charAt(i++);
            int known = next == '\\' && i < text.length() ? "nrt\"\\".indexOf(text.charAt(i)) : -1;
            plain.append(known < 0 ? next : "\n\r\t\"\\".charAt(known));
            i += known < 0 ? 0 : 1;
        }
        return plain.toString();
    }

    private boolean more() {
        while (at < bytes.length && (bytes[at] & 0xff) <= ' ') {
            at++;
        }
        return at < bytes.length;
    }

    private byte peek() {
        if (!more()) {
            throw damaged("the file ends before its brackets are closed");
        }
        return bytes[at];
    }

    private TenonException damaged(String reason) {
        int line = 1;
        for (int i = 0; i < Math.min(at, bytes.length); i++) {
            line += bytes[i] == '\n' ? 1 : 0;
        }
        return CadLimits.damaged("line " + line + ": " + reason);
    }
}
