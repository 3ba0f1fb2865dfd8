package dev.tenon.cli.commands.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.cli.output.Changes;
import dev.tenon.cli.output.Json;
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
import dev.tenon.format.trust.Decision;
import dev.tenon.format.trust.Manifest;
import dev.tenon.format.trust.Tally;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Change orders for a person, or as records. */
public record OrderView(Output out, boolean asJson) {
    private static final Pattern HASH = Pattern.compile("(, [0-9a-f]{12})[0-9a-f]{52}$");

    static Map<String, @Nullable Object> json(OrderStanding standing) {
        ChangeOrder order = standing.order();
        return Json.object(
                "number",
                order.number(),
                "project",
                order.project(),
                "name",
                order.manifest().object(),
                "label",
                order.label(),
                "version",
                order.version(),
                "database",
                order.receiver(),
                "author",
                order.author(),
                "opened",
                order.proposal().time(),
                "reason",
                order.proposal().why(),
                "state",
                standing.stage(),
                "decisions",
                standing.decisions().stream()
                        .map(decision -> Json.object(
                                "designer",
                                decision.designer(),
                                "decision",
                                decision.stance(),
                                "time",
                                decision.time(),
                                "reason",
                                decision.why(),
                                "counts",
                                counts(standing, decision)))
                        .toList(),
                "needs",
                standing.tally().<Map<String, Integer>>map(Tally::lacking).orElse(Map.of()),
                "can_sign",
                standing.eligible(),
                "text",
                order + " " + standing.summary());
    }

    private static boolean counts(OrderStanding standing, Decision decision) {
        return standing.tally()
                .map(tally -> tally.counted().stream()
                                .anyMatch(counted -> counted.decision().equals(decision))
                        || (decision.stance() == Manifest.Stance.REJECT
                                && tally.rejecting().stream().anyMatch(decision::isBy)))
                .orElse(standing.stage() == OrderStanding.Stage.RELEASED);
    }

    static String next(OrderStanding standing) {
        ChangeOrder order = standing.order();
        return standing.stage() == OrderStanding.Stage.APPROVED
                ? " Next: 'tenon release " + Phrases.typed(order.manifest().object()) + " " + order.label() + "'."
                : "";
    }

    void list(List<OrderStanding> standings, Databases databases) {
        if (asJson) {
            out.json(standings.stream().map(OrderView::json).toList());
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
            out.json(json(review));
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

    private static Map<String, @Nullable Object> json(OrderReview review) {
        Map<String, @Nullable Object> record = json(review.standing());
        record.put("since", review.since().orElse(null));
        record.put(
                "changes",
                review.difference().entries().stream()
                        .map(entry -> Json.object(
                                "object",
                                entry.object(),
                                "kind",
                                entry.difference().kind(),
                                "name",
                                entry.difference().name(),
                                "change",
                                entry.difference().change(),
                                "before",
                                entry.difference().before(),
                                "after",
                                entry.difference().after()))
                        .toList());
        record.put(
                "totals",
                review.difference().totals().stream()
                        .map(total -> Json.object(
                                "name",
                                total.name(),
                                "variant",
                                total.variant(),
                                "fitted",
                                total.fitted(),
                                "before",
                                Json.quantity(total.before()),
                                "after",
                                Json.quantity(total.after())))
                        .toList());
        record.put(
                "products",
                review.products().entrySet().stream()
                        .map(product -> Json.object("name", product.getKey(), "uses", product.getValue()))
                        .toList());
        record.put(
                "findings",
                review.findings().stream()
                        .map(finding -> Json.object(
                                "code", finding.code(), "message", finding.reason(), "hint", finding.hint()))
                        .toList());
        record.put("manifest", new String(review.standing().order().manifest().bytes(Manifest.Stance.APPROVE), UTF_8));
        return record;
    }
}
