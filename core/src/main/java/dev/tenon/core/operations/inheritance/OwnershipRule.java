package dev.tenon.core.operations.inheritance;

import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.structure.Ownership;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.Rule;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Keeps every owned object to one owner. */
final class OwnershipRule {
    private OwnershipRule() {}

    /**
     * Only a new claim is refused. One that a colleague's has overtaken, or that comes down with their work, must not stand
     * in the way of a pull or of other work; the checkin refuses it.
     */
    static void saved(Change change, Binder binder, List<Rule.Saved> versions) {
        Ownership ownership = new Ownership(binder);
        Databases committed = change.workspace().databases();
        Ownership earlier = new Ownership(Binder.in(committed, binder.context()));
        for (Version version :
                withGoverned(ownership, versions.stream().map(Rule.Saved::after).toList())) {
            ownership.requireNoCircle(version);
            for (Ownership.Dispute dispute : ownership.disputes(version)) {
                boolean isOld = earlier.ownersOf(dispute.claim().name()).stream()
                        .anyMatch(owner ->
                                Names.same(owner.name(), version.name()) && earlier.isCurrent(owner, owner.database()));
                if (!isOld) {
                    throw dispute.refusal();
                }
                change.transaction()
                        .afterwards(() -> change.workspace()
                                .reporter()
                                .warn(version.name() + " and " + dispute.owner() + " both own "
                                        + dispute.claim().name()
                                        + "; take it out of one of them before you share yours"));
            }
        }
    }

    /** A copy that the same push has merged into a further version no longer speaks for its object. */
    static void checkingIn(Delivery delivery) {
        Ownership ownership = new Ownership(delivery.afterwards());
        for (Version copy : withGoverned(
                ownership,
                delivery.newCopies().stream().map(Delivery.Copy::copy).toList())) {
            if (!ownership.claimsOf(copy).isEmpty() && ownership.isCurrent(copy, copy.database())) {
                ownership.requireNoCircle(copy);
                ownership.disputes(copy).stream().findFirst().ifPresent(dispute -> {
                    throw dispute.refusal();
                });
            }
        }
    }

    private static Collection<Version> withGoverned(Ownership ownership, List<Version> versions) {
        Map<VersionId, Version> all = new LinkedHashMap<>();
        versions.forEach(version -> all.put(version.id(), version));
        versions.forEach(version -> ownership.governedBy(version).forEach(user -> all.putIfAbsent(user.id(), user)));
        return all.values();
    }
}
