package dev.tenon.core.model.constraints;

import dev.tenon.core.model.inheritance.Instance;
import dev.tenon.core.model.inheritance.Instances;
import dev.tenon.core.model.schema.Element.Constraint;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Checks global constraints on every path (Peltonen 4.3). The outcome on a path depends only on the component and on
 * the nearest one above it in the constraint's role, so each such pair is evaluated once, and paths are walked only to
 * name those that fail.
 */
final class GlobalConstraints {
    static final int MAX_PATHS = 1000;

    private record Place(
            String role, Instance component, @Nullable Instance enclosing) {}

    /** What fails in one place, and whether anything fails in it or below. */
    private record Verdict(List<Finding> own, boolean fails) {}

    private final Checker checker;
    private final Instances instances;
    private final Map<VersionId, Set<String>> rolesBelow = new HashMap<>();
    private final Map<Place, Verdict> verdicts = new HashMap<>();
    private final Set<Place> listed = new HashSet<>();
    private boolean cutShort;

    GlobalConstraints(Checker checker, Instances instances) {
        this.checker = checker;
        this.instances = instances;
    }

    List<Finding> findings(Instance root) {
        List<Finding> findings = new ArrayList<>();
        for (String role : rolesAsked(root)) {
            list(
                    new Place(role, root, null),
                    new ArrayList<>(List.of(root.schema().version().name())),
                    findings);
        }
        return findings;
    }

    boolean isCutShort() {
        return cutShort;
    }

    /** The roles that the global constraints in and below an object are checked within. */
    private Set<String> rolesAsked(Instance instance) {
        Schema schema = instance.schema();
        Set<String> roles = rolesBelow.get(schema.version().id());
        if (roles == null) {
            roles = new TreeSet<>();
            for (Constraint constraint : schema.constraints()) {
                roles.add(constraint.within());
            }
            roles.remove("");
            for (Instance part : partsOf(instance)) {
                roles.addAll(rolesAsked(part));
            }
            rolesBelow.put(schema.version().id(), roles);
        }
        return roles;
    }

    private List<Instance> partsOf(Instance instance) {
        return instance.schema().components().values().stream()
                .filter(component -> component.version().isPresent()
                        && component.occurrence().fitted())
                .map(instances::of)
                .toList();
    }

    private List<Place> below(Place place) {
        Instance enclosing = place.component().role().equals(place.role()) ? place.component() : place.enclosing();
        return partsOf(place.component()).stream()
                .filter(part -> rolesAsked(part).contains(place.role()))
                .map(part -> new Place(place.role(), part, enclosing))
                .toList();
    }

    private Verdict verdict(Place place) {
        Verdict verdict = verdicts.get(place);
        if (verdict == null) {
            List<Finding> own = new ArrayList<>();
            Instance enclosing = place.enclosing();
            for (Constraint constraint : place.component().schema().constraints()) {
                if (enclosing != null && constraint.within().equals(place.role())) {
                    checker.decide(constraint, enclosing, place.component()).ifPresent(own::add);
                }
            }
            boolean fails = !own.isEmpty();
            for (Place next : below(place)) {
                fails |= verdict(next).fails();
            }
            verdict = new Verdict(own, fails);
            verdicts.put(place, verdict);
        }
        return verdict;
    }

    /** Past the limit each place is still listed once, so that no kind of failure is missed. */
    private void list(Place place, List<String> path, List<Finding> findings) {
        Verdict verdict = verdict(place);
        if (!verdict.fails()) {
            return;
        }
        if (!listed.add(place) && findings.size() >= MAX_PATHS) {
            cutShort = true;
            return;
        }
        verdict.own().forEach(finding -> findings.add(finding.at(List.copyOf(path))));
        for (Place next : below(place)) {
            path.add(next.component().component().orElseThrow().occurrence().key());
            list(next, path, findings);
            path.remove(path.size() - 1);
        }
    }
}
