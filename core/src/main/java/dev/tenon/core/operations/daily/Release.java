package dev.tenon.core.operations.daily;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Label;
import dev.tenon.core.model.marks.Mark;
import dev.tenon.core.model.team.ChangeOrder;
import dev.tenon.core.operations.exchange.Checkin;
import dev.tenon.core.operations.exchange.Rehearsal;
import dev.tenon.core.operations.signing.Clearance;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.checkin.CheckinRequest;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Version;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shares the saved work, releases one object through the gate, and names the result, which is one step with the release. */
public final class Release implements Checkin.Extension {
    /** What a designer asks of a release. */
    public record Request(
            Reference version,
            String label,
            @Nullable String project,
            boolean approve,
            boolean allowUnknown,
            String why) {}

    /** The labelled version, and all that the release added; nothing if it had been made before. */
    public record Result(Version version, List<Version> added, boolean isNew) {}

    private final Workspace workspace;
    private final Request request;
    private final ReleasedFolder folder;
    private boolean isNew;

    public Release(Workspace workspace, Request request) {
        this.workspace = workspace;
        this.request = request;
        folder = new ReleasedFolder(workspace);
    }

    public Result run() {
        return workspace.locked(() -> {
            Version version = named();
            List<Version> members = folder.requireSaved(version);
            String target = target();
            if (!Push.projects(workspace.databases()).isEmpty()) {
                new Push(workspace, request.project(), false).run("");
            }
            Checkin.Result result =
                    new Checkin(workspace, checkin(version, target, CheckinRequest.Purpose.RELEASE), this).run();
            if (request.version().isBare()) {
                folder.warnOfWhatIsLeftOut(members);
            }
            return new Result(result.named().orElseThrow(), result.added(), isNew);
        });
    }

    /** Shares what {@link #run} would release, and returns a shared version that is just that as built. */
    public Version freeze() {
        return workspace.locked(() -> {
            Version version = named();
            List<Version> members = folder.requireSaved(version);
            String project =
                    new Push(workspace, request.project(), false).run("").project();
            if (version.id().isPublic() || isAsBuilt(version)) {
                return version;
            }
            Checkin.Result result = new Checkin(
                            workspace,
                            checkin(version, project, CheckinRequest.Purpose.BASELINE),
                            new Checkin.Extension() {
                                @Override
                                public void placed(Delivery delivery, Optional<Version> named) {
                                    if (request.version().isBare()) {
                                        ReleasedFolder.requireWhatIsInTheFolder(delivery);
                                    }
                                }
                            })
                    .runFetched();
            if (request.version().isBare()) {
                folder.warnOfWhatIsLeftOut(members);
            }
            return result.named().orElseThrow();
        });
    }

    /** The database that receives the release. */
    public String target() {
        return workspace.databases().knows(DatabaseInfo.PUBLIC) ? DatabaseInfo.PUBLIC : project();
    }

    public String project() {
        return Push.target(workspace, request.project());
    }

    /** A bare name means what the designer sees in the folder. */
    public Version named() {
        Databases databases = workspace.databases();
        requireLabel(databases);
        return new OpenVersions(databases)
                .of(request.version().name())
                .filter(open -> request.version().isBare())
                .orElseGet(() -> workspace.binder().find(request.version()));
    }

    private CheckinRequest checkin(Version version, String target, CheckinRequest.Purpose purpose) {
        return new CheckinRequest(
                Reference.to(version.id()),
                target,
                0,
                isAsBuilt(version),
                request.approve(),
                request.allowUnknown(),
                false,
                request.why(),
                purpose);
    }

    /** The version that a change order froze, named in full, means what was frozen. */
    private boolean isAsBuilt(Version version) {
        Databases databases = workspace.databases();
        return version.isLabelled()
                || (request.version().isStatic()
                        && databases.anyHas(Layout.ORDERS)
                        && ChangeOrder.all(databases).stream()
                                .anyMatch(order -> order.version().equals(version.id())
                                        && Names.same(order.label(), request.label())
                                        && !order.isWithdrawn(databases)));
    }

    private void requireLabel(Databases databases) {
        String label = request.label();
        boolean isDatabase = Stream.concat(databases.names().stream(), Stream.of(DatabaseInfo.PUBLIC))
                .anyMatch(name -> Names.same(name, label));
        if (isDatabase || !Reference.isLabel(label)) {
            throw TenonException.badInput(
                    "bad_label",
                    "'" + label + "' cannot be a label" + (isDatabase ? ": it is a database's name" : ""),
                    "Use up to 64 letters, digits and . _ + -, as in v1.3, 1.3.0 or EVT. It must not read as a number (3), a revision (B, AB, B.1) or a rule (latest).");
        }
    }

    @Override
    public void placed(Delivery delivery, Optional<Version> named) {
        Version release = named.orElseThrow();
        Catalog target = delivery.transaction().catalog();
        Optional<Label> given = delivery.databases().sharedNames().stream()
                .flatMap(database -> Label.of(delivery.databases().catalog(database), release.name()).stream())
                .filter(label -> Names.same(label.text(), request.label()))
                .findFirst();
        given.filter(label -> !label.version().equals(release.id())).ifPresent(label -> {
            throw TenonException.refused(
                    "label_taken",
                    label.text() + " is " + label.version() + " since " + label.designer()
                            + " released it, and a label never moves",
                    "Nothing was released. Choose another label.");
        });
        if (request.version().isBare()) {
            ReleasedFolder.requireWhatIsInTheFolder(delivery);
        }
        isNew = given.isEmpty();
        if (isNew && target.tree().exists(Layout.POLICY)) {
            new Clearance(delivery).forLabel(release, request.label());
        } else if (isNew && !target.info().isPublic() && target.tree().exists(Layout.ORDERS)) {
            new Clearance(delivery).requireNoOtherReceiver();
        } else if (isNew && delivery.databases().anyHas(Layout.POLICY)) {
            delivery.warnings().add("the release is not signed, since " + target.name() + " has no policy");
        }
        if (isNew) {
            new Label(
                            request.label(),
                            release.id(),
                            delivery.caller().designer(),
                            delivery.caller().now().toString())
                    .store(target);
        }
        if (isNew && !release.id().isPublic()) {
            Mark.FROZEN.set(target, release, delivery.caller(), "released as " + request.label());
            Rehearsal.standForThemselves(delivery);
        }
    }
}
