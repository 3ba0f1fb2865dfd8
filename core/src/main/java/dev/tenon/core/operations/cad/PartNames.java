package dev.tenon.core.operations.cad;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.ObjectName;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.Part;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.core.base.formats.product.UniqueNames;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Renaming;
import dev.tenon.core.operations.status.HidingCopy;
import dev.tenon.core.workspace.Change;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives each part of a CAD design its object: one that it already is, or a free name. */
final class PartNames {
    private final Change change;
    private final Databases databases;
    private final Binder binder;
    private final KnownParts known;
    private final Set<String> claimed = new HashSet<>();
    private final Map<String, String> names = new HashMap<>();
    private final Map<String, Version> existing = new HashMap<>();

    /** {@code root} is empty unless the top's name is settled. No part below the top gets the name {@code reserved}. */
    PartNames(Change change, ProductStructure design, DesignMembers members, Optional<String> root, String reserved) {
        this.change = change;
        databases = change.databases();
        binder = change.binder();
        known = new KnownParts(change, members);
        Part top = design.root();
        root.ifPresentOrElse(name -> take(top, name, current(name)), () -> name(top, true));
        claimed.add(Names.fold(reserved));
        List<Part> parts =
                design.parts().stream().sorted(Comparator.comparing(Part::name)).toList();
        parts.forEach(part -> takeFirst(part, known.byKey(part)));
        parts.forEach(part -> takeFirst(part, known.byFile(part)));
        parts.stream().filter(part -> !names.containsKey(part.name())).forEach(part -> name(part, false));
    }

    String of(String part) {
        return requireNonNull(names.get(part));
    }

    Optional<Version> existing(Part part) {
        return Optional.ofNullable(existing.get(part.name()));
    }

    Set<String> folded() {
        return names.values().stream().map(Names::fold).collect(Collectors.toSet());
    }

    private void takeFirst(Part part, Stream<Version> candidates) {
        if (!names.containsKey(part.name())) {
            candidates
                    .filter(version -> !claimed.contains(Names.fold(version.name())))
                    .findFirst()
                    .ifPresent(version -> take(part, version.name(), Optional.of(version)));
        }
    }

    private void take(Part part, String name, Optional<Version> version) {
        claimed.add(Names.fold(name));
        names.put(part.name(), version.map(Version::name).orElse(name));
        version.ifPresent(found -> existing.put(part.name(), found));
    }

    private void name(Part part, boolean isRoot) {
        String telling = part.files().stream()
                .limit(1)
                .map(Path::getParent)
                .filter(Objects::nonNull)
                .map(folder -> String.valueOf(folder.getFileName()))
                .findFirst()
                .orElseGet(() -> part.attributes().getOrDefault("footprint", "").replaceFirst(".*:", ""));
        String qualified = telling.isEmpty() ? part.name() : UniqueNames.qualified(part.label(), List.of(telling));
        for (int attempt = 0; !names.containsKey(part.name()); attempt++) {
            String name = Labels.name(attempt == 0 ? part.name() : qualified, attempt < 2 ? "" : " (" + attempt + ")");
            Optional<Version> version = current(name);
            if (!claimed.contains(Names.fold(name))
                    && !isRenamed(name)
                    && version.map(found -> known.isNamesake(part, found, isRoot))
                            .orElseGet(() -> isFree(name))) {
                take(part, name, version);
            }
        }
    }

    private Optional<Version> current(String name) {
        return change.openVersions()
                .of(name)
                .or(() -> binder.resolveFrom(DatabaseInfo.PRIVATE, Reference.to(name))
                        .map(found -> HidingCopy.behind(databases, name)
                                .filter(hidden -> !hidden.unpublished())
                                .flatMap(hidden -> databases.version(hidden.newer()))
                                .orElse(found)));
    }

    private boolean isRenamed(String name) {
        return databases.names().stream()
                .anyMatch(database ->
                        Renaming.laterName(databases.catalog(database), name).isPresent());
    }

    private boolean isFree(String name) {
        return !databases.own().has(name) && !change.workspace().files().exists(ObjectName.documentPath(name));
    }
}
