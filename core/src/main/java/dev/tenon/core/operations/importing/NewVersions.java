package dev.tenon.core.operations.importing;

import dev.tenon.core.operations.exchange.Checkout;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.core.operations.versions.Derivation;
import dev.tenon.core.operations.versions.Draft;
import dev.tenon.core.operations.versions.Saving;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.opening.WorkingCopyWriter;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes the versions of an import, opens them, and writes them into the workspace. */
final class NewVersions {
    private final Change change;
    private final Saving saving;
    private final Map<VersionId, List<FileEntry>> displaced = new HashMap<>();
    private final Map<VersionId, List<Conflict>> conflicts = new HashMap<>();
    private final List<Version> checkedOut = new ArrayList<>();

    NewVersions(Change change) {
        this.change = change;
        saving = new Saving(change);
    }

    VersionId create(Draft draft) {
        return saving.create(draft);
    }

    /** A child of {@code base}, which keeps its content for comparison. The paths {@code left} stay on disk. */
    VersionId derive(Version base, Draft draft, Set<String> left) {
        if (base.id().isPrivate()) {
            return fill(new Derivation(change).branch(base, base), draft, left);
        }
        checkedOut.add(base);
        return fill(Checkout.install(change, base, 0), draft, left);
    }

    VersionId fill(Version version, Draft draft, Set<String> left) {
        Version open = change.openVersions().of(version.name()).orElse(null);
        if (open != null) {
            displaced.put(
                    version.id(),
                    OpenVersions.entries(change.databases(), open).stream()
                            .filter(file -> !left.contains(file.path()))
                            .toList());
        }
        change.openVersions().set(version, open);
        saving.replace(version, draft);
        return version.id();
    }

    void leaveUnresolved(VersionId version, List<Conflict> found) {
        if (!found.isEmpty()) {
            conflicts.put(version, found);
        }
    }

    void finish(boolean force) {
        List<Version> versions = saving.finish();
        conflicts.forEach((version, found) -> Conflict.store(change.catalog(), version, found));
        for (int i = 0; i < versions.size(); i++) {
            Version version = versions.get(i);
            WorkingCopyWriter.follow(change, displaced.getOrDefault(version.id(), List.of()), version, force);
            change.workspace().reporter().progress("Writing documents", i + 1, versions.size());
        }
    }

    /** The shared versions that now have a private copy. */
    List<Version> checkedOut() {
        return checkedOut;
    }
}
