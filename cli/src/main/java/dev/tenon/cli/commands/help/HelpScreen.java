package dev.tenon.cli.commands.help;

import dev.tenon.cli.output.Output;
import dev.tenon.cli.output.Style;
import dev.tenon.cli.session.CommandTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Lays help out for a terminal. */
final class HelpScreen {
    private static final int WIDEST = 80;
    private static final int NARROWEST = 50;
    private static final int WIDEST_TERM = 22;
    private static final String INDENT = "  ";

    private final Output out;
    private final int width;

    HelpScreen(Output out) {
        this.out = out;
        width = Math.max(NARROWEST, Math.min(WIDEST, out.columns()));
    }

    void overview(CommandTable commands) {
        out.line("Tenon: version control for engineering designs.");
        out.line("\nUsage: tenon [-C DIR] COMMAND [ARGUMENTS] [--json]");
        int column = commands.names().stream().mapToInt(String::length).max().orElseThrow();
        for (CommandTable.Group group : commands.groups()) {
            out.line("\n", Style.STRONG.on(group.title()));
            for (String name : group.names()) {
                commands.summary(name).ifPresent(summary -> row(name, column, summary));
            }
        }
        paragraph("'tenon help COMMAND' explains one, and 'man tenon-concepts' the ideas behind them. Join a"
                + " team with 'tenon clone', or start a design with 'tenon init' and 'tenon import'.");
    }

    void describe(Usage usage) {
        wrap(usage.summary(), width).forEach(out::line);
        out.line();
        String label = "Usage: ";
        for (String synopsis : usage.synopses()) {
            List<String> lines = wrap(synopsis, width - label.length());
            out.line(label, lines.get(0));
            label = " ".repeat(label.length());
            for (String line : wrap(String.join(" ", lines.subList(1, lines.size())), width - 2 * label.length())) {
                out.line(label, label, line);
            }
        }
        usage.paragraphs().forEach(this::paragraph);
        int column = Stream.concat(usage.arguments().stream(), usage.options().stream())
                .mapToInt(item -> item.term().length())
                .filter(length -> length <= WIDEST_TERM)
                .max()
                .orElse(WIDEST_TERM);
        section("Arguments", usage.arguments(), column);
        section("Options", usage.options(), column);
        out.line("\n", Style.STRONG.on(usage.examples().size() == 1 ? "Example" : "Examples"));
        usage.examples()
                .forEach(example -> out.line(INDENT, Examples.folded(example, width - INDENT.length(), INDENT)));
        paragraph("Every command also takes --json, -C DIR and --debug.");
    }

    private void section(String title, List<Usage.Item> items, int column) {
        if (!items.isEmpty()) {
            out.line("\n", Style.STRONG.on(title));
            items.forEach(item -> row(item.term(), column, item.meaning()));
        }
    }

    /** A term that is wider than its column gets a line of its own. */
    private void row(String term, int column, String meaning) {
        int margin = column + 2 * INDENT.length();
        out.print(INDENT, Style.NAME.on(term));
        String gap = term.length() > column
                ? "\n" + " ".repeat(margin)
                : " ".repeat(column - term.length() + INDENT.length());
        out.line(gap, String.join("\n" + " ".repeat(margin), wrap(meaning, width - margin)));
    }

    private void paragraph(String text) {
        out.line("\n", String.join("\n", wrap(text, width)));
    }

    private static List<String> wrap(String text, int width) {
        List<String> lines = new ArrayList<>();
        String rest = text;
        while (rest.length() > width && rest.contains(" ")) {
            int space = Math.max(rest.lastIndexOf(' ', width), rest.indexOf(' '));
            lines.add(rest.substring(0, space));
            rest = rest.substring(space + 1);
        }
        if (!rest.isEmpty()) {
            lines.add(rest);
        }
        return lines;
    }
}
