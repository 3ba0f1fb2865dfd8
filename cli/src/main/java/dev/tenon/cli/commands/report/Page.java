package dev.tenon.cli.commands.report;

import static dev.tenon.cli.commands.report.Html.tag;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;

/** The frame of a report: its summary, its sections, and the style and script that are all it may ever run. */
final class Page {
    /** By which a later report knows that it may replace this one. */
    static final String OPENING = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="generator" content="Tenon report">
            """;

    private final Html tiles = tag("div.tiles");
    private final Html contents = tag("nav");
    private final Html sections = tag("main");
    private final List<String> gaps = new ArrayList<>();

    /** A figure of the summary, which leads to its section. */
    void tile(String section, String label, Object figure, String tone) {
        tiles.add(
                tag("a.tile." + tone, tag("span", label), tag("strong", figure)).with("href", "#" + section));
    }

    void section(String id, String title, Supplier<List<Html>> content) {
        contents.add(tag("a", title).with("href", "#" + id));
        sections.add(tag("section", tag("h2", title), attempt(title, content)).with("id", id));
    }

    /** What the design makes impossible is replaced by the reason, so that the rest of the page still appears. */
    List<Html> attempt(String what, Supplier<List<Html>> content) {
        try {
            return content.get();
        } catch (TenonException failure) {
            if (failure.kind() == TenonException.Kind.DATABASE || failure.code().equals("usage")) {
                throw failure;
            }
            return List.of(gap(what + " cannot be shown", failure));
        }
    }

    /** Tells the reader of something that is missing, and remembers it for the author. */
    Html gap(String what, TenonException cause) {
        gaps.add(what + ": " + cause.getMessage());
        return Captions.problem(what, cause);
    }

    List<String> gaps() {
        return gaps.stream().distinct().toList();
    }

    String text(String title, Html header, Html footer) {
        String style = resource("report.css");
        String script = resource("report.js") + resource("viewers.js");
        String policy = "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src "
                + digest(style) + "; script-src " + digest(script);
        return OPENING
                + tag("meta").with("http-equiv", "Content-Security-Policy").with("content", policy)
                + tag("meta").with("name", "viewport").with("content", "width=device-width, initial-scale=1")
                + tag("title", title)
                + "\n<style>" + style + "</style>\n<script>" + script + "</script>\n</head>\n"
                + tag("body", header.add(tiles), contents, sections, footer)
                + "\n</html>\n";
    }

    private static String digest(String text) {
        return "'sha256-" + Base64.getEncoder().encodeToString(Hashes.sha256().digest(text.getBytes(UTF_8))) + "'";
    }

    /** A browser hashes the text with plain line ends, whichever a checkout gave the file. */
    private static String resource(String name) {
        try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
