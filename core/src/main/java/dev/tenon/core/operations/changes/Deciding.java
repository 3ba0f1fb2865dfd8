package dev.tenon.core.operations.changes;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.team.ChangeOrder;
import dev.tenon.core.model.team.Members;
import dev.tenon.core.operations.signing.OrderStanding;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.Caller;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Policy;
import dev.tenon.format.catalog.Signers;
import dev.tenon.format.signing.SigningKey;
import dev.tenon.format.trust.Decision;
import dev.tenon.format.trust.Manifest;
import dev.tenon.format.trust.Veto;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Signs, rejects and withdraws. What stops a release is written to its receiver first and taken from there last, so
 * that a command which is cut short errs towards no release.
 */
public final class Deciding {
    private final Workspace workspace;
    private final ChangeOrder order;
    private final String why;
    private final String designer;

    public Deciding(Workspace workspace, ChangeOrder order, String why) {
        this.workspace = workspace;
        this.order = order;
        this.why = why;
        designer = workspace.caller().designer();
    }

    static Decision signed(
            Workspace workspace, Catalog receiver, Manifest manifest, Manifest.Stance stance, String why) {
        Caller caller = workspace.caller();
        SigningKey.Made made = new SigningKey(caller, workspace.root())
                .sign(
                        manifest.bytes(stance),
                        Manifest.NAMESPACE,
                        Signers.of(receiver).named(caller.designer()).keys(),
                        receiver.name());
        return new Decision(
                caller.designer(), stance, made.signature(), caller.now().toString(), why);
    }

    /** What is signed is worked out again from the versions, so it is what 'change show' describes. */
    public void decide(Manifest.Stance stance) {
        Catalog receiver = receiver();
        OrderStanding standing = OrderReview.standing(workspace, order);
        if (standing.tally().isEmpty()) {
            throw closed(standing);
        }
        if (order.proposal().isBy(designer)) {
            throw TenonException.refused(
                    "own_change",
                    "you opened " + order + ", and an author's own signature does not count",
                    "Ask a colleague to sign. To take it back, run 'tenon change withdraw "
                            + order.typed(workspace.databases()) + "'.");
        }
        Members.of(workspace.databases().catalog(order.project())).requireMember(designer);
        Decision decision = signed(workspace, receiver, order.manifest(), stance, why);
        if (stance == Manifest.Stance.REJECT) {
            veto(true);
        }
        record(
                stance == Manifest.Stance.REJECT ? "reject" : "sign",
                project -> order.decide(project, designer, Optional.of(decision)));
        if (stance == Manifest.Stance.APPROVE && hasVeto(receiver)) {
            write(order.receiver(), "sign", catalog -> Veto.lift(catalog, order.id(), designer));
        }
        if (stance == Manifest.Stance.APPROVE
                && !Policy.of(receiver).orElseThrow().asks(Signers.of(receiver).named(designer))) {
            workspace
                    .reporter()
                    .warn("your signature is recorded, but you have no role that the policy of " + receiver.name()
                            + " asks for");
        }
    }

    /** The author withdraws the order, and a signer their own decision. Anyone may clear a void order away. Returns whether it was the order. */
    public boolean withdraw() {
        Databases databases = workspace.databases();
        Catalog receiver = receiver();
        OrderStanding standing = OrderReview.standing(workspace, order);
        if (standing.stage() == OrderStanding.Stage.RELEASED) {
            throw closed(standing);
        }
        if (order.proposal().isBy(designer) || standing.tally().isEmpty()) {
            withdrawOrder();
            return true;
        }
        if (!hasVeto(receiver) && order.decisions(databases).stream().noneMatch(decision -> decision.isBy(designer))) {
            throw TenonException.refused(
                    "not_the_author",
                    "only " + order.author() + " can withdraw " + order
                            + ", and you have no decision on it to take back",
                    "To stop it, run 'tenon change reject " + order.typed(databases) + " -m REASON'.");
        }
        veto(false);
        record("withdraw", project -> order.decide(project, designer, Optional.empty()));
        return false;
    }

    void withdrawOrder() {
        if (order.isWithdrawn(
                workspace.databases().only(List.of(workspace.databases().catalog(order.project()))))) {
            return;
        }
        Catalog receiver = receiver();
        if (order.proposal().isBy(designer)
                && Policy.of(receiver).isPresent()
                && !Signers.of(receiver).named(designer).keys().isEmpty()) {
            veto(false);
        }
        write(order.project(), "withdraw", project -> order.withdraw(project, workspace.caller(), why));
    }

    private boolean hasVeto(Catalog receiver) {
        return Veto.on(receiver, order.id()).stream().anyMatch(veto -> Names.same(veto.designer(), designer));
    }

    private void veto(boolean isRejection) {
        try {
            write(
                    order.receiver(),
                    isRejection ? "reject" : "withdraw",
                    catalog -> new Veto(designer, isRejection).store(catalog, order.id()));
        } catch (TenonException e) {
            if (!Set.of("unauthorized", "push_rejected").contains(e.code())
                    || order.receiver().equals(order.project())) {
                throw e;
            }
            workspace
                    .reporter()
                    .warn("this is recorded in " + order.project()
                            + " only, where 'tenon release' sees it and a guard does not: " + e.getMessage());
        }
    }

    private void record(String action, Consumer<Catalog> change) {
        write(order.project(), action, project -> {
            if (order.isWithdrawn(workspace.databases().with(project))) {
                throw closed(OrderStanding.of(workspace.databases().with(project), order, workspace.caller()));
            }
            change.accept(project);
        });
    }

    private void write(String database, String action, Consumer<Catalog> change) {
        workspace.publish(database, "change", why, (databases, transaction) -> {
            if (order.isReleased(databases)) {
                throw closed(OrderStanding.of(databases, order, workspace.caller()));
            }
            change.accept(transaction.catalog());
            transaction.describe("change " + action + " " + order.number() + " for " + order.release());
            return order;
        });
    }

    private Catalog receiver() {
        return OrderReview.receiver(workspace.databases(), order);
    }

    private TenonException closed(OrderStanding standing) {
        return TenonException.refused(
                "order_closed",
                order + " " + standing.summary(),
                standing.stage() == OrderStanding.Stage.RELEASED
                        ? "A release cannot be taken back; 'tenon retire' marks it obsolete."
                        : "Its author can propose it again with 'tenon change open'.");
    }
}
