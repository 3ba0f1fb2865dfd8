package dev.tenon.core.operations.exchange;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.notification.Approvals;
import dev.tenon.core.model.notification.Approvals.Approval;
import dev.tenon.core.model.notification.Flag;
import dev.tenon.core.model.revisions.Revisions;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.core.operations.versions.Draft;
import dev.tenon.core.workspace.VersionRecorder;
import dev.tenon.core.workspace.checkin.CheckinRequest;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.core.workspace.checkin.Delivery.Copy;
import dev.tenon.format.catalog.Binding;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.State;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.Version.Body;
import dev.tenon.format.catalog.Version.Provenance;
import dev.tenon.format.catalog.VersionId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each version of a configuration its place in the target of a checkin: the copy it has there, or a new one. */
final class Placement {
    private final Delivery delivery;
    private final Binder binder;
    private final Databases databases;
    private final Catalog target;
    private final Lineage lineage;
    private final CircularReferences loops;
    private final @Nullable VersionId named;

    private final Map<VersionId, Version> placed = new HashMap<>();

    /** How each version in or above the target resolves in this configuration. */
    private final Map<VersionId, Map<String, Binding>> resolved = new HashMap<>();

    /** For each source: the versions at and below its place that resolve otherwise than their own records say. */
    private final Map<VersionId, Map<VersionId, Map<String, Binding>>> deviations = new HashMap<>();

    Placement(Delivery delivery, @Nullable VersionId named) {
        this.delivery = delivery;
        this.named = named;
        binder = delivery.binder();
        databases = delivery.databases();
        target = delivery.transaction().catalog();
        lineage = new Lineage(databases);
        loops = new CircularReferences(delivery);
    }

    /** Fills in the delivery's copies. */
    void run() {
        List<Version> versions = delivery.configuration().bottomUp();
        int done = 0;
        for (Version version : versions) {
            place(version);
            delivery.caller().reporter().progress("Checking in", ++done, versions.size());
        }
        loops.close(placed, named);
    }

    Version placeOf(Version source) {
        return requireNonNull(placed.get(source.id()));
    }

    private void place(Version version) {
        Map<String, Version> targets = new LinkedHashMap<>();
        Map<VersionId, Map<String, Binding>> below = new HashMap<>();
        delivery.configuration().targets(version).forEach((reference, used) -> {
            targets.put(reference, placeOf(used));
            below.putAll(deviations.getOrDefault(used.id(), Map.of()));
        });
        Version place = version;
        Map<String, Binding> bindings = new LinkedHashMap<>();
        boolean isBaseline = version.id().equals(named)
                && (delivery.request().purpose() == CheckinRequest.Purpose.RELEASE
                        || delivery.request().purpose() == CheckinRequest.Purpose.BASELINE);
        if (version.id().isPublic() || (version.database().equals(target.name()) && !isBaseline)) {
            targets.forEach((reference, used) ->
                    bindings.put(reference, new Binding(used.id().place(), "")));
        } else {
            Rewriting rewriting = Rewriting.of(binder, version, targets);
            bindings.putAll(rewriting.bindings());
            place = copy(version, rewriting, below);
        }
        placed.put(version.id(), place);
        resolved.put(place.id(), bindings);
        Map<String, Binding> differing = new LinkedHashMap<>(bindings);
        differing.entrySet().removeAll(place.bindings().entrySet());
        if (!differing.isEmpty() || !below.isEmpty()) {
            Map<VersionId, Map<String, Binding>> all = new HashMap<>(below);
            if (!differing.isEmpty()) {
                all.put(place.id(), differing);
            }
            deviations.put(version.id(), all);
        }
    }

