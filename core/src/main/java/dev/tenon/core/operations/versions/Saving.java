package dev.tenon.core.operations.versions;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.document.Use;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.binding.Deviations;
import dev.tenon.core.model.notification.Approvals;
import dev.tenon.core.model.notification.Approvals.Approval;
import dev.tenon.core.model.revisions.Revisions;
import dev.tenon.core.model.schema.Uses;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Rule.Saved;
import dev.tenon.format.Names;
import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Binding;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.State;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.Version.Body;
import dev.tenon.format.catalog.Version.Provenance;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.PathSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Puts new content into transient versions. Collect the drafts, then {@link #finish}: they may refer to
 * one another in any order. It touches no workspace file; see {@link WriteOut}.
 */
public final class Saving {
    private record Pending(@Nullable Version before, Map<String, Approval> approvals, Map<String, Occurrence> lines) {}

    private final Change change;
    private final Databases databases;
    private final Catalog catalog;
    private final OpenVersions open;
    private final Map<VersionId, Pending> pending = new LinkedHashMap<>();
    private final PathSet paths = new PathSet();

    public Saving(Change change) {
        this.change = change;
        databases = change.databases();
        catalog = change.catalog();
        open = change.openVersions();
    }

    /** The first version of an object that the private database does not have. It becomes the open one. */
    public VersionId create(Draft draft) {
        if (catalog.has(draft.name())) {
            Version existing = Defaults.of(catalog, draft.name()).orElseThrow();
            throw TenonException.refused(
                    "exists",
                    draft.documentPath() + ": there is already an object named '" + existing.name()
                            + "', with the document " + existing.body().documentPath(),
                    "Save edits with 'tenon replace', or choose another name. Case does not tell names apart.");
        }
        VersionId id = change.recorder().nextId(draft.name());
        Version version = new Version(
                id,
                0,
                State.TRANSIENT,
                draft.identity(databases, id, null),
                Revisions.UNASSIGNED,
                Provenance.now(change.caller(), null, null, change.transaction().why()),
                new Body(draft.documentPath(), draft.files(), Map.of(), Map.of()));
        pending.put(id, new Pending(null, Map.of(), Map.of()));
        open.set(version, open.of(draft.name()).orElse(null));
        store(version, draft);
        return id;
    }

    /** Returns false, and does nothing, if the version holds this content already. */
    public boolean replace(Version version, Draft draft) {
        requireTransient(version);
        if (draft.isContentOf(databases, version)) {
            return false;
        }
        pending.putIfAbsent(
                version.id(),
                new Pending(
                        version,
                        Approvals.of(databases, version),
                        databases.document(version).occurrences()));
        Version replaced = new Version(
                version.id(),
                version.parent(),
                State.TRANSIENT,
                draft.identity(databases, version.id(), version.origin()),
                version.revision(),
                version.provenance()
                        .changedAt(change.caller().now(), change.transaction().why()),
                new Body(draft.documentPath(), draft.files(), Map.of(), Map.of()));
        if (open.isOpen(version)) {
            open.set(replaced, version);
        }
        change.transaction().alreadyKeeps(version.files());
        store(replaced, draft);
        return true;
    }

    public static void requireTransient(Version version) {
        if (!version.isTransient()) {
            throw TenonException.refused(
                    "not_transient",
                    version + " is " + version.state() + ", and only a transient version can change",
                    "Run 'tenon " + (version.id().isPrivate() ? "derive " : "checkout ") + Phrases.typed(version)
                            + "' first; unsaved edits move to the new version.");
        }
    }

    private void store(Version version, Draft draft) {
        OpenVersions.paths(version).forEach(paths::addAmongOthers);
        change.recorder().store(version, draft.document());
    }

    /** Binds and checks what was collected. Returns the versions in the order collected. */
    public List<Version> finish() {
        Binder unbound = change.binder();
        List<Version> bound = Parallel.map(current(), version -> bind(unbound, version));
        bound.forEach(catalog::put);
        List<Saved> saved = new ArrayList<>();
        Binder bindings = change.binder();
        Deviations deviations = new Deviations(bindings);
        for (Version version : Configuration.asFarAsItResolves(bindings, bound).bottomUp()) {
            Pending was = pending.get(version.id());
            if (was != null) {
                saved.add(new Saved(was.before(), complete(unbound, deviations.recordIn(version), was)));
            }
        }
        Binder binder = change.binder();
        change.workspace().rules().forEach(rule -> rule.saved(change, binder, saved));
        return current();
    }

    private List<Version> current() {
        return pending.keySet().stream()
                .map(id -> databases.version(id).orElseThrow())
                .toList();
    }

    private Version bind(Binder binder, Version version) {
        Version before = requireNonNull(pending.get(version.id())).before();
        Map<String, Binding> bindings = new LinkedHashMap<>();
        for (Use use : Uses.of(binder, version)) {
            String reference = use.reference().toString();
            Optional<Version> target = binder.resolve(version, reference);
            // A reference that a deletion has broken must not stand in the way of saving other work.
            if (target.isEmpty() && (before == null || !before.bindings().containsKey(reference))) {
                TenonException cause = binder.notFound(use.reference());
                throw TenonException.refused(
                        "unknown_component",
                        databases.document(version).shape().place(use.written()) + ": '" + use.label() + "' refers to '"
                                + reference + "', but " + cause.getMessage(),
                        cause.hint());
            }
            bindings.put(reference, target.map(Binding::to).orElse(Binding.NONE));
        }
        return version.withBindings(bindings);
    }

    private Version complete(Binder binder, Version bound, Pending was) {
        Version version = change.recorder()
                .complete(bound, databases.origin(bound).orElse(null), was.before(), approvals(binder, bound, was));
        if (open.isOpen(version)) {
            checkSharedPaths(version);
        }
        return version;
    }

    /** Saving approves the references that it adds or edits, and no others. */
    private Map<String, Approval> approvals(Binder binder, Version version, Pending was) {
        Map<String, Approval> approvals = new HashMap<>(was.approvals());
        approvals.keySet().retainAll(version.bindings().keySet());
        if (!approvals.isEmpty()) {
            databases.document(version).occurrences().forEach((key, line) -> {
                Occurrence earlier = was.lines().get(key);
                if (earlier == null || !earlier.sameDetailsAs(line)) {
                    approvals.remove(line.reference().toString());
                }
            });
        }
        for (String reference : version.bindings().keySet()) {
            if (!approvals.containsKey(reference)) {
                binder.resolve(version, reference)
                        .ifPresent(target -> approvals.put(reference, Approvals.approving(databases, version, target)));
            }
        }
        return approvals;
    }

    private void checkSharedPaths(Version version) {
        for (String path : OpenVersions.paths(version)) {
            for (Version other : open.at(path)) {
                if (other.id().equals(version.id())) {
                    continue;
                }
                for (String theirs : OpenVersions.paths(other)) {
                    if (Names.same(theirs, path) && !theirs.equals(path)) {
                        throw PathSet.collision(theirs, path);
                    }
                }
                if (other.files().stream()
                        .anyMatch(file -> file.path().equals(path)
                                && version.files().stream().noneMatch(file::sameAs))) {
                    change.workspace()
                            .reporter()
                            .warn(path + " also belongs to " + other + ", which still holds its earlier content");
                }
            }
        }
    }
}
