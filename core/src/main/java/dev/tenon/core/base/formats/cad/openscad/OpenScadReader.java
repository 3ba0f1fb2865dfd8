package dev.tenon.core.base.formats.cad.openscad;

import dev.tenon.core.base.formats.cad.reading.CadReader;
import dev.tenon.core.base.formats.cad.reading.CadReading;
import dev.tenon.core.base.formats.cad.reading.Drafts;
import dev.tenon.core.base.formats.product.PartDraft;
import dev.tenon.core.base.text.TextFile;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads which files an OpenSCAD program needs. It has no parts or quantities. */
public final class OpenScadReader implements CadReader {
    private static final Pattern TOKEN =
            Pattern.compile("//[^\\n]*+|/\\*|\"|\\b(?:include|use)\\s*+<([^>\\n]{1,1000}+)>"
                    + "|\\b(?:import(?:_stl|_dxf|_off)?|surface)\\s*+\\((?:[^;\"]{0,200}?\\bfile\\s*+=)?\\s*+\"([^\"\\n]{1,1000}+)\""
                    + "|\\b(?:file|filename)\\s*+=\\s*+\"([^\"\\n]{1,1000}\\.(?:dxf|dat|png|stl|svg))\"");

    private record Links(Set<String> programs, Set<String> data) {}

    private final CadReading reading;

    public OpenScadReader(CadReading reading) {
        this.reading = reading;
    }

    @Override
    public PartDraft read(String path) {
        reading.account().fact("format", "OpenSCAD");
        Deque<String> pending = new ArrayDeque<>(List.of(path));
        Set<String> seen = new HashSet<>(pending);
        while (!pending.isEmpty()) {
            String from = pending.remove();
            Links links = reading.parse(from, Links.class, OpenScadReader::links);
            links.data()
                    .forEach(link -> reading.find(from, link)
                            .ifPresent(found -> reading.needs().add(from, found)));
            links.programs().stream()
                    .flatMap(link -> reading.find(from, link).stream())
                    .forEach(found -> {
                        reading.needs().add(from, found);
                        if (seen.add(found)) {
                            pending.add(found);
                        }
                    });
        }
        return Drafts.ofFile(path, "");
    }

    private static Links links(byte[] bytes) {
        String text = new String(bytes, TextFile.unicodeForm(bytes).orElse(StandardCharsets.ISO_8859_1));
        Links links = new Links(new TreeSet<>(), new TreeSet<>());
        Matcher token = TOKEN.matcher(text);
        int at = 0;
        while (at < text.length() && token.find(at)) {
            at = token.end();
            if (token.group(1) != null) {
                links.programs().add(token.group(1).strip());
            } else if (token.group(2) != null || token.group(3) != null) {
                links.data().add(token.group(token.group(2) != null ? 2 : 3));
            } else if (token.group().equals("/*")) {
                int end = text.indexOf("*/", at);
                at = end < 0 ? text.length() : end + 2;
            } else if (token.group().equals("\"")) {
                at = afterString(text, at);
            }
        }
        return links;
    }

    private static int afterString(String text, int start) {
        int at = start;
        while (at < text.length() && text.charAt(at) != '"') {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        return at + 1;
    }
}
