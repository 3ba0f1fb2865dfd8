package dev.tenon.core.operations.changes;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.binding.Label;
import dev.tenon.core.model.team.ChangeOrder;
import dev.tenon.core.operations.exchange.Rehearsal;
import dev.tenon.core.operations.signing.OrderStanding;
import dev.tenon.core.operations.signing.Quantities;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.checkin.Objection;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.trust.Manifest;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * All that someone who is asked to sign should see.
 *
 * @param since the release that it is compared with; absent for a first one
 * @param products the other products that use a changed part, each with those parts
 * @param findings what the release checks would refuse
 * @param earlierRejections those that stood when earlier orders for the same release ended
 */
public record OrderReview(
        OrderStanding standing,
        Optional<String> since,
        ReleaseDiff difference,
        SortedMap<String, SortedSet<String>> products,
        List<Objection> findings,
        List<String> earlierRejections) {
    /** {@code project} is null where the number is enough. */
    public static ChangeOrder find(Databases databases, int number, @Nullable String project) {
        List<ChangeOrder> found = (project == null ? databases.sharedNames() : List.of(project))
                .stream()
                        .flatMap(name -> ChangeOrder.of(databases.catalog(name), number).stream())
                        .toList();
        if (found.isEmpty()) {
            throw TenonException.refused(
                    "not_found", "there is no change order " + number, "'tenon change list' shows them.");
        }
        if (found.size() > 1) {
            throw TenonException.refused(
                    "several_databases",
                    "several projects have a change order " + number + ": "
                            + Phrases.some(
                                    found.stream().map(ChangeOrder::project).toList()),
                    "Name one, as in --in " + found.get(0).project() + ".");
        }
        return found.get(0);
    }

    static Catalog receiver(Databases databases, ChangeOrder order) {
        return order.receiverIn(databases)
                .orElseThrow(() -> TenonException.refused(
                        "unknown_database",
                        order + " is for a database " + order.receiver() + " that this workspace does not know",
                        "Add it with 'tenon remote add LOCATION'; " + order.author() + " can tell you where it is."));
    }

    public static Version frozen(Databases databases, ChangeOrder order) {
        return databases
                .evenIfDeleted(order.version())
                .orElseThrow(() -> TenonException.database(
                        "not_fetched",
                        order + " is about " + order.version() + ", which is not here",
                        "Run 'tenon sync'."));
    }

    /** Also finds an order void whose release would no longer be the bytes that it names. */
    public static OrderStanding standing(Workspace workspace, ChangeOrder order) {
        OrderStanding standing = OrderStanding.of(workspace.databases(), order, workspace.caller());
        return standing.tally().isEmpty()
                ? standing
                : judged(standing, Rehearsal.of(workspace, frozen(workspace.databases(), order), order.receiver()));
    }

    private static OrderStanding judged(OrderStanding standing, Rehearsal rehearsal) {
        ChangeOrder order = standing.order();
        boolean holds = order.manifest().covers(rehearsal.contents())
                && order.manifest().object().equals(rehearsal.release().name())
                && order.quantities().equals(Quantities.of(rehearsal.binder(), rehearsal.release()));
        return holds || standing.tally().isEmpty()
                ? standing
                : standing.voided("releasing " + order.version()
                        + " would not give what it names, as when another release has taken a part's number in "
                        + order.receiver());
    }

    public static OrderReview of(Workspace workspace, ChangeOrder order) {
        Databases databases = workspace.databases();
        Catalog receiver = receiver(databases, order);
        OrderStanding standing = OrderStanding.of(databases, order, workspace.caller());
        Rehearsal rehearsal = own(databases, order)
                .map(label -> new Rehearsal(
                        databases, databases.evenIfDeleted(label.version()).orElseThrow(), List.of()))
                .orElseGet(() -> Rehearsal.of(workspace, frozen(databases, order), receiver.name()));
        Optional<Version> before = lastRelease(databases, order);
        ReleaseDiff difference = ReleaseDiff.between(workspace, before, rehearsal);
        return new OrderReview(
                judged(standing, rehearsal),
                lastLabel(databases, order)
                        .map(label -> order.manifest().object() + "@" + label.text())
                        .or(() -> before.map(Version::toString)),
                difference,
                OtherProducts.using(databases, order.manifest().object(), difference.changedObjects()),
                rehearsal.findings(),
                earlierRejections(databases, order));
    }

    private static List<String> earlierRejections(Databases databases, ChangeOrder order) {
        return ChangeOrder.all(databases).stream()
                .filter(other -> other.project().equals(order.project())
                        && other.number() < order.number()
                        && Names.same(other.release(), order.release()))
                .flatMap(other -> other.decisions(databases).stream()
                        .filter(decision -> decision.stance() == Manifest.Stance.REJECT)
                        .map(decision -> decision.designer() + " rejected " + other
                                + (decision.why().isEmpty() ? "" : ": " + decision.why())))
                .toList();
    }

    private static Optional<Label> own(Databases databases, ChangeOrder order) {
        return Label.of(receiver(databases, order), order.manifest().object()).stream()
                .filter(label -> Names.same(label.text(), order.label()) && order.isReleased(databases))
                .findFirst();
    }

    private static Optional<Label> lastLabel(Databases databases, ChangeOrder order) {
        Optional<Label> own = own(databases, order);
        return Label.of(receiver(databases, order), order.manifest().object()).stream()
                .takeWhile(label -> !own.equals(Optional.of(label)))
                .reduce((older, newer) -> newer);
    }

    /** The release before this order's. Public may hold one that was checked in with no label. */
    public static Optional<Version> lastRelease(Databases databases, ChangeOrder order) {
        int limit = own(databases, order).map(label -> label.version().number()).orElse(Integer.MAX_VALUE);
        return lastLabel(databases, order)
                .flatMap(label -> databases.evenIfDeleted(label.version()))
                .or(() -> Defaults.newest(
                        receiver(databases, order),
                        order.manifest().object(),
                        version -> version.id().isPublic() && version.number() < limit));
    }
}
