package dev.tenon.core.operations.notification;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.notification.Approvals;
import dev.tenon.core.model.notification.Flags;
import dev.tenon.core.model.notification.Interdependencies;
import dev.tenon.core.model.notification.Subscriptions;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Makes versions reference consistent. */
public final class Approving {
    private final Workspace workspace;

    public Approving(Workspace workspace) {
        this.workspace = workspace;
    }

    /** One operation for each database that the versions are in. */
    public void approve(List<Version> versions, String why) {
        Binder binder = workspace.binder();
        versions.stream()
                .filter(version -> version.id().isPublic()
                        && Flags.approvable(binder, version).isEmpty())
                .findFirst()
                .ifPresent(released -> {
                    throw TenonException.refused(
                            "released",
                            released + " is released, and a released version never changes",
                            "Check it out, approve the copy, and release that.");
                });
        Map<String, List<Version>> byDatabase =
                versions.stream().collect(Collectors.groupingBy(Version::database, TreeMap::new, Collectors.toList()));
        byDatabase.forEach((database, group) -> workspace.write(database, "approve", why, (databases, transaction) -> {
            transaction.describe("approve " + Phrases.some(group));
            return approve(databases, group);
        }));
    }

    /** Within an operation on the one database that all the versions are in. */
    public static List<Version> approve(Databases databases, List<Version> versions) {
        // A context may choose private versions, which a shared version must never be stored pointing to.
        boolean shared = versions.stream().anyMatch(version -> !version.id().isPrivate());
        Binder binder = shared ? Binder.in(databases, Context.NONE) : Binder.current(databases);
        for (Version asked : versions) {
            Version version = binder.find(Reference.to(asked.id()));
            Interdependencies.acknowledge(databases, version);
            if (!version.id().isPublic() && !Approvals.flags(binder, version).isEmpty()) {
                Approvals.approve(binder, version);
                Subscriptions.follow(databases, version, version);
            }
        }
        return versions;
    }
}
