package dev.tenon.core.operations.signing;

import dev.tenon.core.workspace.Rule;
import dev.tenon.core.workspace.checkin.CheckinRequest;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Layout;

/** Under a policy, a checkin to public is a release like any other. */
public final class PolicyRule implements Rule {
    @Override
    public void checkingIn(Delivery delivery) {
        Catalog target = delivery.transaction().catalog();
        if (delivery.request().purpose() == CheckinRequest.Purpose.CHECKIN
                && target.info().isPublic()
                && target.tree().exists(Layout.POLICY)
                && !delivery.newCopies().isEmpty()) {
            new Clearance(delivery).forCheckin();
        }
    }
}
