package dev.tenon.core.operations.versions;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.notification.Approvals;
import dev.tenon.core.model.notification.Approvals.Approval;
import dev.tenon.core.model.revisions.Revisions;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.Rule;
import dev.tenon.core.workspace.UnfinishedMark;
import dev.tenon.core.workspace.opening.Opening;
import dev.tenon.format.catalog.State;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.Version.Body;
import dev.tenon.format.catalog.Version.Provenance;
import dev.tenon.format.catalog.VersionId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes a transient version with the content of another, as derive and checkout both do. */
public final class Derivation {
    private final Change change;
    private final Databases databases;

    public Derivation(Change change) {
        this.change = change;
        databases = change.databases();
    }

    /** A child of a private version, opened. If the parent was open, its unsaved edits now belong to the child. */
    public Version derive(Version parent, boolean force) {
        Optional<Version> made = UnfinishedMark.madeBy("derive", change, parent.name())
                .filter(child -> child.number() == parent.number() || child.parent() == parent.number());
        if (made.isPresent()) {
            return made.get();
        }
        boolean wasOpen = change.openVersions().isOpen(parent);
        Version child = branch(parent, parent);
        if (wasOpen) {
            change.openVersions().set(child, parent);
        } else {
            new Opening(change, force).open(List.of(child));
        }
        change.describe("derive " + child + " from " + parent);
        return child;
    }

    /** A private copy of {@code source} under a private parent, which is promoted. It is not opened. */
    public Version branch(Version source, @Nullable Version parent) {

        if (parent != null) {
            new Promotion(change).promote(parent);
        }
        Version content = databases.evenIfDeleted(source.id()).orElseThrow();
        boolean isCopy = !content.id().isPrivate();
        VersionId id = change.recorder().nextId(content.name());
        VersionId origin = isCopy ? content.id() : null;
        Document document = databases.document(content);
        Version child = new Version(
                id,
                parent == null ? 0 : parent.number(),
                State.TRANSIENT,
                Draft.of(content, document).identity(databases, id, origin),
                Revisions.UNASSIGNED,
                Provenance.now(
                        change.caller(), origin, null, change.transaction().why()),
                new Body(
                        content.body().documentPath(),
                        content.files(),
                        content.bindings(),
                        content.body().asBuilt()));
        if (isCopy) {
            change.workspace().remotes().download(List.of(content));
        } else {
            change.transaction().alreadyKeeps(content.files());
        }
        change.recorder().store(child, document);
        child = change.recorder()
                .complete(
                        child,
                        isCopy ? content : null,
                        parent,
                        isCopy ? approvalsOfCopy(content, child) : Approvals.of(databases, content));
        for (Rule rule : change.workspace().rules()) {
            rule.branched(change, content, child);
        }
        return databases.version(id).orElseThrow();
    }

    /** From the private database a reference may find an unchanged copy of what was approved, which is no change. */
    private Map<String, Approval> approvalsOfCopy(Version source, Version copy) {
        Binder binder = change.binder();
        Map<String, Approval> approvals = Approvals.of(databases, source);
        approvals.replaceAll((reference, approval) -> binder.resolve(copy, reference)
                .filter(now -> !now.id().place().equals(approval.binding().place()))
                .filter(now -> approval.binding()
                        .target(now.name())
                        .flatMap(databases::evenIfDeleted)
                        .filter(approved -> !approved.database().equals(now.database())
                                && approved.identity().equals(now.identity()))
                        .isPresent())
                .map(now -> Approvals.approving(databases, copy, now))
                .orElse(approval));
        return approvals;
    }
}
