package dev.tenon.core.operations.exchange;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Standing;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.core.operations.status.HidingCopy;
import dev.tenon.core.operations.status.Status;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.opening.Opening;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Brings the workspace to the newest shared versions, wherever that costs no unpublished work. */
public final class Update {
    private final Workspace workspace;

    public Update(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Returns the new private copies, and then the shared versions that were opened for reading. */
    public List<Version> run(String why) {
        return workspace.locked(() -> {
            workspace.remotes().fetch().requireAll();
            Status status = Status.of(workspace);
            List<Version> sources = new ArrayList<>();
            List<Version> updated = workspace.change("update", why, change -> {
                Map<String, Version> opening = new LinkedHashMap<>();
                for (HidingCopy hidden : status.hidden()) {
                    if (mayReplace(change, hidden, status)) {
                        Version source =
                                change.databases().version(hidden.newer()).orElseThrow();
                        sources.add(source);
                        opening.put(Names.fold(source.name()), Checkout.install(change, source, 0));
                    }
                }
                addReadOnly(change, status, opening);
                List<Version> versions = List.copyOf(opening.values());
                new Opening(change, false).open(versions);
                change.describe("update " + Phrases.some(versions));
                return versions;
            });
            new Checkout(workspace).register(sources, why);
            return updated;
        });
    }

    private boolean mayReplace(Change change, HidingCopy hidden, Status status) {
        String name = hidden.version().name();
        String choice = change.catalog().table(name).defaultVersion();
        String obstacle = "";
        if (hidden.unpublished()) {
            obstacle = "it holds work that is not checked in; 'tenon merge' combines the two";
        } else if (status.modified().contains(name)) {
            obstacle = "it has unsaved edits";
        } else if (!Set.of("", Reference.MOST_RECENT, Reference.MOST_RECENT_TRANSIENT, "latest")
                .contains(choice)) {
            obstacle = "its private default is set to " + choice;
        } else {
            obstacle = lacking(change, hidden.version(), hidden.newer());
        }
        if (!obstacle.isEmpty()) {
            workspace
                    .reporter()
                    .note("kept " + hidden.version() + " although " + hidden.newer() + " is newer: " + obstacle);
        }
        return obstacle.isEmpty();
    }

    /** Why a version must not take another's place; empty if it has all of this designer's work. */
    private static String lacking(Change change, VersionId own, VersionId other) {
        Databases databases = change.databases();
        List<Version> work = Standing.workLacking(
                databases,
                databases.evenIfDeleted(own).orElseThrow(),
                databases.evenIfDeleted(other).orElseThrow(),
                change.caller().designer());
        return work.isEmpty()
                ? ""
                : "that does not contain your " + Phrases.some(work) + "; 'tenon merge' combines the two";
    }

    /** Shared versions that are open follow the configurations that use them. Private ones were chosen, and stay. */
    private void addReadOnly(Change change, Status status, Map<String, Version> opening) {
        Binder binder = change.binder();
        Map<String, Version> open = new LinkedHashMap<>();
        change.openVersions().all().forEach(version -> open.put(Names.fold(version.name()), version));
        open.putAll(opening);
        Set<String> used = new HashSet<>();
        open.values()
                .forEach(version -> version.bindings()
                        .keySet()
                        .forEach(reference ->
                                used.add(Names.fold(Reference.parse(reference).name()))));
        List<Version> roots = new ArrayList<>();
        open.forEach((name, version) -> {
            if (version.id().isPrivate()) {
                roots.add(version);
            } else if (!used.contains(name)) {
                binder.resolveFrom(version.database(), Reference.to(name)).ifPresent(roots::add);
            }
        });
        Map<String, List<Version>> needed = Configuration.asFarAsItResolves(binder, roots).bottomUp().stream()
                .collect(Collectors.groupingBy(
                        version -> Names.fold(version.name()), TreeMap::new, Collectors.toList()));
        needed.forEach((name, versions) -> {
            Version current = open.get(name);
            Version wanted = versions.get(0);
            if (current != null
                    && (current.id().isPrivate()
                            || versions.stream()
                                    .anyMatch(version -> version.id().equals(current.id())))) {
                return;
            }
            if (versions.stream().map(Version::identity).distinct().count() > 1) {
                workspace
                        .reporter()
                        .warn("the open assemblies need " + Phrases.some(versions)
                                + " at once; choose with 'tenon open'");
                return;
            }
            String obstacle = current == null
                    ? ""
                    : status.modified().contains(current.name())
                            ? "it has unsaved edits"
                            : lacking(change, current.id(), wanted.id());
            if (obstacle.isEmpty()) {
                opening.put(name, wanted);
            } else {
                workspace.reporter().note("kept " + current + " although " + wanted + " is newer: " + obstacle);
            }
        });
    }
}
