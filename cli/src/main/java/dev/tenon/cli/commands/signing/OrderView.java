package dev.tenon.cli.commands.signing;

import dev.tenon.cli.output.Changes;
import dev.tenon.cli.output.Output;
import dev.tenon.cli.output.Style;
import dev.tenon.cli.output.Table;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.team.ChangeOrder;
import dev.tenon.core.operations.changes.OrderReview;
import dev.tenon.core.operations.changes.ReleaseDiff;
import dev.tenon.core.operations.diff.Difference;
import dev.tenon.core.operations.signing.OrderStanding;
import dev.tenon.core.workspace.checkin.Objection;
import dev.tenon.format.trust.Manifest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Change orders for a person, or as records. */
public record OrderView(Output out, boolean asJson) {
    private static final Pattern HASH = Pattern.compile("(, [0-9a-f]{12})[0-9a-f]{52}$");

    static String next(OrderStanding standing) {
        ChangeOrder order = standing.order();
        return standing.stage() == OrderStanding.Stage.APPROVED
                ? " Next: 'tenon release " + Phrases.typed(order.manifest().object()) + " " + order.label() + "'."
                : "";
    }

    void list(List<OrderStanding> standings, Databases databases) {
        if (asJson) {
            out.json(standings.stream().map(OrderJson::of).toList());
        } else if (!out.isTerminal()) {
            standings.forEach(standing -> out.line(
                    standing.order().number(),
                    "\t",
                    standing.order().release(),
                    "\t",
                    standing.stage(),
                    "\t",
                    standing.order().author(),
                    "\t",
                    standing.order().project()));
        } else if (standings.isEmpty()) {
            out.line("No change order is open.");
        } else {
            Table table = new Table("ORDER", "RELEASE", "STATE", "AUTHOR", "REASON");
            standings.forEach(standing -> table.row(
                    standing.order().typed(databases),
                    standing.order().release(),
                    standing.stage(),
                    standing.order().author(),
                    standing.order().proposal().why()));
            table.print(out);
        }
    }

    void print(OrderReview review) {
        OrderStanding standing = review.standing();
        ChangeOrder order = standing.order();
        if (asJson) {
            out.json(OrderJson.of(review));
            return;
        }
        out.prose(
                "",
                "Change order " + order.number() + " for " + order.release() + " " + standing.summary() + "."
                        + next(standing));
        out.prose("", origin(order));
        parts(review).forEach((title, lines) -> {
            out.line();
            out.line(Style.STRONG.on(title));
            // Nobody's text may pass for a line of Tenon's own.
            lines.forEach(line -> out.line("  ", line.replaceAll("\\R", "\n    ")));
        });
    }

    public static String origin(ChangeOrder order) {
        return order.author() + " froze " + order.version() + " for " + order.receiver() + " at "
                + order.proposal().time() + ".";
    }

    /** The headings of a review with their lines, for the terminal and the report alike. */
    public static Map<String, List<String>> parts(OrderReview review) {
        OrderStanding standing = review.standing();
        Map<String, List<String>> parts = new LinkedHashMap<>();
        parts.put(
                "Reason", or(Stream.of(standing.order().proposal().why()).filter(why -> !why.isEmpty()), "none given"));
        parts.put(
                review.since().map(since -> "Changes since " + since).orElse("Contents of this first release"),
                or(review.difference().entries().stream().map(OrderView::line), "none"));
        if (!review.difference().totals().isEmpty()) {
            parts.put(
                    "Quantities to order",
                    review.difference().totals().stream()
                            .map(total -> total.label() + ": " + total.before() + " -> " + total.after())
                            .toList());
        }
        parts.put(
                "Other products that use these parts",
                or(
                        review.products().entrySet().stream()
                                .map(product -> product.getKey() + ": " + String.join(", ", product.getValue())),
                        "none"));
        parts.put("Release checks", or(review.findings().stream().map(Objection::reason), "passed"));
        if (!review.earlierRejections().isEmpty()) {
            parts.put("Earlier orders for this release", review.earlierRejections());
        }
        parts.put(
                "Signatures",
                or(
                        Stream.concat(
                                standing.decisions().stream()
                                        .map(decision -> decision.designer()
                                                + (decision.stance() == Manifest.Stance.REJECT
                                                        ? " rejected"
                                                        : " signed")
                                                + " at " + decision.time()
                                                + (decision.why().isEmpty() ? "" : ": " + decision.why())),
                                standing.tally().stream()
                                        .flatMap(tally -> tally.ignored().stream())
                                        .map(reason -> "not counted: " + reason)),
                        "none"));
        return parts;
    }

    private static List<String> or(Stream<String> lines, String otherwise) {
        List<String> all = lines.toList();
        return all.isEmpty() ? List.of(otherwise) : all;
    }

    private static String line(ReleaseDiff.Entry entry) {
        Difference difference = entry.difference();
        return difference.change() + " " + entry.object()
                + (difference.kind().equals("object") ? "" : " > " + difference.name()) + ": "
                + Changes.fromTo(brief(difference.before()), brief(difference.after()));
    }

    private static @Nullable String brief(@Nullable String value) {
        return value == null ? null : HASH.matcher(value).replaceFirst("$1");
    }
}
