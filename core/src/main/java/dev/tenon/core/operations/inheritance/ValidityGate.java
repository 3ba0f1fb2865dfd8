package dev.tenon.core.operations.inheritance;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.constraints.Checker;
import dev.tenon.core.model.constraints.Finding;
import dev.tenon.core.model.constraints.Validity;
import dev.tenon.core.model.inheritance.Instances;
import dev.tenon.core.model.marks.Mark;
import dev.tenon.core.model.marks.Retirements;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.core.workspace.checkin.Objection;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Keeps invalid configurations out of the public database. */
public final class ValidityGate {
    private ValidityGate() {}

    /**
     * A component is judged in its occurrences and a prototype in its heirs, since either may be incomplete by itself.
     * What travels only as the target of a ref must not be invalid, and may be unknown.
     */
    public static List<Objection> objections(Delivery delivery) {
        Instances instances = new Instances(delivery.binder());
        Reference asked = delivery.request().version();
        Set<VersionId> judgedWithOthers = new HashSet<>();
        List<Objection> objections = new ArrayList<>();
        for (Delivery.Copy copy : delivery.copies()) {
            Version member = copy.source();
            Schema schema = instances.schemas().of(member);
            schema.lineage().keySet().stream().skip(1).forEach(judgedWithOthers::add);
            schema.components()
                    .values()
                    .forEach(part -> part.version().map(Version::id).ifPresent(judgedWithOthers::add));
            Retirements.usedBy(delivery.binder(), member)
                    .forEach(notice -> delivery.warnings().add(notice.toString()));
        }
        List<Delivery.Copy> roots = new ArrayList<>(delivery.copies());
        Predicate<Version> isNamed = version -> asked != null
                && delivery.configuration().path(version).size() == 1
                && Names.same(asked.name(), version.name());
        roots.removeIf(copy -> judgedWithOthers.contains(copy.source().id()) && !isNamed.test(copy.source()));
        roots.sort(Comparator.comparing(copy -> !isNamed.test(copy.source())));
        for (Delivery.Copy root : roots) {
            List<Finding> findings = new Checker(instances).findings(root.source());
            boolean mustBeKnown = (asked == null || isNamed.test(root.source()))
                    && Mark.ALLOWED_UNKNOWN
                            .on(delivery.databases(), root.copy())
                            .isEmpty();
            Validity validity = Validity.of(findings);
            if (validity == Validity.UNKNOWN
                    && mustBeKnown
                    && delivery.request().allowUnknown()) {
                Mark.ALLOWED_UNKNOWN.set(
                        delivery.transaction().catalog(),
                        root.copy(),
                        delivery.caller(),
                        Phrases.some(findings.stream().map(Finding::headline).toList()));
                delivery.warnings().add(root.copy() + " is released with unknown validity, and that is recorded");
            } else if (validity == Validity.INVALID || mustBeKnown) {
                findings.stream()
                        .filter(finding -> Validity.of(List.of(finding)) == validity)
                        .forEach(finding -> objections.add(objection(root.source(), validity, finding)));
            }
        }
        objections.sort(Comparator.comparing(Objection::code));
        for (String name : instances.namesUsed()) {
            if (!delivery.transaction().catalog().has(name)) {
                objections.add(new Objection(
                        "unreleased_name",
                        "a constraint names " + name + ", which is not released, so others could not check it",
                        "Run 'tenon checkin " + Phrases.typed(Reference.to(name)) + " public' first."));
            }
        }
        return objections;
    }

    private static Objection objection(Version root, Validity validity, Finding finding) {
        String see = "'tenon check " + Phrases.typed(root) + "' shows the values.";
        return validity == Validity.INVALID
                ? new Objection("invalid", root + " is invalid: " + finding.headline(), see)
                : new Objection(
                        "unknown_validity",
                        "the validity of " + root + " is unknown: " + finding.headline(),
                        see + " Give the missing ones, or add --allow-unknown.");
    }
}
