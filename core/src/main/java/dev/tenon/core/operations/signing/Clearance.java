package dev.tenon.core.operations.signing;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Label;
import dev.tenon.core.model.team.ChangeOrder;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.trust.ReleaseContents;
import dev.tenon.format.trust.SignedRelease;
import dev.tenon.format.trust.Tally;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the change order that allows a release under a policy, and puts its signatures into the same commit. */
public final class Clearance {
    private final Delivery delivery;
    private final Catalog target;

    /** As they were before the release. The receiver's own state is newer in the transaction. */
    private final Databases before;

    public Clearance(Delivery delivery) {
        this.delivery = delivery;
        target = delivery.transaction().catalog();
        before = delivery.databases().with(target.scratchCopy());
    }

    /** The open orders for an object, oldest first. */
    public static List<ChangeOrder> open(Databases databases, Catalog receiver, String object) {
        return ChangeOrder.all(databases).stream()
                .filter(order -> order.isFor(receiver, object) && order.isOpen(databases))
                .toList();
    }

    public void forLabel(Version release, String label) {
        List<ChangeOrder> orders = open(before, target, release.name()).stream()
                .filter(order -> Names.same(order.label(), label))
                .toList();
        if (orders.isEmpty()) {
            throw needsOrder(release.name() + "@" + label + " has no open change order", release.name(), label);
        }
        ReleaseContents contents = ReleaseContents.of(target, release);
        List<ChangeOrder> fitting = orders.stream()
                .filter(order -> order.manifest().covers(contents))
                .toList();
        if (attach(fitting, release).isEmpty()) {
            throw changed(orders.get(orders.size() - 1));
        }
    }

    /** A clone knows only the project, and would put an unsigned baseline where the team expects a signed release. */
    public void requireNoOtherReceiver() {
        ChangeOrder.all(before).stream()
                .filter(order -> order.project().equals(target.name()))
                .reduce((older, newer) -> newer)
                .filter(order -> order.receiverIn(before).isEmpty())
                .ifPresent(order -> {
                    throw TenonException.refused(
                            "not_approved",
                            "the releases of " + target.name() + " are signed and go to " + order.receiver()
                                    + ", which this workspace does not know",
                            "Nothing was released. Add it with 'tenon remote add LOCATION'; " + order.author()
                                    + " can tell you where it is.");
                });
    }

    /** A checkin has no label, so it takes that of the order which it fits. */
    public void forCheckin() {
        List<Delivery.Copy> roots = delivery.roots();
        for (Delivery.Copy root : roots) {
            Version release =
                    target.version(root.copy().name(), root.copy().number()).orElseThrow();
            ReleaseContents contents = ReleaseContents.of(target, release);
            Set<VersionId> members =
                    contents.members().stream().map(Version::id).collect(Collectors.toSet());
            if (delivery.newCopies().stream()
                    .allMatch(copy -> members.contains(copy.copy().id()))) {
                Optional<ChangeOrder> order = attach(
                        open(before, target, release.name()).stream()
                                .filter(open -> open.manifest().covers(contents))
                                .toList(),
                        release);
                if (order.isPresent()) {
                    new Label(
                                    order.get().label(),
                                    release.id(),
                                    delivery.caller().designer(),
                                    delivery.caller().now().toString())
                            .store(target);
                    delivery.transaction()
                            .afterwards(() -> delivery.caller()
                                    .reporter()
                                    .note("this is " + order.get().release() + ", by " + order.get()));
                    return;
                }
            }
        }
        throw needsOrder(
                "no open change order is for exactly this",
                roots.size() == 1 ? roots.get(0).copy().name() : "NAME",
                "LABEL");
    }

    /** Empty if there is no order to choose from. Refuses if none of them is approved. */
    private Optional<ChangeOrder> attach(List<ChangeOrder> orders, Version release) {
        List<OrderStanding> standings = orders.stream()
                .map(order -> OrderStanding.of(before, order, delivery.caller()))
                .toList();
        for (OrderStanding standing : standings) {
            if (standing.stage() == OrderStanding.Stage.APPROVED) {
                ChangeOrder order = standing.order();
                SignedRelease record = new SignedRelease(
                        order.label(),
                        order.id(),
                        order.proposal(),
                        order.quantities(),
                        standing.tally().orElseThrow().counted().stream()
                                .map(Tally.Counted::decision)
                                .toList());
                if (!record.manifest(target, ReleaseContents.of(target, release))
                        .equals(order.manifest())) {
                    throw changed(order);
                }
                record.store(target, release.name());
                return Optional.of(order);
            }
        }
        if (!standings.isEmpty()) {
            OrderStanding last = standings.get(standings.size() - 1);
            throw TenonException.refused(
                    last.stage() == OrderStanding.Stage.REJECTED ? "rejected" : "not_approved",
                    "the release is refused: " + last.order() + " " + last.summary(),
                    "Nothing was released. See 'tenon change show "
                            + last.order().typed(before) + "'.");
        }
        return Optional.empty();
    }

    private TenonException changed(ChangeOrder order) {
        return TenonException.refused(
                "changed_since_signing",
                "the release is refused: it is not what " + order + " froze, so no signature fits it",
                "Nothing was released. Propose it as it is now with 'tenon change open "
                        + Phrases.typed(order.manifest().object()) + " " + order.label()
                        + "', or release what was frozen with 'tenon release " + Phrases.typed(order.version()) + " "
                        + order.label() + "'.");
    }

    private TenonException needsOrder(String problem, String object, String label) {
        return TenonException.refused(
                "not_approved",
                target.name() + " takes only approved releases, and " + problem,
                "Nothing was released. Run 'tenon change open " + Phrases.typed(object) + " " + label
                        + " -m REASON', and have it signed.");
    }
}
