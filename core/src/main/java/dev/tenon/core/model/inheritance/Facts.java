package dev.tenon.core.model.inheritance;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.expression.Value;
import dev.tenon.core.base.units.Measure;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.marks.Mark;
import dev.tenon.core.model.marks.Retirements;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a version knows of itself (Biliris, Figures 6 and 7). An attribute of the same name hides a fact. */
final class Facts {
    static final List<String> NAMES = List.of(
            "name",
            "number",
            "revision",
            "role",
            "quantity",
            "state",
            "frozen",
            "retired",
            "home",
            "created",
            "creator",
            "predecessor",
            "successors",
            "successors_all",
            "version_set");

    private Facts() {}

    static Optional<Value> of(Instances instances, Instance instance, String name) {
        Version version = instance.schema().version();

        return Optional.ofNullable(
                switch (name) {
                    case "name" -> new Value.Text(version.name());
                    case "number" -> Value.of(Measure.of(version.number()));
                    case "revision" -> new Value.Text(version.revision().toString());
                    case "role" -> new Value.Text(instance.role());
                    case "quantity" ->
                        Value.of(Measure.of(instance.component()
                                .map(line -> line.occurrence().quantity())
                                .orElse(Quantity.ONE)));
                    case "state" -> new Value.Text(instances.stateOf(version).toString());
                    case "home" -> new Value.Text(version.database());
                    case "created" ->
                        Value.Date.read(version.provenance().created())
                                .map(Value.class::cast)
                                .orElse(new Value.Unknown(""));
                    case "creator" -> new Value.Text(version.provenance().creator());
                    case "frozen", "retired", "predecessor", "successors", "successors_all", "version_set" ->
                        changeable(instances, version, name);
                    default -> null;
                });
    }

    /** What can change after a version has ceased to, and so as built is read from the state of then. */
    private static Value changeable(Instances instances, Version asked, String name) {
        Databases databases = instances.binder().surroundings().databases();
        Version version = databases.evenIfDeleted(asked.id()).orElse(asked);
        Catalog home = databases.catalog(version.database());
        return switch (name) {
            case "frozen" -> Value.of(Mark.FROZEN.on(databases, version).isPresent());
            case "retired" -> Value.of(Retirements.of(databases, version).isPresent());
            case "predecessor" ->
                databases
                        .parent(version)
                        .<Value>map(parent -> new Value.Ref(instances.of(parent)))
                        .orElse(new Value.None());
            case "successors" ->
                set(
                        instances,
                        home.versionsAfter(version.name(), version.number()).stream()
                                .filter(later -> later.parent() == version.number()));
            case "successors_all" ->
                set(instances, new Lineage(databases).subtree(version).stream().skip(1));
            default -> set(instances, home.versions(version.name()).stream());
        };
    }

    static Value set(Instances instances, Stream<Version> versions) {
        return new Value.Items(
                versions.<Value>map(version -> new Value.Ref(instances.of(version)))
                        .toList(),
                true);
    }
}
