package dev.tenon.core.operations.cad;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.formats.cad.reading.CadFolder;
import dev.tenon.core.base.formats.cad.reading.FileNeeds;
import dev.tenon.core.base.formats.product.Part;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.core.workspace.Change;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The lines that are not fitted and only keep files in the design. A part that left it would take them out of the folder. */
final class KeptLines {
    private static final Map<String, String> UNUSED = Map.of(FileNeeds.KEPT_AS, "no longer used");

    private final Change change;
    private final DesignMembers members;
    private final PartNames names;
    private final FileOwners owners;
    private final Map<String, Part> parts = new HashMap<>();
    private final Set<String> placed;

    KeptLines(Change change, ProductStructure design, DesignMembers members, PartNames names, FileOwners owners) {
        this.change = change;
        this.members = members;
        this.names = names;
        this.owners = owners;
        design.parts().forEach(part -> parts.put(part.name(), part));
        placed = new HashSet<>(names.folded());
    }

    /** A part under its object's name, with such lines. {@code listed} are the components that its file had before. */
    Part complete(Part part, Optional<Version> version, Set<String> listed) {
        String name = names.of(part.name());
        List<Part.Usage> lines = new ArrayList<>();
        part.components()
                .forEach(usage -> lines.add(
                        new Part.Usage(names.of(usage.part()), usage.quantity(), usage.attributes(), usage.fitted())));
        Set<String> present =
                lines.stream().map(line -> Names.fold(line.part())).collect(Collectors.toCollection(HashSet::new));
        present.add(Names.fold(name));
        // One file can define several parts, of which only one has it.
        part.components().stream()
                .flatMap(usage ->
                        requireNonNull(parts.get(usage.part())).files().stream().limit(1))
                .map(file -> owners.of(CadFolder.path(file)))
                .filter(owner ->
                        !present.contains(Names.fold(owner)) && isApart(owner, name) && present.add(Names.fold(owner)))
                .forEach(owner -> lines.add(new Part.Usage(owner, Quantity.ONE, FileNeeds.LINE, false)));
        placed.addAll(present);
        version.stream()
                .flatMap(old -> members.lines(old).stream())
                .map(line -> line.reference().name())
                .filter(used -> listed.contains(Names.fold(used)))
                .flatMap(used -> members.holdersOfFiles(used, placed))
                .filter(holder -> change.openVersions().of(holder).isPresent())
                .forEach(holder -> lines.add(new Part.Usage(holder, Quantity.ONE, UNUSED, false)));
        return new Part(name, name, "", List.of(), part.attributes(), false, lines, part.files(), part.key());
    }

    private boolean isApart(String owner, String assembly) {
        Optional<Version> open = change.openVersions().of(owner);
        return open.isPresent() && !new DesignMembers(change, open).has(assembly);
    }
}
