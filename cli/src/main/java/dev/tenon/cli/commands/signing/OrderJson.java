package dev.tenon.cli.commands.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.cli.output.Json;
import dev.tenon.core.model.team.ChangeOrder;
import dev.tenon.core.operations.changes.OrderReview;
import dev.tenon.core.operations.signing.OrderStanding;
import dev.tenon.format.trust.Decision;
import dev.tenon.format.trust.Manifest;
import dev.tenon.format.trust.Tally;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Change orders as records. */
final class OrderJson {
    private OrderJson() {}

    static Map<String, @Nullable Object> of(OrderStanding standing) {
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

    static Map<String, @Nullable Object> of(OrderReview review) {
        Map<String, @Nullable Object> record = of(review.standing());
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
        record.put("earlier_rejections", review.earlierRejections());
        record.put("manifest", new String(review.standing().order().manifest().bytes(Manifest.Stance.APPROVE), UTF_8));
        return record;
    }
}
