package dev.tenon.core.operations.exchange;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.core.workspace.Rule;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.checkin.CheckinRequest;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.core.workspace.checkin.Objection;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.trust.ReleaseContents;
import java.util.ArrayList;
import java.util.List;

/**
 * The release of a shared version as built, made in memory and dropped. A release spells references anew, so only this
 * shows the very bytes that it would store.
 *
 * @param databases with the receiver as it would be
 * @param release what would stand there for the version
 * @param findings what the release checks would refuse
 */
public record Rehearsal(Databases databases, Version release, List<Objection> findings) {
    public static Rehearsal of(Workspace workspace, Version version, String receiver) {
        Databases before = workspace.databases();
        Catalog scratch = before.catalog(receiver).scratchCopy();
        CheckinRequest request = new CheckinRequest(
                Reference.to(version.id()), receiver, 0, true, false, false, true, "", CheckinRequest.Purpose.RELEASE);
        Delivery delivery = new Delivery(
                request,
                workspace.caller(),
                Configuration.of(Binder.asBuilt(before, version), version),
                before.with(scratch),
                new Transaction(scratch, request.command(), ""),
                new ArrayList<>(),
                new ArrayList<>());
        Placement placement = new Placement(delivery, version.id());
        placement.run();
        if (!scratch.info().isPublic()) {

            standForThemselves(delivery);
        }
        return new Rehearsal(delivery.databases(), placement.placeOf(version), findings(delivery, workspace.rules()));
    }

    /** The gate judges copies, and what was in the project already has none. */
    public static void standForThemselves(Delivery delivery) {
        delivery.configuration().bottomUp().stream()
                .filter(member -> member.database().equals(delivery.request().target())
                        && delivery.configuration().path(member).size() > 1)
                .forEach(member -> delivery.copies().add(new Delivery.Copy(member, member, false)));
    }

    private static List<Objection> findings(Delivery delivery, List<Rule> rules) {
        try {
            rules.forEach(rule -> rule.checkingIn(delivery));
            return delivery.copies().isEmpty() ? List.of() : ReleaseGate.objections(delivery, rules);
        } catch (TenonException refusal) {
            if (refusal.kind() == TenonException.Kind.DATABASE) {
                throw refusal;
            }
            return List.of(new Objection(refusal.code(), refusal.getMessage(), refusal.hint()));
        }
    }

    public ReleaseContents contents() {
        return ReleaseContents.of(databases.catalog(release.database()), release);
    }

    public Binder binder() {
        return Binder.asBuilt(databases, release);
    }
}
