package dev.tenon.core.operations.maintenance;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.binding.UsedByIndex;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.operations.versions.Derivation;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Binding;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.Version.Provenance;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.database.Rollback.Gap;
import dev.tenon.format.yaml.Fields;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Frees the private database of versions that a shared one has lost, whose numbers will be given out again. Each that is
 * open, used or merged here gets a private stand-in.
 */
final class Rescue {
    private static final String MERGED = "merged";
    private static final String VERSIONS = "versions";

    private final Change change;
    private final Catalog own;
    private final Gap gap;
    private final Map<VersionId, Version> lost = new LinkedHashMap<>();
    private final Map<VersionId, Optional<Version>> standIns = new LinkedHashMap<>();

    Rescue(Change change, Gap gap) {
        this.change = change;
        this.gap = gap;
        own = change.catalog();
        gap.lost().forEach(version -> lost.put(version.id(), version));
    }

    /** Returns the stand-ins. */
    List<Version> run() {
        OpenVersions open = change.openVersions();
        for (Version version : lost.values()) {
            if (open.isOpen(version)) {
                standIn(version).ifPresentOrElse(copy -> open.set(copy, version), () -> open.close(version));
            }
        }
        // A stand-in may itself use what is lost.
        int before;
        do {
            before = standIns.size();
            concerned().forEach(this::detach);
        } while (standIns.size() > before);
        change.describe("accept the loss of " + Phrases.count(gap.operations(), "operation") + " in "
                + gap.host().name());
        return standIns.values().stream().flatMap(Optional::stream).toList();
    }

    private List<Version> concerned() {
        return lost.keySet().stream()
                .map(VersionId::name)
                .flatMap(name -> Stream.concat(Stream.of(name), UsedByIndex.users(own, name).stream()))
                .map(Names::fold)
                .distinct()
                .flatMap(name -> own.versions(name).stream())
                .toList();
    }

    /** Empty if its files are not here. */
    private Optional<Version> standIn(Version version) {
        return standIns.computeIfAbsent(
                version.id(),
                id -> new Lineage(change.databases())
                        .twins(version, own.name()).stream()
                                .findFirst()
                                .or(() -> Optional.of(version)
                                        .filter(any -> version.files().stream().allMatch(change.content()::has))
                                        .map(this::copy)));
    }

    /** It is no newer than the designer's own versions, so it does not become their default. */
    private Version copy(Version version) {
        Optional<Version> usual = Defaults.of(own, version.name());
        Version copy = new Derivation(change).branch(version, null);
        if (usual.isPresent() && !change.openVersions().isOpen(version)) {
            change.workspace()
                    .reporter()
                    .warn(copy + " stands for the lost " + version + ", and is now newer than " + usual.get()
                            + "; see 'tenon help set_default'");
        }
        return copy;
    }

    private Optional<Version> ifLost(Optional<VersionId> id) {
        return id.flatMap(change.databases()::evenIfDeleted).filter(version -> lost.containsKey(version.id()));
    }

    private void detach(Version stale) {
        Version version = own.version(stale.name(), stale.number()).orElseThrow();
        Map<String, Binding> bindings = new LinkedHashMap<>(version.bindings());
        bindings.replaceAll((reference, binding) -> ifLost(
                        binding.target(Reference.parse(reference).name()))
                .map(target -> rebind(version, Reference.parse(reference), target))
                .orElse(binding));
        Provenance was = version.provenance();
        Provenance provenance = new Provenance(
                surviving(was.origin()), was.basis(), was.creator(), was.created(), was.changed(), was.message());
        Version detached = new Version(
                        version.id(),
                        version.parent(),
                        version.state(),
                        version.identity(),
                        version.revision(),
                        provenance,
                        version.body())
                .withBindings(bindings);
        if (!detached.equals(version)) {
            own.put(detached);
        }
        Fields merged = own.note(version.id(), MERGED);
        own.putNote(
                version.id(),
                MERGED,
                merged.put(
                        VERSIONS,
                        merged.texts(VERSIONS).stream()
                                .flatMap(place -> ifLost(Optional.of(VersionId.parse(version.name(), place)))
                                        .map(other -> standIn(other)
                                                .map(copy -> copy.id().place())
                                                .stream())
                                        .orElse(Stream.of(place)))
                                .toList()));
    }

    private Binding rebind(Version user, Reference reference, Version target) {
        Optional<Version> copy = standIn(target);
        if (reference.isStatic()) {
            change.workspace()
                    .reporter()
                    .warn(user + " names the lost " + target + ", whose number may now mean another version"
                            + copy.map(kept -> "; write " + kept + " in its place")
                                    .orElse(""));
        }
        return copy.map(Binding::to).orElse(Binding.NONE);
    }

    /** A copy of a lost version counts as an edited copy of its nearest ancestor that the host still has. */
    private @Nullable VersionId surviving(@Nullable VersionId origin) {
        Optional<Version> gone = ifLost(Optional.ofNullable(origin));
        return gone.isEmpty()
                ? origin
                : surviving(
                        change.databases().parent(gone.get()).map(Version::id).orElse(null));
    }
}
