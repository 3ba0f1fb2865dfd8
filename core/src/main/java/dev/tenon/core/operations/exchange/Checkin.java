package dev.tenon.core.operations.exchange;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.BuildRecord;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.DescentNote;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.notification.Approvals;
import dev.tenon.core.model.notification.Flags;
import dev.tenon.core.model.structure.Arrangement;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.core.model.team.Members;
import dev.tenon.core.operations.notification.Approving;
import dev.tenon.core.operations.notification.Inbox;
import dev.tenon.core.operations.signing.Clearance;
import dev.tenon.core.operations.status.StalePin;
import dev.tenon.core.operations.versions.Promotion;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.checkin.CheckinRequest;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.core.workspace.checkin.Delivery.Copy;
import dev.tenon.core.workspace.opening.Edits;
import dev.tenon.core.workspace.opening.Opening;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Copies a whole configuration to a higher database in one step. */
public final class Checkin {
    /**
     * What a checkin did, or would do.
     *
     * @param named what stands in the target for the version named, new or not
     */
    public record Result(Optional<Version> named, List<Version> added) {}

    /** What a command adds to the checkin that it is built on. All but {@link #settled} may run again after a lost race. */
    public interface Extension {
        /** What to send where the request names no version. */
        default List<Version> roots(Databases before) {
            return new OpenVersions(before)
                    .all().stream().filter(open -> open.id().isPrivate()).toList();
        }

        /** Once the copies have their places, and before the rules have their say. */
        default void placed(Delivery delivery, Optional<Version> named) {}

        /** In the private operation that follows a checkin which has landed. */
        default void settled(Change change) {}
    }

    private record Attempt(Delivery delivery, Optional<Version> named) {}

    private final Workspace workspace;
    private final CheckinRequest request;
    private final Extension extension;

    public Checkin(Workspace workspace, CheckinRequest request) {
        this(workspace, request, new Extension() {});
    }

    public Checkin(Workspace workspace, CheckinRequest request, Extension extension) {
        this.extension = extension;
        this.workspace = workspace;
        this.request = request;
    }

    public Result run() {
        return workspace.locked(() -> {
            workspace.remotes().named(request.target());
            workspace.remotes().fetch().require(request.target());
            return runFetched();
        });
    }

    /** For a caller that holds the workspace's lock and has just fetched. */
    public Result runFetched() {
        Attempt attempt;
        if (request.dryRun()) {
            Catalog scratch = workspace.databases().catalog(request.target()).scratchCopy();
            Members.of(scratch).requireMember(workspace.caller().designer());
            attempt = attempt(workspace.databases().with(scratch), new Transaction(scratch, "checkin", request.why()));
        } else {
            attempt = workspace.publish(request.target(), request.command(), request.why(), this::attempt);
            settle(attempt.delivery());
        }
        report(attempt.delivery().warnings());
        List<Version> added = new ArrayList<>(
                attempt.delivery().newCopies().stream().map(Copy::copy).toList());
        Collections.reverse(added);
        return new Result(attempt.named(), added);
    }

    private Attempt attempt(Databases databases, Transaction transaction) {
        Databases before = workspace.databases();
        Binder binder = Binder.current(before);
        Version named = request.version() == null ? null : upward(binder.find(request.version()));
        if (named != null && request.asBuilt()) {
            named = upward(new Lineage(before).baseline(named));
            binder = Binder.asBuilt(before, named);
        }
        List<Version> roots = named != null ? List.of(named) : extension.roots(before);
        Configuration configuration = Configuration.of(binder, roots);
        if (!request.isPush()) {
            new Edits(workspace, before)
                    .requireNone(
                            configuration.bottomUp(), request.command().equals("release") ? "release" : "check in");
        }
        Delivery delivery = new Delivery(
                request,
                workspace.caller(),
                configuration,
                databases,
                transaction,
                new ArrayList<>(),
                new ArrayList<>());
        Placement placement = new Placement(delivery, named == null ? null : named.id());
        placement.run();
        Optional<Version> place = Optional.ofNullable(named).map(placement::placeOf);
        extension.placed(delivery, place);
        if (request.purpose() == CheckinRequest.Purpose.CHECKIN
                && request.isRelease()
                && transaction.catalog().tree().exists(Layout.POLICY)
                && !delivery.newCopies().isEmpty()) {
            new Clearance(delivery).forCheckin();
        }
        workspace.rules().forEach(rule -> rule.checkingIn(delivery));
        List<Version> sources = delivery.newCopies().stream().map(Copy::source).toList();
        if (request.approve()) {
            approveReused(delivery);
        }
        checkForCircles(delivery);
        // A baseline in a project may be all there already, and has passed no gate yet.
        if (request.isRelease() && (!sources.isEmpty() || !request.target().equals(DatabaseInfo.PUBLIC))) {
            ReleaseGate.check(delivery, workspace.rules());
            warnOfFolder(delivery, before);
        }
        if (!sources.isEmpty()) {
            BuildRecord.notePublic(databases, transaction);

            Opening.requireMembership(workspace, before, sources);
            warn(delivery, sources, named != null);
            if (!request.dryRun()) {
                workspace.remotes().download(sources);
            }
        }
        int more = sources.size() - (place.isPresent() ? 1 : 0);
        transaction.describe(request.command() + " "
                + place.map(copy -> copy + (more > 0 ? " and " + Phrases.count(more, "more version") : ""))
                        .orElse(Phrases.count(more, "version") + " to " + request.target()));
        return new Attempt(delivery, place);
    }

