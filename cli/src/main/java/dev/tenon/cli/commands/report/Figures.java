package dev.tenon.cli.commands.report;

import static dev.tenon.cli.commands.report.Html.tag;

import dev.tenon.format.TenonException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Frames the pictures of files. One that cannot be made gives way to the reason. */
record Figures(FileSupply files, Page page) {
    List<Html> of(String selector, List<ShownFile> shown, Function<ShownFile, List<Html>> picture) {
        files.fetch(shown);
        return all(selector, shown, one -> figure(one, "", () -> picture.apply(one)));
    }

    List<Html> ofPairs(String selector, List<ShownFile.Pair> pairs, Function<ShownFile.Pair, List<Html>> picture) {
        files.fetch(pairs.stream().flatMap(ShownFile.Pair::sides).toList());
        return all(
                selector,
                pairs,
                pair -> figure(pair.latest(), Captions.change(pair.change()), () -> picture.apply(pair)));
    }

    /** Reads the earlier of two files, whose faults must not pass for the later one's. */
    <T> T earlier(ShownFile shown, Function<byte[], T> reader) {
        try {
            return reader.apply(files.read(shown));
        } catch (TenonException failure) {
            throw failure.at("in " + shown.version());
        }
    }

    /** The buttons over a picture that can be moved. Without the script they are hidden. */
    static Html tools(boolean twoStates) {
        Html tools = tag("div.tools");
        if (twoStates) {
            tools.add(Stream.of("Both", "Before", "After")
                    .map(state -> tag("button", state)
                            .with("data-state", state.toLowerCase(Locale.ROOT))
                            .with("aria-pressed", state.equals("Both"))));
        }
        return tools.add(
                tag("button", "+").with("data-zoom", 1.5).with("aria-label", "Zoom in"),
                tag("button", "−").with("data-zoom", 1 / 1.5).with("aria-label", "Zoom out"),
                tag("button.reset", "Reset"));
    }

    static Html legend(String removed, String added) {
        return tag(
                "p.legend.solid",
                tag("span.removed", removed),
                " ",
                tag("span.added", added),
                " ",
                tag("span.kept", "unchanged"));
    }

    private <T> List<Html> all(String selector, List<T> items, Function<T, Html> figure) {
        Html figures = tag(selector);
        for (int i = 0; i < items.size(); i++) {
            figures.add(figure.apply(items.get(i)));
            files.progress(i + 1, items.size());
        }
        return List.of(figures);
    }

    private Html figure(ShownFile shown, Object change, Supplier<List<Html>> picture) {
        Html figure = tag(
                "figure",
                tag(
                        "figcaption",
                        tag("div", tag("strong", shown.file().path()), change),
                        tag(
                                "div.faint",
                                shown.version(),
                                ", revision ",
                                shown.version().revision())));
        try {
            return figure.add(picture.get());
        } catch (TenonException failure) {
            return figure.add(page.gap(shown.file().path() + " cannot be shown", failure));
        }
    }
}
