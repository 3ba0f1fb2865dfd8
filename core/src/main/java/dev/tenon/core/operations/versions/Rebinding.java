package dev.tenon.core.operations.versions;

import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Deviations;
import dev.tenon.core.model.notification.Approvals;
import dev.tenon.core.model.notification.Approvals.Approval;
import dev.tenon.core.model.revisions.Revisions;
import dev.tenon.format.catalog.Binding;
import dev.tenon.format.catalog.Version;
import java.util.LinkedHashMap;
import java.util.Map;

/** Brings a transient version's bindings, and so its provisional revision, up to date. It approves nothing. */
public final class Rebinding {
    private Rebinding() {}

    /** Refresh components before their users, since a revision depends on theirs. */
    public static Version refresh(Binder binder, Deviations deviations, Version version) {
        Databases databases = binder.databases();
        Map<String, Approval> approvals = Approvals.of(databases, version);
        Map<String, Binding> bindings = new LinkedHashMap<>(version.bindings());
        bindings.replaceAll((reference, was) -> binder.resolve(version, reference)
                .map(Binding::to)
                .filter(now -> !now.place().equals(was.place()))
                .orElse(was));
        Version origin = databases.origin(version).orElse(null);
        Version refreshed = Revisions.assign(databases, deviations.recordIn(version.withBindings(bindings)), origin);
        Approvals.store(databases.own(), refreshed, approvals);
        return refreshed;
    }
}
