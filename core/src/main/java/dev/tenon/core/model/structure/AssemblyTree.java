package dev.tenon.core.model.structure;

import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.marks.Mark;
import dev.tenon.core.model.marks.Retirements;
import dev.tenon.core.model.notification.Flag;
import dev.tenon.core.model.schema.Component;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A configuration as a tree, made branch by branch as it is walked. */
public final class AssemblyTree {
    /** Shared subassemblies can make a small configuration expand beyond any use. */
    public static final long MAX_BRANCHES = 10_000_000;

    /** A version at one place in the tree. */
    public final class Branch {
        private final @Nullable Component component;
        private final int level;
        private @Nullable Boolean cut;

        private Branch(@Nullable Component component, int level) {
            this.component = component;
            this.level = level;
        }

        /** Null at the root. */
        public @Nullable Occurrence occurrence() {
            return component == null ? null : component.occurrence();
        }

        /** Empty if the occurrence's reference means nothing. */
        public Optional<Version> version() {
            return component == null ? Optional.of(root) : component.version();
        }

        /** Its own, and those of what it depends on, which has no line of its own. */
        public List<Flag> flags() {
            return version()
                    .map(version -> flags.withDependencies(version, structure))
                    .orElse(List.of());
        }

        public List<Version> dependencies() {
            return version().map(structure::dependencies).orElse(List.of());
        }

        public Optional<Mark.Entry> retirement() {
            return version()
                    .flatMap(version -> retirements.computeIfAbsent(
                            version.id(),
                            id -> Retirements.of(structure.binder().databases(), version)));
        }

        /** Whether its components are left out: below the depth, or shown where the walk first asked. */
        public boolean isCut() {
            if (cut == null) {
                cut = !components().isEmpty()
                        && (level >= depth
                                || !(everywhere
                                        || expanded.add(version().orElseThrow().id())));
            }
            return cut;
        }

        public List<Branch> children() {
            return isCut()
                    ? List.of()
                    : components().stream()
                            .map(child -> new Branch(child, level + 1))
                            .toList();
        }

        private List<Component> components() {
            return version().map(structure::components).orElse(List.of());
        }
    }

    private final Structure structure;
    private final Version root;
    private final int depth;
    private final boolean everywhere;
    private final Set<VersionId> expanded = new HashSet<>();
    private final Map<VersionId, Optional<Mark.Entry>> retirements = new HashMap<>();
    private final ConfigurationFlags flags;

    /** Unless {@code everywhere}, each subassembly is expanded once. Refuses a cycle. */
    public AssemblyTree(Binder binder, Version root, int depth, boolean everywhere) {
        this.root = root;
        this.depth = depth;
        this.everywhere = everywhere;
        structure = new Structure(binder);
        Configuration.asFarAsItResolves(binder, List.of(root));
        flags = new ConfigurationFlags(binder, List.of(root));
        if (everywhere && size(root, depth, new HashMap<>()) > MAX_BRANCHES) {
            throw TenonException.refused(
                    "limit_exceeded",
                    "expanded everywhere, the tree of " + root + " has more than " + MAX_BRANCHES + " lines",
                    "Add --once or --depth N, or use 'tenon bom'.");
        }
    }

    private long size(Version version, int levels, Map<String, Long> known) {
        String key = (levels > Binder.MAX_DEPTH ? "" : levels + " ") + version;
        Long size = known.get(key);
        if (size == null) {
            long sum = 1;
            for (Component component : levels == 0 ? List.<Component>of() : structure.components(version)) {
                sum += component
                        .version()
                        .map(used -> size(used, levels - 1, known))
                        .orElse(1L);
            }
            size = Math.min(sum, MAX_BRANCHES + 1);
            known.put(key, size);
        }
        return size;
    }

    public Branch root() {
        return new Branch(null, 0);
    }
}
