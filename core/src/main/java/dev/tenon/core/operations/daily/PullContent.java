package dev.tenon.core.operations.daily;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Renaming;
import dev.tenon.core.model.lineage.Standing;
import dev.tenon.core.model.structure.TopLevel;
import dev.tenon.core.operations.status.Status;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.Removal;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Fetches in one go what a pull is likely to need. Each merge asks for its files as it comes to them, which would take a
 * connection for every one.
 */
final class PullContent {
    private final Change change;
    private final Databases databases;
    private final Binder shared;
    private final Map<VersionId, Version> wanted = new LinkedHashMap<>();

    PullContent(Change change) {
        this.change = change;
        databases = change.databases();
        shared = Binder.in(databases, Context.NONE);
    }

    void fetch(Status status, LastPull last, List<String> sources) {
        Set<String> removed = Removal.pending(databases).stream()
                .map(removal -> Names.fold(removal.name()))
                .collect(Collectors.toSet());
        if (removed.isEmpty()
                && status.edited().isEmpty()
                && status.where(Standing::unshared).isEmpty()
                && status.where(standing -> !standing.parallel().isEmpty()).isEmpty()) {
            return;
        }
        status.standings().forEach((id, standing) -> {
            standing.newer().flatMap(databases::version).ifPresent(this::want);
            usual(id.name())
                    .filter(rival -> standing.isParallelTo(databases, rival))
                    .ifPresent(this::want);
        });
        for (String source : sources) {
            Catalog now = databases.catalog(source);
            for (String name : last.changedIn(now).orElse(Set.of())) {
                if (change.openVersions().of(name).isPresent()) {
                    Renaming.laterName(now, name).flatMap(this::usual).ifPresent(this::want);
                } else if (removed.contains(Names.fold(name)) || (!last.isPartial() && TopLevel.is(now, name))) {
                    usual(name).ifPresent(this::want);
                }
            }
        }
        try {
            change.workspace().remotes().download(wanted.values());
        } catch (TenonException e) {
            // What is lost or withheld matters only if it is really needed, and is then asked for again.
            if (e.kind() == TenonException.Kind.DATABASE && !e.code().equals("damaged")) {
                throw e;
            }
        }
    }

    private Optional<Version> usual(String name) {
        return shared.resolveAmong(databases.sharedNames(), Reference.to(name), false);
    }

    /** With the parts that it brings into the folder. */
    private void want(Version first) {
        Deque<Version> pending = new ArrayDeque<>(List.of(first));
        while (!pending.isEmpty()) {
            Version version = pending.remove();
            if (wanted.putIfAbsent(version.id(), version) == null) {
                Set<String> known = change.openVersions()
                        .of(version.name())
                        .map(open -> open.bindings().keySet())
                        .orElse(Set.of());
                version.bindings().keySet().stream()
                        .filter(reference -> !known.contains(reference))
                        .forEach(reference -> shared.resolve(version, reference).ifPresent(pending::add));
            }
        }
    }
}
