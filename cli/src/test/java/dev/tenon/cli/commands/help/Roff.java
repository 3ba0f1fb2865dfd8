package dev.tenon.cli.commands.help;

import java.util.List;
import java.util.Locale;

/** Builds a manual page in the man(7) macros. All text is escaped. */
final class Roff {
    private static final int SOURCE_WIDTH = 78;
    private static final int EXAMPLE_WIDTH = 71;

    private final StringBuilder page = new StringBuilder();
    private boolean atHeading;

    Roff(String name, String date, String summary) {
        page.append(".\\\" Generated from the commands' annotations by ManualTest; change those instead.\n");
        macro("TH " + escape(name.toUpperCase(Locale.ROOT)) + " 1 " + date + " Tenon \"Tenon Manual\"");
        macro("nh").macro("ad l").section("NAME");
        String phrase = Character.toLowerCase(summary.charAt(0)) + summary.substring(1, summary.length() - 1);
        line(escape(name) + " \\- " + escape(phrase));
    }

    Roff section(String title) {
        return heading("SH " + title);
    }

    Roff subsection(String title) {
        return heading("SS " + escape(title));
    }

    private Roff heading(String macro) {
        macro(macro);
        atHeading = true;
        return this;
    }

    Roff paragraph(String text) {
        return (atHeading ? this : macro("PP")).text(text);
    }

    /** {@code term} is roff already. */
    Roff item(String term, String meaning) {
        return macro("TP").line(term).text(meaning);
    }

    Roff item(Usage.Item item) {
        String names = String.join(", ", item.names().stream().map(Roff::bold).toList());
        return item((names + (item.label().isEmpty() ? "" : " " + italic(item.label()))).strip(), item.meaning());
    }

    /** What is typed as it stands is bold, and what is filled in is italic. */
    Roff synopses(List<String> synopses) {
        for (int i = 0; i < synopses.size(); i++) {
            (i == 0 ? this : macro("br"))
                    .line(synopses.get(i)
                            .replaceAll("[A-Z]{2,}|\\b(?<!-)[A-Z]\\b", "\0I$0\0R")
                            .replaceAll("(?<![\\w\0])(-+[a-zA-Z][a-z_-]*|[a-z][a-z_-]*)", "\0B$0\0R")
                            .replace("-", "\\-")
                            .replace("\0", "\\f"));
        }
        return this;
    }

    Roff examples(List<String> examples) {
        (atHeading ? this : macro("PP")).macro("EX");
        examples.stream()
                .flatMap(example -> Examples.folded(example, EXAMPLE_WIDTH, "").lines())
                .forEach(line -> line(escape(line)));
        return macro("EE");
    }

    /** Each is written {@code name(section)}. */
    Roff seeAlso(List<String> pages) {
        section("SEE ALSO");
        for (int i = 0; i < pages.size(); i++) {
            macro("BR " + escape(pages.get(i)).replace("(", " (") + (i + 1 < pages.size() ? "," : ""));
        }
        return this;
    }

    private Roff text(String text) {
        String rest = escape(text);
        while (rest.length() > SOURCE_WIDTH && rest.lastIndexOf(' ', SOURCE_WIDTH) > 0) {
            int space = rest.lastIndexOf(' ', SOURCE_WIDTH);
            line(rest.substring(0, space));
            rest = rest.substring(space + 1);
        }
        return line(rest);
    }

    private Roff line(String roff) {
        page.append(roff.startsWith(".") ? "\\&" : "").append(roff).append('\n');
        atHeading = false;
        return this;
    }

    private Roff macro(String macro) {
        page.append('.').append(macro).append('\n');
        atHeading = false;
        return this;
    }

    static String bold(String text) {
        return "\\fB" + escape(text) + "\\fR";
    }

    static String italic(String text) {
        return "\\fI" + escape(text) + "\\fR";
    }

    /** Roff would set quotes, hyphens and accents as look-alikes that a shell does not take. */
    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints()
                .forEach(c -> escaped.append(
                        switch (c) {
                            case '\\' -> "\\e";
                            case '-' -> "\\-";
                            case '\'' -> "\\(aq";
                            case '"' -> "\\(dq";
                            case '`' -> "\\(ga";
                            case '^' -> "\\(ha";
                            case '~' -> "\\(ti";
                            default -> c < 0x80 ? Character.toString(c) : String.format(Locale.ROOT, "\\[u%04X]", c);
                        }));
        return escaped.toString();
    }

    @Override
    public String toString() {
        return page.toString();
    }
}
