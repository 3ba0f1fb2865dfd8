package dev.tenon.core.model.structure;

import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.notification.Approvals;
import dev.tenon.core.model.notification.Approvals.Approval;
import dev.tenon.core.model.notification.Flag;
import dev.tenon.core.model.notification.Flags;
import dev.tenon.format.catalog.Binding;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.yaml.Fields;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The flags of each version under a root. A released version cannot be approved again, so inside a release it is that
 * release which says what was approved: how it was built, and whatever else its gate accepted.
 */
public final class ConfigurationFlags {
    private static final String NOTE = "accepted";
    private static final String KEY = "versions";

    private record Release(Version root, Binder asBuilt, Set<VersionId> accepted) {}

    private record Visit(Version version, @Nullable Release within) {}

    private final Binder binder;
    private final Map<VersionId, Set<Flag>> inReleases = new LinkedHashMap<>();
    private final Map<VersionId, List<Flag>> known = new HashMap<>();

    public ConfigurationFlags(Binder binder, List<Version> roots) {
        this.binder = binder;
        Set<List<VersionId>> seen = new HashSet<>();
        Deque<Visit> pending = new ArrayDeque<>();
        if (binder.databases().knows(DatabaseInfo.PUBLIC)) {
            roots.forEach(root -> pending.add(new Visit(root, null)));
        }
        while (!pending.isEmpty()) {
            Visit visit = pending.remove();
            Version version = visit.version();
            Release within = visit.within();
            if (!version.bindings().isEmpty()
                    && !version.isLabelled()
                    && seen.add(List.of(version.id(), (within == null ? version : within.root()).id()))) {
                pending.addAll(enter(version, within == null && version.id().isPublic() ? release(version) : within));
            }
        }
    }

    private Release release(Version root) {
        Databases databases = binder.databases();
        List<String> accepted =
                databases.catalog(root.database()).note(root.id(), NOTE).texts(KEY);
        return new Release(
                root,
                Binder.asBuilt(databases, root),
                accepted.stream().map(VersionId::parse).collect(Collectors.toSet()));
    }

    private List<Visit> enter(Version version, @Nullable Release release) {
        List<Visit> next = new ArrayList<>();
        Map<String, Approval> approvals = release == null ? new HashMap<>() : Approvals.of(binder.databases(), version);
        for (String reference : version.bindings().keySet()) {
            Optional<Version> now = binder.resolve(version, reference);
            Optional<Version> approved = release == null
                    ? Optional.empty()
                    : now.filter(target -> release.accepted().contains(target.id()))
                            .or(() -> release.asBuilt().resolve(version, reference));
            approvals.computeIfPresent(
                    reference,
                    (key, own) -> new Approval(approved.map(Binding::to).orElse(Binding.NONE), own.newestSeen()));
            now.ifPresent(target -> next.add(
                    new Visit(target, approved.map(Version::id).equals(Optional.of(target.id())) ? release : null)));
        }
        if (release != null) {
            inReleases
                    .computeIfAbsent(version.id(), id -> new LinkedHashSet<>())
                    .addAll(Approvals.flags(binder, version, approvals));
        }
        return next;
    }

    public List<Flag> of(Version version) {
        return known.computeIfAbsent(
                version.id(),
                id -> !id.isPublic()
                        ? Flags.of(binder, version)
                        : Stream.concat(
                                        inReleases.getOrDefault(id, Set.of()).stream(),
                                        binder.isAsBuilt() || version.isLabelled()
                                                ? Stream.empty()
                                                : Flags.approvable(binder, version).stream())
                                .toList());
    }

    /** With those of its prototypes, types and refs, for a list that shows components only. */
    public List<Flag> withDependencies(Version version, Structure structure) {
        return Stream.concat(Stream.of(version), structure.dependencies(version).stream())
                .flatMap(member -> of(member).stream())
                .toList();
    }

    /** The references of released versions that mean something which no release has approved. */
    public List<Flag> changesInReleases() {
        return inReleases.values().stream()
                .flatMap(Set::stream)
                .filter(flag -> !flag.reason().equals("newer"))
                .toList();
    }

    /** Approves what a new release's references mean in public today, where that is not what it was built with. */
    public static void accept(Binder today, Version release) {
        Configuration built = Configuration.of(Binder.asBuilt(today.databases(), release), release);
        Configuration now = Configuration.of(today, release);
        Set<String> accepted = new TreeSet<>();
        for (Version member : now.bottomUp()) {
            for (String reference : member.bindings().keySet()) {
                Optional<VersionId> target = today.resolve(member, reference).map(Version::id);
                if (!target.equals(built.binder().resolve(member, reference).map(Version::id))) {
                    target.ifPresent(id -> accepted.add(id.toString()));
                }
            }
        }
        today.databases()
                .catalog(release.database())
                .putNote(release.id(), NOTE, new Fields().put(KEY, List.copyOf(accepted)));
        Approvals.approve(today, release);
    }
}
