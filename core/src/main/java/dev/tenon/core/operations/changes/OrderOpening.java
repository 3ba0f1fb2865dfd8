package dev.tenon.core.operations.changes;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Label;
import dev.tenon.core.model.team.ChangeOrder;
import dev.tenon.core.operations.daily.Release;
import dev.tenon.core.operations.exchange.Rehearsal;
import dev.tenon.core.operations.signing.Clearance;
import dev.tenon.core.operations.signing.OrderStanding;
import dev.tenon.core.operations.signing.Quantities;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.Caller;
import dev.tenon.format.Hashes;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Policy;
import dev.tenon.format.catalog.Signer;
import dev.tenon.format.catalog.Signers;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.trust.Decision;
import dev.tenon.format.trust.Manifest;
import dev.tenon.format.trust.ReleaseContents;
import java.util.List;

/** Freezes what a release would hold, and proposes it to those who must agree. */
public final class OrderOpening {
    private final Workspace workspace;
    private final Release.Request request;
    private final Caller caller;

    public OrderOpening(Workspace workspace, Release.Request request) {
        this.workspace = workspace;
        this.request = request;
        caller = workspace.caller();
    }

    /** Doing it again gives the same order. After a change, the author's new order takes the place of the old one. */
    public ChangeOrder run() {
        workspace.requireNoBatch("a change order");
        return workspace.locked(() -> {
            Release release = new Release(workspace, request);
            String project = release.project();
            String receiver = release.target();
            workspace.remotes().fetch().require(receiver);
            requirePossible(workspace.databases(), receiver, release.named().name());
            Version frozen = release.freeze();
            Rehearsal rehearsal = Rehearsal.of(workspace, frozen, receiver);
            rehearsal
                    .findings()
                    .forEach(finding ->
                            workspace.reporter().warn("the release checks would refuse this: " + finding.reason()));
            return propose(project, frozen, rehearsal);
        });
    }

    private void requirePossible(Databases databases, String receiver, String object) {
        if (Policy.of(databases.catalog(receiver)).isEmpty()) {
            throw TenonException.refused(
                    "no_policy",
                    receiver + " has no policy, so nobody has to sign a release",
                    "Run 'tenon release' at once, or have an administrator set one with 'tenon policy " + receiver
                            + " --require any=1'.");
        }
        databases.sharedNames().stream()
                .flatMap(database -> Label.of(databases.catalog(database), object).stream())
                .filter(label -> Names.same(label.text(), request.label()))
                .findFirst()
                .ifPresent(label -> {
                    throw TenonException.refused(
                            "label_taken",
                            label.text() + " is " + label.version() + " since " + label.designer()
                                    + " released it, and a label never moves",
                            "Choose another label.");
                });
    }

    private ChangeOrder propose(String project, Version frozen, Rehearsal rehearsal) {
        Catalog receiver = workspace.databases().catalog(rehearsal.release().database());
        ReleaseContents contents = rehearsal.contents();
        String quantities = Quantities.of(rehearsal.binder(), rehearsal.release());
        List<ChangeOrder> earlier = rivals(workspace.databases(), receiver, frozen);
        for (ChangeOrder order : earlier) {
            OrderStanding standing = OrderReview.standing(workspace, order);
            if (standing.stage() != OrderStanding.Stage.VOID
                    && order.manifest().covers(contents)
                    && order.quantities().equals(quantities)) {
                workspace.reporter().note(order + " is for just this already");
                return order;
            }
            if (standing.stage() != OrderStanding.Stage.VOID
                    && !order.proposal().isBy(caller.designer())) {
                throw taken(order);
            }
        }
        Signers signers = Signers.of(receiver);
        Manifest manifest =
                Manifest.of(receiver, contents, request.label(), Hashes.randomId(), caller.designer(), quantities);
        Decision proposal = Deciding.signed(workspace, receiver, manifest, Manifest.Stance.PROPOSE, request.why());
        List<String> asked = signers.withKeys().stream()
                .filter(Policy.of(receiver).orElseThrow()::asks)
                .map(Signer::designer)
                .filter(name -> !proposal.isBy(name))
                .toList();
        for (ChangeOrder order : earlier) {
            new Deciding(workspace, order, "replaced by a new change order").withdrawOrder();
            workspace.reporter().note(order + " is withdrawn, and its signatures do not carry over");
        }
        return workspace.publish(project, "change", request.why(), (databases, transaction) -> {
            rivals(databases, receiver, frozen).stream().findFirst().ifPresent(order -> {
                throw taken(order);
            });
            ChangeOrder order = new ChangeOrder(
                    project,
                    ChangeOrder.newestNumber(transaction.catalog()) + 1,
                    frozen.id(),
                    receiver.name(),
                    manifest,
                    quantities,
                    proposal,
                    asked);
            order.store(transaction.catalog());
            transaction.describe("change open " + order.number() + " for " + order.release());
            return order;
        });
    }

    private List<ChangeOrder> rivals(Databases databases, Catalog receiver, Version frozen) {
        return Clearance.open(databases, receiver, frozen.name()).stream()
                .filter(order -> Names.same(order.label(), request.label()))
                .toList();
    }

    private TenonException taken(ChangeOrder order) {
        return TenonException.refused(
                "order_exists",
                order.author() + " has opened " + order + " for " + order.release() + " already",
                "Choose another label, or ask " + order.author() + " to run 'tenon change withdraw "
                        + order.typed(workspace.databases()) + "'.");
    }
}
