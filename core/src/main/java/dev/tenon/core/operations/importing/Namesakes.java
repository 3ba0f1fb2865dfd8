package dev.tenon.core.operations.importing;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.formats.bom.PartIdentity;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.Part;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.core.base.formats.product.UniqueNames;
import dev.tenon.core.base.formats.product.Wording;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the objects that the parts of a file already are, as things stood before the import. */
final class Namesakes {
    private static final int TRAITS_TRIED = 5;

    private final Binder binder;
    private final ProductStructure design;
    private final Map<String, Version> used = new HashMap<>();
    private final Map<String, String> renamed = new HashMap<>();
    private final Set<String> claimed = new HashSet<>();

    Namesakes(Binder binder, ProductStructure design) {
        this.binder = binder;
        this.design = design;
        design.parts().forEach(part -> claimed.add(Names.fold(part.name())));
        current(design.root().name())
                .ifPresent(root -> Configuration.asFarAsItResolves(binder, List.of(root))
                        .bottomUp()
                        .forEach(version -> used.put(Names.fold(version.name()), version)));
        used.values()
                .forEach(version -> LastImport.formerNames(binder.databases(), version)
                        .forEach(former -> renamed.put(Names.fold(former), version.name())));
    }

    Binder binder() {
        return binder;
    }

    /** What the name means to the designer. */
    Optional<Version> current(String name) {
        return binder.resolveFrom(DatabaseInfo.PRIVATE, Reference.to(name));
    }

    /** The version in the design that is being imported again. */
    Optional<Version> used(String name) {
        return Optional.ofNullable(used.get(Names.fold(name)));
    }

    /** By the parts' names in the file. They are taken in order of name, so that the file's order decides nothing. */
    Map<String, String> objectNames() {
        Map<String, String> names = new HashMap<>();
        for (Part part :
                design.parts().stream().sorted(Comparator.comparing(Part::name)).toList()) {
            names.put(part.name(), part.name().equals(design.root().name()) ? part.name() : objectName(part));
        }
        return names;
    }

    /** A part is called 10k in one file and 10k (0603) in a file that also has another, and is one object under either. */
    private String objectName(Part part) {
        List<String> names = spellings(part);
        return names.stream()
                .flatMap(name -> renamed(name).stream())
                .filter(name -> claim(part, name))
                .findFirst()
                .orElseGet(() -> namesake(part, names));
    }

    /** The name that a part of this design has been given since, which the file does not know. */
    Optional<String> renamed(String name) {
        return used(name).isPresent() ? Optional.empty() : Optional.ofNullable(renamed.get(Names.fold(name)));
    }

    private String namesake(Part part, List<String> names) {
        return names.stream()
                .filter(name ->
                        used(name).filter(version -> is(part, name, version)).isPresent() && claim(part, name))
                .findFirst()
                .or(() -> Optional.of(part.name())
                        .filter(name -> used(name).isPresent()
                                && differences(part, name).isEmpty()))
                .or(() -> names.stream()
                        .filter(name -> current(name)
                                        .filter(version -> is(part, name, version))
                                        .isPresent()
                                && claim(part, name))
                        .findFirst())
                .orElseGet(() -> freeName(part));
    }

    private List<String> spellings(Part part) {
        Set<String> names = new LinkedHashSet<>(List.of(part.name(), part.label(), Wording.narrow(part.name())));
        List<String> traits = Stream.concat(
                        part.traits().stream().limit(TRAITS_TRIED), Stream.of(Wording.prefix(part.label())))
                .toList();
        for (int i = 0; i < traits.size(); i++) {
            names.add(UniqueNames.qualified(part.label(), List.of(traits.get(i))));
            for (String second : traits.subList(i + 1, traits.size())) {
                names.add(UniqueNames.qualified(part.label(), List.of(traits.get(i), second)));
            }
        }
        if (!part.components().isEmpty()) {
            names.add(UniqueNames.qualified(part.name(), List.of(design.root().name())));
        }
        return names.stream().map(name -> Labels.name(name, "")).toList();
    }

    private boolean claim(Part part, String name) {
        return Names.same(name, part.name()) || claimed.add(Names.fold(name));
    }

    /** Under the bare label, an object must have the values that set the part apart in its file. */
    private boolean is(Part part, String name, Version version) {
        if (!isSpelledAlike(name, version) || !differences(part, version).isEmpty()) {
            return false;
        }
        if (name.equals(part.name()) || !name.equals(part.label())) {
            return true;
        }
        Set<String> values =
                attributes(version).values().stream().map(Wording::comparable).collect(Collectors.toSet());
        List<String> shown = part.traits().stream()
                .filter(trait -> values.contains(Wording.comparable(trait))
                        && part.name().contains(Labels.excerpt(trait)))
                .toList();
        return Stream.of(shown, List.of(Wording.prefix(name)))
                .anyMatch(qualifiers -> UniqueNames.qualified(name, qualifiers).equals(part.name()));
    }

    /** The part's own name, unless another design has given that to another part: each board has its own 10k. */
    private String freeName(Part part) {
        List<String> differences = differences(part, part.name());
        if (differences.isEmpty()) {
            return part.name();
        }
        List<String> qualifiers = differences.subList(0, Math.min(2, differences.size()));
        String name = UniqueNames.qualified(part.name(), qualifiers);
        for (int number = 2; !differences(part, name).isEmpty() || !claimed.add(Names.fold(name)); number++) {
            name = Labels.name(part.name(), " (" + Labels.excerpt(String.join(", ", qualifiers)) + ", " + number + ")");
        }
        if (used(name).isEmpty()) {
            design.account()
                    .note(current(part.name()).orElseThrow() + " is another part, so this file's is named "
                            + Labels.quote(name));
        }
        return name;
    }

    /** Within one design, a new footprint or number is an engineering change and not another part. */
    private List<String> differences(Part part, String name) {
        Version version = current(name).orElse(null);
        if (version != null && !isSpelledAlike(name, version)) {
            return List.of(Wording.prefix(name));
        }
        return version == null || used(name).isPresent() ? List.of() : differences(part, version);
    }

    private List<String> differences(Part part, Version version) {
        if (part.numbered()) {
            return List.of();
        }
        List<String> values = PartIdentity.differences(part.label(), part.attributes(), attributes(version));
        return values.isEmpty() && holdsOtherParts(part, version)
                ? List.of(design.root().name())
                : values;
    }

    /** Each product has its own Frame. One that was imported from a file of its own is meant to be used by others. */
    private boolean holdsOtherParts(Part part, Version version) {
        if (part.components().isEmpty()
                || used(version.name()).isPresent()
                || !LastImport.of(binder.databases(), version).isEmpty()) {
            return false;
        }
        List<String> theirs = binder.databases().document(version).occurrences().values().stream()
                .map(line -> Names.fold(line.reference().name()) + " " + line.quantity())
                .sorted()
                .toList();
        return !theirs.isEmpty()
                && !theirs.equals(part.components().stream()
                        .map(line -> Names.fold(line.part()) + " " + line.quantity())
                        .sorted()
                        .toList());
    }

    /** A database takes 33m and 33M for one name. */
    private static boolean isSpelledAlike(String name, Version version) {
        return Wording.comparable(name).equals(Wording.comparable(version.name()));
    }

    private Map<String, String> attributes(Version version) {
        return Statement.texts(binder.databases().document(version).section("attributes"));
    }
}