    /** A new default can close a circle through shared versions, which saw only the earlier one. */
    private static void checkForCircles(Delivery delivery) {
        List<Version> added = delivery.newCopies().stream().map(Copy::copy).toList();
        if (added.size() < delivery.configuration().bottomUp().size()
                || added.stream().anyMatch(copy -> copy.number() > 1)) {
            try {
                Configuration.asFarAsItResolves(delivery.afterwards(), added);
            } catch (TenonException circle) {
                // A project can be put right by the next checkin, and a release cannot.
                if (delivery.request().isRelease()) {
                    throw circle.at("after this checkin");
                }
                delivery.warnings().add("after this checkin: " + circle.getMessage());
            }
        }
    }

    /** A copy that was there already has its own flags, which the changes that this checkin brings would raise. */
    private static void approveReused(Delivery delivery) {
        if (!delivery.request().target().equals(DatabaseInfo.PUBLIC)) {
            Set<VersionId> brought =
                    delivery.copies().stream().map(copy -> copy.copy().id()).collect(Collectors.toSet());
            Binder binder = delivery.afterwards();
            delivery.copies().stream()
                    .filter(copy -> !copy.isNew())
                    .forEach(copy -> Approvals.approve(binder, copy.copy(), target -> brought.contains(target.id())));
        }
    }

    private static void warnOfFolder(Delivery delivery, Databases before) {
        OpenVersions open = new OpenVersions(before);
        Set<String> roots = delivery.roots().stream()
                .map(root -> Names.fold(root.source().name()))
                .collect(Collectors.toSet());
        for (Version member : delivery.configuration().bottomUp()) {
            if (!roots.contains(Names.fold(member.name()))) {
                StalePin.openInstead(open, before, member)
                        .ifPresent(other -> delivery.warnings()
                                .add("the release holds " + member + ", but the folder has " + other));
            }
        }
    }

    private Version upward(Version version) {
        boolean goesUp = version.id().isPrivate()
                || version.database().equals(request.target())
                || request.target().equals(DatabaseInfo.PUBLIC);
        if (!goesUp) {
            throw TenonException.refused(
                    "not_upward",
                    "a checkin goes upward, from private to a project to public, and " + request.target()
                            + " is not above " + version.database(),
                    "Run 'tenon checkout " + Phrases.typed(version) + "', and check the copy in.");
        }
        return version;
    }

    private void warn(Delivery delivery, List<Version> sources, boolean isOneConfiguration) {
        List<Version> sideways = sources.stream()
                .filter(source -> !source.id().isPrivate() && !source.database().equals(request.target()))
                .toList();
        if (!sideways.isEmpty() && !request.target().equals(DatabaseInfo.PUBLIC)) {
            delivery.warnings()
                    .add("one project cannot refer to another, so " + request.target() + " gets copies of "
                            + Phrases.some(sideways));
        }
        if (isOneConfiguration) {
            new Arrangement(delivery.configuration(), List.of())
                    .conflicts()
                    .forEach(conflict -> delivery.warnings().add(conflict.getMessage()));
        }
    }

    /** The push has landed. If this part is cut short, repeating the checkin finds its copies and finishes it. */
    private void settle(Delivery delivery) {
        List<Version> sources = delivery.copies().stream().map(Copy::source).toList();
        List<Version> own =
                sources.stream().filter(source -> source.id().isPrivate()).toList();
        workspace.change("checkin", request.why(), change -> {
            Promotion promotion = new Promotion(change);
            own.forEach(promotion::promote);
            delivery.copies().stream()
                    .filter(copy -> copy.source().id().isPrivate()
                            && !copy.source().identity().equals(copy.copy().identity()))
                    .forEach(copy -> new DescentNote(false, 0, copy.copy().id().place())
                            .store(change.catalog(), copy.source().id()));
            if (request.approve()) {
                Approving.approve(change.databases(), own);
            }
            if (delivery.transaction().hasEffect() || !delivery.newCopies().isEmpty()) {
                change.transaction().recordAnyway();
            }
            extension.settled(change);
            change.describe(delivery.transaction().summary());
            return own;
        });
        if (request.approve() && !request.asBuilt()) {
            approveInProjects(delivery.configuration().bottomUp());
        }
        new Inbox(workspace).release(sources);
    }

    private void approveInProjects(List<Version> configuration) {
        Binder binder = Binder.in(workspace.databases(), Context.NONE);
        List<Version> flagged = configuration.stream()
                .filter(version -> !version.id().isPrivate() && !version.id().isPublic())
                .filter(version -> !Flags.of(binder, version).isEmpty())
                .toList();
        try {
            new Approving(workspace).approve(flagged, request.why());
        } catch (TenonException e) {
            workspace
                    .reporter()
                    .warn("the checkin is done, but its approval could not be recorded in the project: "
                            + e.getMessage());
        }
    }

    private void report(List<String> warnings) {
        int shown = 20;
        warnings.stream().limit(shown).forEach(workspace.reporter()::warn);
        if (warnings.size() > shown) {
            workspace.reporter().warn("and " + (warnings.size() - shown) + " more like these");
        }
    }
}
