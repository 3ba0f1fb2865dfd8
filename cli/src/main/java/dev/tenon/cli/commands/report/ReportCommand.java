package dev.tenon.cli.commands.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.arguments.Viewing;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.ReadingCommand;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.constraints.Check;
import dev.tenon.core.model.structure.CadSource;
import dev.tenon.core.model.team.ChangeOrder;
import dev.tenon.core.operations.changes.OrderReview;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "report",
        header = "Write one web page for a reviewer or a buyer.",
        description =
                "The page needs no network and no Tenon. It has the assembly tree, the BOM with totals, constraint"
                        + " results, flags, drawings, boards, 3D models, annotations and history, all of the saved version. It replaces only an"
                        + " earlier report, and never a tracked file.",
        footer = {
            "  tenon report chassis -o chassis.html",
            "  tenon report chassis@public:2 --against chassis@public:1 --as-built -o changes.html",
            "  tenon report chassis --change 4 -o review.html",
            "  tenon report chassis --columns material,finish --sum mass -o quote.html"
        })
public final class ReportCommand extends ReadingCommand {
    @Mixin
    VersionName name = new VersionName();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The page to write; - for standard output.")
    @Nullable
    String output;

    @Option(names = "--against", paramLabel = "VERSION", description = "Also show what changed since this version.")
    @Nullable
    String against;

    @Option(
            names = "--columns",
            split = ",",
            paramLabel = "ATTRIBUTE",
            description = "The attributes in the BOM; by default the five that most parts have.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--sum",
            split = ",",
            paramLabel = "ATTRIBUTE",
            description = "The attributes to add up; by default mass, weight, cost and price.")
    List<String> sums = new ArrayList<>();

    @Option(
            names = "--change",
            paramLabel = "NUMBER",
            description = "Show the version as this change order froze it, against the last release.")
    @Nullable
    Integer change;

    @Mixin
    Viewing viewing = new Viewing();

    @Override
    protected void run() {
        String file = output;
        if (file == null || (file.equals("-") && json())) {
            throw usage("name the page to write, as in -o report.html");
        }
        Destination destination =
                file.equals("-") ? null : new Destination(workspace(), folder(), file, Destination.Kind.REPORT);
        Databases databases = databasesRead();
        Reference named = reference(name.words());
        Optional<ChangeOrder> order = Optional.ofNullable(change).map(number -> order(databases, named, number));
        Viewing.View view = order.map(found -> asBuilt(databases, OrderReview.frozen(databases, found)))
                .orElseGet(() -> viewing.of(databases, named, reporter()));
        view.compare(seen -> Check.of(seen.binder(), seen.version()).summary(), reporter());
        CadSource.doubts(view.binder(), view.version()).forEach(reporter()::warn);
        ReportedDesign subject = new ReportedDesign(view);
        Optional<ReportedDesign> earlier = Optional.ofNullable(against)
                .map(typed -> new ReportedDesign(viewing.of(databases, reference(typed), reporter())))
                .or(() -> order.flatMap(found -> OrderReview.lastRelease(databases, found))
                        .map(last -> new ReportedDesign(asBuilt(databases, last))));
        Page page = new Page();
        byte[] bytes = compose(
                        page,
                        subject,
                        earlier,
                        order.map(List::of)
                                .orElseGet(() -> date().isPresent()
                                        ? List.of()
                                        : ApprovalSection.ordersOf(databases, subject.root)))
                .getBytes(UTF_8);
        page.gaps().forEach(reporter()::warn);
        if (destination == null) {
            out().bytes(bytes);
            return;
        }
        destination.write(bytes);
        done(
                Json.object(
                        "version",
                        subject.root,
                        "against",
                        earlier.map(other -> other.root).orElse(null),
                        "output",
                        file,
                        "warnings",
                        page.gaps()),
                "Wrote the report of " + subject.root + " to " + file + ".");
    }

    private ChangeOrder order(Databases databases, Reference named, int number) {
        return ChangeOrder.all(databases).stream()
                .filter(order -> order.number() == number
                        && Names.same(order.version().name(), named.name())
                        && (!databases.knows(named.database())
                                || named.database().equals(order.project())
                                || named.database().equals(order.receiver())))
                .findFirst()
                .orElseThrow(() -> TenonException.refused(
                        "not_found",
                        named + " has no change order " + number,
                        "'tenon change list' fetches and shows them."));
    }

    private static Viewing.View asBuilt(Databases databases, Version version) {
        return new Viewing.View(Binder.asBuilt(databases, version), version);
    }

    private String compose(
            Page page, ReportedDesign subject, Optional<ReportedDesign> earlier, List<ChangeOrder> orders) {
        DesignSections sections = new DesignSections(workspace(), subject, page, tidy(columns), tidy(sums));
        orders.forEach(order -> ApprovalSection.forReviewer(page, workspace(), order, subject));
        earlier.ifPresent(sections::changes);
        sections.structure();
        page.section("flags", "Flags", new ChecksSection(subject, page)::flags);
        sections.drawings();
        sections.annotations();
        page.section("history", "History", () -> new HistorySection(subject).content(earlier));
        return sections.finish(
                earlier,
                List.of(" on ", Captions.time(workspace().caller().now().toString())));
    }

    private static List<String> tidy(List<String> attributes) {
        return attributes.stream().map(String::strip).distinct().toList();
    }
}
