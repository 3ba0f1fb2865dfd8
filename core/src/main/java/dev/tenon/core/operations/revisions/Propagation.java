package dev.tenon.core.operations.revisions;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Deviations;
import dev.tenon.core.model.notification.Approvals;
import dev.tenon.core.model.revisions.Verdict;
import dev.tenon.core.model.schema.Uses;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.core.operations.exchange.Checkout;
import dev.tenon.core.operations.versions.Draft;
import dev.tenon.core.operations.versions.Links;
import dev.tenon.core.operations.versions.Rebinding;
import dev.tenon.core.operations.versions.Saving;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.opening.Opening;
import dev.tenon.core.workspace.opening.WorkingCopyWriter;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Puts new versions in place of their objects' other versions under a root. Each version on the way up changes at most
 * once: a working or released one gets one transient child, and a transient one is updated where it is.
 */
public final class Propagation {
    /** One version that changed; for a transient one, both have the same number. */
    public record Step(Version before, Version after, Optional<Verdict> verdict) {}

    private final Change change;
    private final Databases databases;
    private final Configuration configuration;
    private final Map<String, Version> replacements = new HashMap<>();
    private final Set<String> used = new HashSet<>();

    /** What stands for each version afterwards. */
    private final Map<VersionId, VersionId> outcomes = new HashMap<>();

    private final Set<VersionId> visiting = new HashSet<>();
    private final Map<VersionId, Version> changed = new LinkedHashMap<>();
    private final Map<VersionId, List<FileEntry>> savedFiles = new HashMap<>();
    private final Map<VersionId, Set<String>> linksToChanged = new LinkedHashMap<>();
    private final Version root;
    private Saving saving;

    public Propagation(Change change, Version root, List<Version> news) {
        this.change = change;
        this.root = root;
        databases = change.databases();
        saving = new Saving(change);
        for (Version version : news) {
            Version other = replacements.put(Names.fold(version.name()), version);
            if (Names.same(version.name(), root.name())
                    || (other != null && !other.id().equals(version.id()))) {
                throw TenonException.refused(
                        "two_versions",
                        version + " and " + (other == null ? root : other) + " are versions of one object",
                        "Name the assembly first, and then one new version of each component.");
            }
        }
        configuration = Configuration.of(
                change.binder(), Stream.concat(Stream.of(root), news.stream()).toList());
    }

    /** Returns the steps from the top down. */
    public List<Step> run() {
        outcome(root);
        replacements.forEach((name, version) -> {
            if (!used.contains(name)) {
                throw TenonException.refused(
                        "not_found",
                        root + " does not use " + version.name(),
                        "'tenon where-used " + Phrases.typed(Reference.to(version.name()))
                                + " --all' lists what does.");
            }
        });
        saving.finish();
        linksToChanged.forEach(this::accept);
        open();
        List<Step> steps = new ArrayList<>();
        changed.forEach((id, before) -> {
            Version after = databases.version(id).orElseThrow();
            steps.add(new Step(before, after, Verdict.of(databases, after)));
        });
        Collections.reverse(steps);
        change.describe("propagate " + Phrases.some(replacements.values()) + " in " + root);
        return steps;
    }

    private VersionId outcome(Version version) {
        VersionId known = outcomes.get(version.id());
        if (known != null) {
            return known;
        }
        if (!visiting.add(version.id())) {
            throw TenonException.refused(
                    "cycle",
                    "a cycle: " + version + " would come to contain itself",
                    "Leave out the new version that uses it.");
        }
        Map<String, VersionId> wanted = new LinkedHashMap<>();
        configuration.targets(version).forEach((reference, target) -> {
            String name = Names.fold(target.name());
            used.add(name);
            // An object may build on its own earlier version, which must stay that.
            Version next = Names.same(name, version.name()) ? target : replacements.getOrDefault(name, target);
            VersionId result = outcome(next);
            if (!result.equals(target.id()) || changed.containsKey(result)) {
                wanted.put(reference, result);
            }
        });
        VersionId result = update(version, wanted);
        outcomes.put(version.id(), result);
        return result;
    }

    /** A link that resolves to what is wanted stops the propagation. */
    private VersionId update(Version version, Map<String, VersionId> wanted) {
        if (wanted.keySet().stream()
                .anyMatch(reference -> Reference.parse(reference).kind() == Reference.Kind.DESIGN)) {
            // Such a link goes by revisions, which the versions below get only when they are saved.
            saving.finish();
            saving = new Saving(change);
        }
        Version own = version;
        Binder binder = change.binder();
        if (wanted.entrySet().stream()
                .anyMatch(link ->
                        !Links.means(binder, version.database(), Reference.parse(link.getKey()), link.getValue()))) {
            own = version.isTransient() ? version : Checkout.childOf(change, version);
            wanted = redirect(own, wanted);
            changed.put(own.id(), version);
        }
        if (own.isTransient() && !wanted.isEmpty()) {
            linksToChanged.put(own.id(), wanted.keySet());
        }
        return own.id();
    }

    /** Returns the links as they are written afterwards. */
    private Map<String, VersionId> redirect(Version version, Map<String, VersionId> wanted) {
        Binder binder = change.binder();
        Map<String, Reference> targets = new HashMap<>();
        Map<String, VersionId> rewritten = new LinkedHashMap<>();
        wanted.forEach((written, target) -> {
            Reference reference = Links.to(binder, Reference.parse(written), target);
            targets.put(written, reference);
            rewritten.put(reference.toString(), target);
        });
        Document document = databases
                .document(version)
                .edit()
                .redirect(
                        Uses.of(binder, version),
                        use -> targets.getOrDefault(use.reference().toString(), use.reference()))
                .done();
        savedFiles.put(version.id(), OpenVersions.entries(databases, version));
        saving.replace(version, Draft.of(version, document));
        return rewritten;
    }

    /** The designer asked for these changes, so the transient versions above them approve them, and are judged anew. */
    private void accept(VersionId id, Set<String> references) {
        Binder binder = change.binder();
        Version version = Rebinding.refresh(
                binder, new Deviations(binder), databases.version(id).orElseThrow());
        Map<String, Approvals.Approval> approvals = Approvals.of(databases, version);
        references.forEach(reference -> binder.resolve(version, reference)
                .ifPresent(target -> approvals.put(reference, Approvals.approving(databases, version, target))));
        Approvals.store(change.catalog(), version, approvals);
    }

    private void open() {
        OpenVersions open = change.openVersions();
        Map<String, Version> opening = new LinkedHashMap<>();
        Stream.concat(changed.keySet().stream(), replacements.values().stream().map(this::outcome))
                .distinct()
                .forEach(id -> {
                    Version version = databases.version(id).orElseThrow();
                    List<FileEntry> before = savedFiles.get(id);
                    if (!open.isOpen(version)) {
                        opening.put(Names.fold(version.name()), version);
                    } else if (before != null) {
                        WorkingCopyWriter.follow(change, before, version, false);
                    }
                });
        Checkout.noteDisplaced(change, List.copyOf(opening.values()), root);
        new Opening(change, false).open(List.copyOf(opening.values()));
    }
}
