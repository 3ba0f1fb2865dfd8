package dev.tenon.core.operations.cad;

import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.formats.bom.PartIdentity;
import dev.tenon.core.base.formats.cad.reading.CadFolder;
import dev.tenon.core.base.formats.cad.reading.Drafts;
import dev.tenon.core.base.formats.product.Part;
import dev.tenon.core.base.formats.product.Wording;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.structure.CadSource;
import dev.tenon.core.workspace.Change;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the objects that the parts of a CAD design already are: by what the files know them by, or by their files. */
final class KnownParts {
    private final Change change;
    private final Databases databases;
    private final DesignMembers members;
    private final Map<String, List<Version>> byKey = new HashMap<>();

    KnownParts(Change change, DesignMembers members) {
        this.change = change;
        this.members = members;
        databases = change.databases();
        Stream.concat(members.all().stream(), change.openVersions().all().stream())
                .forEach(version -> CadSource.of(databases, version)
                        .ifPresent(source -> byKey.computeIfAbsent(source.key(), first -> new ArrayList<>())
                                .add(version)));
    }

    /** Two boards may order different parts for one value and footprint. */
    Stream<Version> byKey(Part part) {
        return byKey.getOrDefault(part.key(), List.of()).stream()
                .filter(version ->
                        !Drafts.isBought(part.key()) || members.isSole(version.name()) || agrees(part, version));
    }

    Stream<Version> byFile(Part part) {
        return part.files().stream()
                .limit(1)
                .map(CadFolder::path)
                .flatMap(path -> change.openVersions().at(path).stream()
                        .filter(owner -> CadSource.of(databases, owner)
                                .map(source -> members.has(owner.name()) || isSameInner(source.key(), part.key()))
                                .orElseGet(() -> standsFor(owner, path))));
    }

    /** Whether an object without a source is the part that a file is, and not just its keeper. */
    static boolean standsFor(Version owner, String path) {
        String stem = CadFolder.stem(path);
        return Names.same(owner.name(), stem)
                || (owner.bindings().isEmpty()
                        && owner.files().stream().allMatch(file -> Names.same(CadFolder.stem(file.path()), stem)));
    }

    private static boolean isSameInner(String one, String other) {
        return Drafts.inner(one).isEmpty()
                || Drafts.inner(other).isEmpty()
                || Drafts.inner(one).equals(Drafts.inner(other));
    }

    /** Whether the object that has the name which a part would get is that part. */
    boolean isNamesake(Part part, Version version, boolean isRoot) {
        Optional<CadSource> source = CadSource.of(databases, version);
        boolean bought = Drafts.isBought(part.key());
        boolean hasRoom = part.files().stream()
                .limit(1)
                .map(file -> CadFolder.extension(CadFolder.path(file)))
                .noneMatch(extension -> version.files().stream()
                        .anyMatch(file -> CadFolder.extension(file.path()).equals(extension)));
        if (source.isPresent()) {
            return source.get().key().equals(part.key())
                    ? !bought || agrees(part, version)
                    : !bought && !Drafts.isBought(source.get().key()) && members.has(version.name()) && hasRoom;
        }
        return (bought || change.openVersions().isOpen(version))
                && hasRoom
                && (isRoot || members.has(version.name()) || version.bindings().isEmpty())
                && (!bought || Wording.comparable(version.name()).startsWith(Wording.comparable(part.label())))
                && agrees(part, version);
    }

    private boolean agrees(Part part, Version version) {
        Map<String, String> theirs = new HashMap<>();
        databases.document(version).section("attributes").entries().forEach((name, entry) -> {
            if (entry.value() instanceof Node.Scalar scalar) {
                theirs.put(name, scalar.text());
            }
        });
        return theirs.entrySet().containsAll(part.attributes().entrySet())
                || PartIdentity.differences(part.label(), part.attributes(), theirs)
                        .isEmpty();
    }
}