    private Version copy(Version source, Rewriting rewriting, Map<VersionId, Map<String, Binding>> below) {
        boolean isNamed = source.id().equals(named);
        Draft draft = Draft.of(source, rewriting.document());
        Predicate<Version> fits =
                candidate -> draft.isContentOf(databases, candidate) && isFree(source, candidate, rewriting);
        Predicate<Version> boundAlike = candidate -> loops.without(source.name(), candidate.bindings())
                .equals(loops.without(source.name(), rewriting.bindings()));
        Predicate<Version> builtAlike = boundAlike.and(
                candidate -> loops.without(candidate.body().asBuilt()).equals(loops.without(below)));
        // A merge that kept all of our side is still news to a target that has only the version from before it.
        int oldest = source.id().isPrivate() ? newestMerged(source) : 0;
        List<Version> twins = lineage.twins(source, target.name()).stream()
                .filter(twin -> twin.number() >= oldest)
                .filter(fits)
                .toList();
        // Only the version that was named becomes a new baseline when something deeper has changed.
        Optional<Version> existing = twins.stream()
                .filter(builtAlike)
                .findFirst()
                .or(() -> twins.stream().filter(any -> !isNamed).findFirst());
        if (existing.isEmpty()) {
            Parentage parentage = Parentage.of(
                    databases, target, source, isNamed ? delivery.request().asChildOf() : 0);
            existing = parentage.parent().filter(fits).filter(isNamed ? builtAlike : boundAlike);
            if (existing.isEmpty()) {
                Version copy = add(source, rewriting, below, parentage.parent().orElse(null));
                parentage.note(databases, target, copy);
                parentage.tell(delivery, copy);
                delivery.copies().add(new Copy(source, copy, true));
                return copy;
            }
        }
        delivery.copies().add(new Copy(source, existing.get(), false));
        return existing.get();
    }

    private int newestMerged(Version source) {
        return Ancestry.mergedInto(databases, source).stream()
                .flatMap(merged -> lineage.nearestCopy(merged, target.name()).stream())
                .mapToInt(Version::number)
                .max()
                .orElse(0);
    }

    /** One version cannot stand for two that resolve differently, or the as-built record could not tell them apart. */
    private boolean isFree(Version source, Version candidate, Rewriting rewriting) {
        Map<String, Binding> taken = resolved.get(candidate.id());
        if (taken != null) {
            return taken.equals(rewriting.bindings());
        }
        Configuration configuration = delivery.configuration();
        return !configuration.contains(candidate.id())
                || identities(configuration.targets(candidate)).equals(identities(configuration.targets(source)));
    }

    private static List<String> identities(Map<String, Version> targets) {
        return targets.values().stream().map(Version::identity).toList();
    }

    private Version add(
            Version source, Rewriting rewriting, Map<VersionId, Map<String, Binding>> below, @Nullable Version parent) {

        target.versions(source.name()).forEach(earlier -> delivery.transaction().alreadyKeeps(earlier.files()));
        VersionRecorder recorder = new VersionRecorder(databases, delivery.transaction(), delivery.caller());
        VersionId id = recorder.nextId(source.name());

        VersionId basis = source.id().isPrivate()
                ? lineage.basis(source, target.name(), parent).orElse(null)
                : null;
        Version copy = new Version(
                id,
                parent == null ? 0 : parent.number(),
                id.isPublic() ? State.RELEASED : State.WORKING,
                source.identity(),
                Revisions.UNASSIGNED,
                Provenance.now(delivery.caller(), source.id(), basis, message(source)),
                new Body(source.body().documentPath(), source.files(), rewriting.bindings(), below));
        recorder.store(copy, rewriting.document());
        return recorder.complete(copy, source, parent, approvals(source, copy, rewriting));
    }

    /** The reason given for the checkin never takes the place of those given for the work. */
    private String message(Version source) {
        Stream<String> reasons = delivery.request().isPush()
                ? lineage.unsharedReasons(source).stream()
                : Stream.of(delivery.request().why(), source.provenance().message());
        return reasons.filter(reason -> !reason.isEmpty()).distinct().collect(Collectors.joining("\n"));
    }

    /** A flag travels with the copy. Otherwise a detour through a project would get anything past the release gate. */
    private Map<String, Approval> approvals(Version source, Version copy, Rewriting rewriting) {
        Map<String, Approval> approvals = new HashMap<>();
        delivery.configuration()
                .targets(source)
                .forEach((reference, used) -> approvals.put(
                        rewriting.renamed().getOrDefault(reference, reference),
                        Approvals.approving(databases, copy, placeOf(used))));
        if (!delivery.request().approve()) {
            for (Flag flag : Approvals.flags(binder, source)) {
                approvals.put(
                        rewriting.renamed().getOrDefault(flag.reference(), flag.reference()),
                        new Approval(Binding.NONE, 0));
            }
        }
        return approvals;
    }
}
