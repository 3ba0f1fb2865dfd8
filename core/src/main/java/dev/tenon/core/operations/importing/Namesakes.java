package dev.tenon.core.operations.importing;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.formats.bom.PartIdentity;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.Part;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the objects that the parts of a file already are, as things stood before the import. */
final class Namesakes {
    private final Binder binder;
    private final ProductStructure design;
    private final Map<String, Version> used = new HashMap<>();
    private final Set<String> claimed = new HashSet<>();

    Namesakes(Binder binder, ProductStructure design) {
        this.binder = binder;
        this.design = design;
        design.parts().forEach(part -> claimed.add(Names.fold(part.name())));
        current(design.root().name()).ifPresent(root -> {
            Configuration.asFarAsItResolves(binder, List.of(root))
                    .bottomUp()
                    .forEach(version -> used.put(Names.fold(version.name()), version));
        });
    }

    /** What the name means to the designer. */
    Optional<Version> current(String name) {
        return binder.resolveFrom(DatabaseInfo.PRIVATE, Reference.to(name));
    }

    /** The version in the design that is being imported again. */
    Optional<Version> used(String name) {
        return Optional.ofNullable(used.get(Names.fold(name)));
    }

    /** The part's own name, unless another design has given that to another part: each board has its own 10k. */
    String objectName(Part part) {
        List<String> differences = part.numbered() ? List.of() : differences(part, part.name());
        if (differences.isEmpty()) {
            return part.name();
        }
        String qualifier = differences.stream().limit(2).map(Labels::excerpt).collect(Collectors.joining(", "));
        String name = Labels.name(part.name(), " (" + qualifier + ")");
        for (int number = 2; !differences(part, name).isEmpty() || !claimed.add(Names.fold(name)); number++) {
            name = Labels.name(part.name(), " (" + qualifier + ", " + number + ")");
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
        return current(name)
                .filter(version -> used(name).isEmpty())
                .map(version -> PartIdentity.differences(
                        part.attributes(),
                        Differences.texts(binder.databases().document(version).section("attributes"))))
                .orElse(List.of());
    }
}
