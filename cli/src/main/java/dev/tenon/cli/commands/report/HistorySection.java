package dev.tenon.cli.commands.report;

import static dev.tenon.cli.commands.report.Html.badge;
import static dev.tenon.cli.commands.report.Html.remark;
import static dev.tenon.cli.commands.report.Html.tag;

import dev.tenon.cli.output.graph.Descent;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.revisions.Verdict;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The derivation graph, oldest first. Each row draws its own slice, so that the graph can break across pages. */
final class HistorySection {
    private static final int LANE = 16;

    private final ReportedDesign subject;

    /** The link that runs down each lane at the current row. */
    private final Map<Integer, Descent.Link> lanes = new TreeMap<>();

    private int width = 1;

    HistorySection(ReportedDesign subject) {
        this.subject = subject;
    }

    List<Html> content(Optional<ReportedDesign> earlier) {
        Descent descent = new Descent(subject.databases.names().stream()
                .flatMap(database -> subject.databases.catalog(database).versions(subject.root.name()).stream())
                .toList());
        Map<VersionId, List<Descent.Link>> leaving =
                descent.links().stream().collect(Collectors.groupingBy(Descent.Link::from));
        List<Html> slices = new ArrayList<>();
        List<Html> rows = new ArrayList<>();
        for (Version version : descent.inOrder()) {
            List<String> sources = lanes.values().stream()
                    .filter(link -> link.to().equals(version.id()) && link.crossesDatabases())
                    .map(link -> link.how() + " from " + link.from().place())
                    .toList();
            Html slice = slice(version, leaving.getOrDefault(version.id(), List.of()));
            slices.add(slice);
            boolean isSubject = version.id().equals(subject.root.id());
            boolean isEarlier = earlier.filter(other -> other.root.id().equals(version.id()))
                    .isPresent();
            rows.add(tag(
                    isSubject ? "div.step.current" : "div.step",
                    slice,
                    describe(version, isSubject ? "this report" : isEarlier ? "compared with" : "", sources)));
        }
        slices.forEach(slice -> slice.with("width", (width + 1) * LANE));
        return List.of(
                tag("div.scroll.history", rows),
                remark("A solid line is a derivation, and a dashed one a copy between databases. Transient versions"
                        + " can still change; working and released ones cannot."));
    }

    private Html describe(Version version, String role, List<String> sources) {
        Version.Provenance made = version.provenance();
        List<String> remarks = new ArrayList<>(sources);
        Verdict.of(subject.databases, version)
                .ifPresent(verdict -> remarks.add(
                        verdict.kind() + (verdict.isNewDesign() ? ": " + Phrases.some(verdict.deciding()) : "")));
        remarks.add(made.creator());
        return tag(
                "div",
                tag(
                        "div",
                        tag("strong", version.id().place()),
                        badge("plain", version.revision()),
                        Captions.state(version),
                        Captions.marks(subject.databases, version),
                        role.isEmpty() ? "" : tag("em", " ", role),
                        " ",
                        tag("span.prose", made.message())),
                tag("div.faint", String.join(" · ", remarks), " · ", Captions.time(made.created())));
    }

    private Html slice(Version version, List<Descent.Link> leaving) {
        Html slice = tag("svg").with("aria-hidden", true);
        List<Integer> arriving = lanes.entrySet().stream()
                .filter(lane -> lane.getValue().to().equals(version.id()))
                .map(Map.Entry::getKey)
                .toList();
        int own = arriving.isEmpty() ? freeLane() : arriving.get(0);
        lanes.forEach((lane, link) -> slice.add(
                arriving.contains(lane) ? line(link, lane, "0", own, "50%") : line(link, lane, "0", lane, "100%")));
        arriving.forEach(lanes::remove);
        for (Descent.Link link : leaving) {
            int lane = lanes.containsKey(own) ? freeLane() : own;
            lanes.put(lane, link);
            slice.add(line(link, own, "50%", lane, "100%"));
        }
        return slice.add(tag("circle." + version.state())
                .with("cx", (own + 1) * LANE)
                .with("cy", "50%")
                .with("r", 5));
    }

    private int freeLane() {
        int lane = 0;
        while (lanes.containsKey(lane)) {
            lane++;
        }
        width = Math.max(width, lane + 1);
        return lane;
    }

    private static Html line(Descent.Link link, int fromLane, String top, int toLane, String bottom) {
        return tag(link.crossesDatabases() ? "line.copy" : "line")
                .with("x1", (fromLane + 1) * LANE)
                .with("y1", top)
                .with("x2", (toLane + 1) * LANE)
                .with("y2", bottom);
    }
}
