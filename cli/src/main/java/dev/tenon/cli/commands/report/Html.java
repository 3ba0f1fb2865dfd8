package dev.tenon.cli.commands.report;

import dev.tenon.cli.output.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * An element of the page. Whatever is not itself an element is escaped on the way in, so users' text cannot become
 * markup. Names of tags and attributes are always constants.
 */
final class Html {
    private final String name;
    private final StringBuilder attributes = new StringBuilder();
    private final List<Object> content = new ArrayList<>();

    private Html(String name) {
        this.name = name;
    }

    /** {@code selector} is a tag with any classes, as in {@code td.number}. */
    static Html tag(String selector, Object... content) {
        int dot = selector.indexOf('.');
        Html element = dot < 0
                ? new Html(selector)
                : new Html(selector.substring(0, dot))
                        .with("class", selector.substring(dot + 1).replace('.', ' '));
        return element.add(content);
    }

    /** A heading that ends in {@code #} stands over numbers. */
    static Html table(String selector, List<String> headings, List<Html> rows) {
        Stream<Html> head = headings.stream()
                .map(text ->
                        text.endsWith("#") ? tag("th.number", text.substring(0, text.length() - 1)) : tag("th", text));
        return tag("div.scroll", tag(selector, tag("thead", tag("tr", head)), tag("tbody", rows)));
    }

    /** A row of plain cells. */
    static Html row(Object... cells) {
        return tag("tr", Stream.of(cells).map(cell -> tag("td", cell)));
    }

    /** {@code tone} is good, bad, warn, plain or a state. */
    static Html badge(Object tone, Object text) {
        return tag("span.badge." + tone, text);
    }

    static Html remark(Object... content) {
        return tag("p.remark", content);
    }

    Html with(String attribute, Object value) {
        attributes
                .append(' ')
                .append(attribute)
                .append("=\"")
                .append(escaped(value))
                .append('"');
        return this;
    }

    /** Takes elements, lists and streams of them, and anything with a text. */
    Html add(Object... parts) {
        for (Object part : parts) {
            if (part instanceof Stream<?> items) {
                items.forEach(this::add);
            } else if (part instanceof List<?> items) {
                items.forEach(this::add);
            } else {
                content.add(part instanceof Html ? part : escaped(part));
            }
        }
        return this;
    }

    private static String escaped(Object text) {
        return Output.harmless(text.toString())
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private void writeTo(StringBuilder page) {
        page.append('<').append(name).append(attributes).append('>');
        if (name.equals("input") || name.equals("meta") || name.equals("img")) {
            return;
        }
        for (Object part : content) {
            if (part instanceof Html element) {
                element.writeTo(page);
            } else {
                page.append(part);
            }
        }
        page.append("</").append(name).append(name.equals("tr") || name.equals("section") ? ">\n" : ">");
    }

    @Override
    public String toString() {
        StringBuilder page = new StringBuilder();
        writeTo(page);
        return page.toString();
    }
}
