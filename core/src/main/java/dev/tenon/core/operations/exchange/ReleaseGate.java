package dev.tenon.core.operations.exchange;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.notification.Approvals;
import dev.tenon.core.model.notification.Flag;
import dev.tenon.core.model.structure.ConfigurationFlags;
import dev.tenon.core.model.structure.Drift;
import dev.tenon.core.workspace.Rule;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.core.workspace.checkin.Objection;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** What a configuration must satisfy to become public. It judges the state that the checkin would produce. */
final class ReleaseGate {
    private static final int SHOWN = 10;

    private ReleaseGate() {}

    static List<Objection> objections(Delivery delivery, List<Rule> rules) {
        List<Objection> objections = new ArrayList<>();
        if (!delivery.request().approve()) {
            for (Delivery.Copy copy : delivery.copies()) {
                Approvals.flags(delivery.binder(), copy.source())
                        .forEach(flag -> objections.add(Objection.inconsistent(flag)));
            }
            objections.addAll(changesInReleases(delivery));
        }
        objections.addAll(otherDefaults(delivery));
        rules.forEach(rule -> objections.addAll(rule.objections(delivery)));
        return objections;
    }

    static void check(Delivery delivery, List<Rule> rules) {
        List<Objection> objections = objections(delivery, rules);
        if (!objections.isEmpty()) {
            String listed = objections.stream()
                    .limit(SHOWN)
                    .map(objection -> "\n  " + objection.reason())
                    .collect(Collectors.joining());
            throw TenonException.refused(
                    objections.get(0).code(),
                    "the release is refused"
                            + (objections.get(0).code().equals("inconsistent")
                                    ? ", because changes in its parts have not been approved:"
                                    : ":")
                            + listed
                            + (objections.size() > SHOWN ? "\n  and " + (objections.size() - SHOWN) + " more" : ""),
                    objections.stream().map(Objection::hint).distinct().limit(3).collect(Collectors.joining(" ")));
        }
    }

    /** A released subassembly may have come to hold parts that it was not released with. */
    private static List<Objection> changesInReleases(Delivery delivery) {
        Databases databases = delivery.databases();
        List<Binder> earlier = delivery.roots().stream()
                .flatMap(root -> databases.parent(root.copy()).stream())
                .map(release -> Binder.asBuilt(databases, release))
                .toList();
        List<Objection> objections = new ArrayList<>();
        for (Flag flag : new ConfigurationFlags(
                        delivery.binder(),
                        delivery.roots().stream().map(Delivery.Copy::source).toList())
                .changesInReleases()) {
            Version holder = databases.version(flag.version()).orElseThrow();
            Optional<VersionId> now =
                    delivery.binder().resolve(holder, flag.reference()).map(Version::id);
            // What this product's last release accepted need not be approved again.
            if (earlier.stream()
                    .noneMatch(release -> release.resolve(holder, flag.reference())
                            .map(Version::id)
                            .equals(now))) {
                objections.add(
                        new Objection(
                                "inconsistent",
                                flag.toString(),
                                holder
                                        + " was released with other parts. Add --approve to accept the change, or release a version of it that names its parts by number."));
            }
        }
        return objections;
    }

    /** A reference without a number follows public's default, which need not be the version that is being released. */
    private static List<Objection> otherDefaults(Delivery delivery) {
        Binder today = delivery.afterwards();
        boolean accepted = delivery.request().approve() || delivery.request().asBuilt();
        List<Objection> objections = new ArrayList<>();
        for (Delivery.Copy root : delivery.roots()) {
            List<Drift> drifts = root.isNew() ? Drift.in(today, root.copy()) : List.of();
            if (!drifts.isEmpty()) {
                objections.add(
                        new Objection(
                                "inconsistent",
                                root.copy() + " follows public's defaults, so from the start it has "
                                        + Phrases.some(drifts) + " unless it is read with --as-built",
                                "Run 'tenon update' and review the newer parts, or name the parts by number, or add --approve to accept both."));
            }
        }
        if (!accepted || objections.isEmpty()) {
            return objections;
        }
        objections.forEach(objection -> delivery.warnings().add(objection.reason()));
        delivery.newCopies().stream()
                .map(Delivery.Copy::copy)
                .filter(copy -> !copy.bindings().isEmpty())
                .forEach(copy -> ConfigurationFlags.accept(today, copy));
        return List.of();
    }
}
