package dev.tenon.core.operations.signing;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.team.ChangeOrder;
import dev.tenon.format.Caller;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Policy;
import dev.tenon.format.catalog.Signer;
import dev.tenon.format.catalog.Signers;
import dev.tenon.format.trust.Decision;
import dev.tenon.format.trust.SignedRelease;
import dev.tenon.format.trust.Tally;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where a change order stands, with every signature checked.
 *
 * @param obstacle why it is void; else empty
 * @param tally absent once it is closed, and where no policy is known
 * @param eligible who has not decided yet, and could supply what is lacking
 */
public record OrderStanding(
        ChangeOrder order,
        Stage stage,
        String obstacle,
        List<Decision> decisions,
        Optional<Tally> tally,
        List<String> eligible) {
    /** VOID: it can never be released. UNKNOWN: this workspace does not know the database that it is for. */
    public enum Stage {
        OPEN,
        REJECTED,
        APPROVED,
        RELEASED,
        WITHDRAWN,
        VOID,
        UNKNOWN;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static OrderStanding of(Databases databases, ChangeOrder order, Caller caller) {
        Catalog receiver = order.receiverIn(databases).orElse(null);
        if (receiver != null && order.isReleased(databases)) {
            List<Decision> approvals = SignedRelease.of(
                            receiver, order.manifest().object(), order.label())
                    .orElseThrow()
                    .approvals();
            return new OrderStanding(order, Stage.RELEASED, "", approvals, Optional.empty(), List.of());
        }
        List<Decision> decisions = order.decisions(databases);
        if (order.isWithdrawn(databases) || receiver == null) {
            return new OrderStanding(
                    order,
                    order.isWithdrawn(databases) ? Stage.WITHDRAWN : Stage.UNKNOWN,
                    "",
                    decisions,
                    Optional.empty(),
                    List.of());
        }
        SignedRelease record =
                new SignedRelease(order.label(), order.id(), order.proposal(), order.quantities(), decisions);
        Optional<String> obstacle = order.isLabelTaken(databases)
                ? Optional.of(order.release() + " was released without it")
                : Policy.of(receiver).isEmpty()
                        ? Optional.of(receiver.name() + " no longer has a policy")
                        : record.flaw(order.manifest(), receiver, caller);
        if (obstacle.isPresent()) {
            return new OrderStanding(order, Stage.VOID, obstacle.get(), decisions, Optional.empty(), List.of());
        }
        Tally tally = record.tally(order.manifest(), receiver, caller);
        Stage stage =
                !tally.rejecting().isEmpty() ? Stage.REJECTED : tally.lacking().isEmpty() ? Stage.APPROVED : Stage.OPEN;
        return new OrderStanding(order, stage, "", decisions, Optional.of(tally), eligible(order, tally, receiver));
    }

    private static List<String> eligible(ChangeOrder order, Tally tally, Catalog receiver) {
        Policy policy = Policy.of(receiver).orElseThrow();
        List<Signer> approving =
                tally.counted().stream().map(Tally.Counted::signer).toList();
        return Signers.of(receiver).withKeys().stream()
                .filter(signer -> !order.proposal().isBy(signer.designer()) && !approving.contains(signer))
                .filter(signer -> !policy.lacking(Stream.concat(approving.stream(), Stream.of(signer))
                                .toList())
                        .equals(tally.lacking()))
                .map(Signer::designer)
                .toList();
    }

    public OrderStanding voided(String reason) {
        return new OrderStanding(order, Stage.VOID, reason, decisions, Optional.empty(), List.of());
    }

    /** A clause that follows the order's name. */
    public String summary() {
        return switch (stage) {
            case OPEN ->
                "still needs " + Policy.spelled(tally.orElseThrow().lacking())
                        + (eligible.isEmpty() ? ", which no member can supply" : ", from " + Phrases.some(eligible));
            case REJECTED ->
                "was rejected by " + String.join(" and ", tally.orElseThrow().rejecting());
            case APPROVED -> "is approved";
            case RELEASED -> "is released";
            case WITHDRAWN -> "was withdrawn";
            case VOID -> "is void: " + obstacle;
            case UNKNOWN -> "is for a database " + order.receiver() + " that this workspace does not know";
        };
    }
}
