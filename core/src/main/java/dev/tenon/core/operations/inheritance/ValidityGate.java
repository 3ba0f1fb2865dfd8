package dev.tenon.core.operations.inheritance;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.constraints.Checker;
import dev.tenon.core.model.constraints.Finding;
import dev.tenon.core.model.constraints.Validity;
import dev.tenon.core.model.inheritance.Instances;
import dev.tenon.core.model.marks.Mark;
import dev.tenon.core.model.marks.Retirements;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.core.model.schema.Schemas;
import dev.tenon.core.model.structure.Drift;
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
import java.util.stream.Collectors;

/** Keeps invalid configurations out of the public database. It judges the copies, as someone with only public sees them. */
public final class ValidityGate {
    private ValidityGate() {}

    /**
     * A component is judged in its occurrences and a prototype in its heirs, since either may be incomplete by itself.
     * What travels only as the target of a ref must not be invalid, and may be unknown.
     */
    public static List<Objection> objections(Delivery delivery) {
        Instances today = new Instances(delivery.afterwards()).asReleased();
        Schemas schemas = new Schemas(delivery.binder());
        Reference asked = delivery.request().version();
        Set<VersionId> judgedWithOthers = new HashSet<>();
        for (Delivery.Copy copy : delivery.copies()) {
            Schema schema = schemas.of(copy.source());
            schema.lineage().keySet().stream().skip(1).forEach(judgedWithOthers::add);
            schema.components()
                    .values()
                    .forEach(part -> part.version().map(Version::id).ifPresent(judgedWithOthers::add));
            Retirements.usedBy(delivery.binder(), copy.source())
                    .forEach(notice -> delivery.warnings().add(notice.toString()));
        }
        List<Delivery.Copy> roots = new ArrayList<>(delivery.copies());
        Predicate<Version> isNamed = version -> asked != null
                && delivery.configuration().path(version).size() == 1
                && Names.same(asked.name(), version.name());
        roots.removeIf(copy -> judgedWithOthers.contains(copy.source().id()) && !isNamed.test(copy.source()));
        roots.sort(Comparator.comparing(copy -> !isNamed.test(copy.source())));
        List<Objection> objections = new ArrayList<>();
        for (Delivery.Copy root : roots) {
            List<Finding> findings = findings(today, root.copy());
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
                        Phrases.some(findings.stream()
                                .map(Finding::headline)
                                .distinct()
                                .toList()));
                delivery.warnings().add(root.copy() + " is released with unknown validity, and that is recorded");
            } else if (validity == Validity.INVALID || (validity == Validity.UNKNOWN && mustBeKnown)) {
                objections.addAll(explain(delivery, root.source(), validity, findings));
            }
        }
        objections.sort(Comparator.comparing(Objection::code));
        return objections.stream().distinct().toList();
    }

    /** A release is read both ways: with public's defaults, and as built. Mostly those are one configuration. */
    private static List<Finding> findings(Instances today, Version release) {
        List<Finding> findings = new ArrayList<>(new Checker(today).findings(release));
        // A project's version was built when it was pushed, which may have been before its fields were set.
        if (!Drift.in(today.binder(), release).isEmpty()
                || (today.haveReadFields() && !release.id().isPublic())) {
            findings.addAll(
                    new Checker(new Instances(Binder.asBuilt(today.binder().databases(), release)).asReleased())
                            .findings(release));
        }
        return findings;
    }

    /** Says where the designer's own check agrees, and where it is misled by what only this workspace has. */
    private static List<Objection> explain(
            Delivery delivery, Version source, Validity validity, List<Finding> findings) {
        Instances own = new Instances(delivery.binder());
        Set<String> seen = new Checker(own)
                .findings(source).stream().map(Finding::headline).collect(Collectors.toSet());
        List<Objection> objections = new ArrayList<>();
        for (String name : own.namesUsed()) {
            if (!delivery.transaction().catalog().has(name)) {
                objections.add(new Objection(
                        "unreleased_name",
                        "a constraint names " + name + ", which is not released, so others could not check it",
                        "Run 'tenon checkin " + Phrases.typed(Reference.to(name)) + " public' first."));
            }
        }
        boolean lacksObjects = !objections.isEmpty();
        for (Finding finding : findings) {
            boolean isSeen = seen.contains(finding.headline());
            if (Validity.of(List.of(finding)) == validity && (isSeen || !lacksObjects)) {
                objections.add(isSeen ? objection(source, validity, finding) : onceReleased(source, validity, finding));
            }
        }
        return objections;
    }

    private static Objection onceReleased(Version root, Validity validity, Finding finding) {
        List<String> values = finding.values().stream()
                .map(reading -> reading.expression() + " = " + reading.value().quoted())
                .toList();
        Objection plain = objection(root, validity, finding);
        return new Objection(
                plain.code(),
                "once released, " + plain.reason() + " (" + (values.isEmpty() ? finding.reason() : Phrases.some(values))
                        + ")",
                "A release is judged as others will see it: released, with public's defaults and no private object."
                        + (validity == Validity.UNKNOWN
                                ? " Give the missing values, or add --allow-unknown."
                                : " Correct it, or first release what it relies on."));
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
