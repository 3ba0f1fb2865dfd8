package dev.tenon.cli.commands.reading;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Output;
import dev.tenon.cli.output.Style;
import dev.tenon.core.base.text.Dates;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.timeline.Timeline;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The timeline, for a script and for a person. */
final class TimelineView {
    private TimelineView() {}

    static Map<String, @Nullable Object> json(Timeline.Entry entry) {
        return Json.object(
                "time",
                entry.time(),
                "designer",
                entry.designer(),
                "message",
                entry.message(),
                "versions",
                entry.versions());
    }

    static void print(List<Timeline.Entry> entries, ZoneId zone, Output out) {
        for (int i = 0; i < entries.size(); i++) {
            Timeline.Entry entry = entries.get(i);
            boolean unshared = entry.versions().get(0).isPrivate();
            out.print(i == 0 ? "" : "\n");
            out.line(
                    Style.STRONG.on(Dates.text(entry.time(), zone)),
                    "  ",
                    entry.designer(),
                    unshared ? "  (not shared yet)" : "");
            entry.message().lines().forEach(line -> out.line("    ", line));
            out.line("    ", Style.FAINT.on(Phrases.some(entry.versions())));
        }
    }
}
