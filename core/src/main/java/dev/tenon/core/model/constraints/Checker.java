package dev.tenon.core.model.constraints;

import dev.tenon.core.base.expression.Outcome;
import dev.tenon.core.base.expression.Value;
import dev.tenon.core.model.inheritance.Conformance;
import dev.tenon.core.model.inheritance.Instance;
import dev.tenon.core.model.inheritance.Instances;
import dev.tenon.core.model.schema.Component;
import dev.tenon.core.model.schema.Element.Constraint;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Checks composite objects (Peltonen 4.4). Local constraints are checked once for each occurrence, however many paths
 * reach it.
 */
public final class Checker {
    private final Instances instances;
    private final Conformance conformance;
    private final GlobalConstraints globals;
    private final Set<VersionId> entered = new HashSet<>();
    private final Set<VersionId> conformed = new HashSet<>();

    public Checker(Instances instances) {
        this.instances = instances;
        conformance = new Conformance(instances);
        globals = new GlobalConstraints(this, instances);
    }

    /** The configuration must have been found free of cycles. */
    public List<Finding> findings(Version root) {
        List<Finding> findings = new ArrayList<>();
        visit(instances.of(root), new ArrayList<>(List.of(root.name())), findings);
        findings.addAll(globals.findings(instances.of(root)));
        return findings;
    }

    /** Whether some paths of a failing global constraint went unlisted, because there were so many. */
    boolean isCutShort() {
        return globals.isCutShort();
    }

    private void visit(Instance instance, List<String> path, List<Finding> findings) {
        Schema schema = instance.schema();
        Version version = schema.version();
        boolean isFirst = entered.add(version.id());
        if (isFirst) {
            faultsOf(schema).forEach(fault -> findings.add(Finding.fault(List.copyOf(path), version, null, fault)));
        }
        for (Constraint constraint : schema.broken() == null ? schema.constraints() : List.<Constraint>of()) {
            if (constraint.within().isEmpty()) {
                decide(constraint, instance, instance)
                        .ifPresent(finding -> findings.add(finding.at(List.copyOf(path))));
            }
        }
        for (Component component : isFirst ? schema.components().values() : List.<Component>of()) {
            if (component.version().isPresent()) {
                path.add(component.occurrence().key());
                visit(instances.of(component), path, findings);
                path.remove(path.size() - 1);
            }
        }
    }

    private Collection<TenonException> faultsOf(Schema schema) {
        List<TenonException> faults = new ArrayList<>();
        if (schema.broken() != null) {
            return List.of(schema.broken());
        }
        for (Version ancestor : schema.lineage().values()) {
            if (conformed.add(ancestor.id())) {
                faults.addAll(conformance.ofDocument(ancestor));
            }
        }
        faults.addAll(conformance.ofInherited(schema.version()));
        schema.components().values().stream()
                .filter(component -> component.version().isEmpty())
                .forEach(lost -> faults.add(instances
                        .binder()
                        .unresolved(lost.holder(), lost.occurrence().reference())));
        Map<String, TenonException> distinct = new LinkedHashMap<>();
        faults.forEach(fault -> distinct.putIfAbsent(fault.getMessage(), fault));
        return distinct.values();
    }

    /** A finding without its path, unless the constraint that {@code owner} possesses is true in {@code subject}. */
    Optional<Finding> decide(Constraint constraint, Instance subject, Instance owner) {
        Version version = owner.schema().version();
        try {
            Outcome outcome = instances.evaluator().decide(constraint.check(), subject, owner);
            if (outcome.value() instanceof Value.Unknown unknown) {
                return Optional.of(new Finding(
                        List.of(), version, constraint, Finding.Result.UNKNOWN, outcome.decidedBy(), unknown.reason()));
            }
            return outcome.value().equals(Value.of(true))
                    ? Optional.empty()
                    : Optional.of(
                            new Finding(List.of(), version, constraint, Finding.Result.FALSE, outcome.decidedBy(), ""));
        } catch (TenonException failure) {
            return Optional.of(Finding.fault(List.of(), version, constraint, failure));
        }
    }
}
