package dev.tenon.core.model.inheritance;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.Use;
import dev.tenon.core.base.expression.Evaluator;
import dev.tenon.core.base.expression.Expression;
import dev.tenon.core.base.expression.Value;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.schema.Component;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.core.model.schema.Schemas;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.State;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The objects that expressions are evaluated in, under one binder and in one thread. There is one for each version and occurrence. */
public final class Instances {
    private record Line(VersionId holder, String key) {}

    private final Schemas schemas;
    private final Inverses inverses;
    private final Evaluator evaluator = new Evaluator();
    private final Map<VersionId, Instance> versions = new HashMap<>();
    private final Map<VersionId, Instance> generics = new HashMap<>();
    private final Map<Line, Instance> occurrences = new HashMap<>();

    private final Set<String> namesUsed = new TreeSet<>();
    private boolean released;
    private boolean latestFields;
    private boolean fieldsRead;

    public Instances(Binder binder) {
        schemas = new Schemas(binder);
        inverses = new Inverses(this);
    }

    /** For the gate of a baseline in a project, whose versions stay working although they are being released. */
    public Instances asReleased() {
        released = true;
        return this;
    }

    /** For a question about the fields of a release, which its label would otherwise read as they were then. */
    public Instances withLatestFields() {
        latestFields = true;
        return this;
    }

    /** The databases that descriptors' fields are read from: as built, those of then. */
    Databases readFields() {
        fieldsRead = true;
        return (latestFields ? binder() : binder().surroundings()).databases();
    }

    public boolean haveReadFields() {
        return fieldsRead;
    }

    State stateOf(Version version) {
        return released ? State.RELEASED : version.state();
    }

    public Schemas schemas() {
        return schemas;
    }

    public Binder binder() {
        return schemas.binder();
    }

    public Evaluator evaluator() {
        return evaluator;
    }

    Inverses inverses() {
        return inverses;
    }

    public Value evaluate(Expression expression, Version version) {
        return evaluator.evaluate(expression, of(version));
    }

    public Instance of(Version version) {
        return versions.computeIfAbsent(version.id(), id -> new Instance(this, version, null, false));
    }

    /** The same instance for every heir of the version that has the occurrence. */
    public Instance of(Component component) {
        return occurrences.computeIfAbsent(
                new Line(component.holder().id(), component.occurrence().key()),
                line -> new Instance(this, component.require(binder()), component, false));
    }

    /** An object that an expression names. Unless the name picks a version, it compares as any of them. */
    Optional<Instance> named(Version from, Reference reference) {
        Binder binder = binder().surroundings();
        Optional<Version> found = binder.resolveFrom(from.database(), reference)
                .or(() -> binder.resolveFrom(DatabaseInfo.PRIVATE, reference).filter(any -> reference.isBare()));
        found.ifPresent(version -> namesUsed.add(version.name()));
        return found.map(version -> reference.selector().isEmpty()
                ? generics.computeIfAbsent(version.id(), id -> new Instance(this, version, null, true))
                : of(version));
    }

    /** The objects that expressions have named so far. No reference binds them, so no checkin carries them. */
    public Set<String> namesUsed() {
        return namesUsed;
    }

    Instance referredTo(Version holder, Reference reference) {
        if (!holder.bindings().containsKey(reference.toString())) {
            throw TenonException.refused(
                    "unbound_reference",
                    holder + " saved '" + reference + "' as text, so a checkin would leave that object behind",
                    "Assign it again, in a version for which the attribute is declared a ref.");
        }
        return of(binder().require(holder, reference));
    }

    /** Whether a version satisfies the {@code to} of a declaration that {@code holder} makes. */
    boolean isWithin(Schema schema, Version holder, Use to) {
        if (to.reference().selector().isEmpty()) {
            return schema.whole().lineage().values().stream()
                    .anyMatch(ancestor ->
                            Names.same(ancestor.name(), to.reference().name()));
        }
        return schema.whole().isA(binder().require(holder, to.reference()), false);
    }
}
