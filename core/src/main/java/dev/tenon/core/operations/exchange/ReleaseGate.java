package dev.tenon.core.operations.exchange;

import dev.tenon.core.model.notification.Approvals;
import dev.tenon.core.workspace.Rule;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.core.workspace.checkin.Objection;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** What a configuration must satisfy to become public. Versions that are released already have passed it. */
final class ReleaseGate {
    private static final int SHOWN = 10;

    private ReleaseGate() {}

    static void check(Delivery delivery, List<Rule> rules) {
        List<Objection> objections = new ArrayList<>();
        if (!delivery.request().approve()) {
            for (Delivery.Copy copy : delivery.copies()) {
                Approvals.flags(delivery.binder(), copy.source())
                        .forEach(flag -> objections.add(Objection.inconsistent(flag)));
            }
        }
        rules.forEach(rule -> objections.addAll(rule.objections(delivery)));
        if (!objections.isEmpty()) {
            String listed = objections.stream()
                    .limit(SHOWN)
                    .map(objection -> "\n  " + objection.reason())
                    .collect(Collectors.joining());
            throw TenonException.refused(
                    objections.get(0).code(),
                    "the release is refused"
                            + (objections.get(0).code().equals("inconsistent")
                                    ? ", because the configuration is reference inconsistent:"
                                    : ":")
                            + listed
                            + (objections.size() > SHOWN ? "\n  and " + (objections.size() - SHOWN) + " more" : ""),
                    objections.stream().map(Objection::hint).distinct().limit(3).collect(Collectors.joining(" ")));
        }
    }
}
