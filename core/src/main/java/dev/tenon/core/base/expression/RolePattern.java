package dev.tenon.core.base.expression;

import dev.tenon.format.TenonException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The argument of {@code comps}: roles between slashes, where an asterisk stands for any number of roles. The
 * positions reached in the pattern are bits, and an assembly is entered once for each, however many paths lead to it.
 */
final class RolePattern {
    private static final int MAX_ROLES = Long.SIZE - 2;

    private record Visit(Iterator<Subject.Part> parts, long positions) {}

    private final List<String> roles;

    RolePattern(String pattern) {
        roles = Arrays.stream(pattern.split("/", -1)).map(String::strip).toList();
        if (roles.contains("") || roles.size() > MAX_ROLES) {
            throw TenonException.refused(
                    "bad_role_path",
                    "\"" + pattern + "\" is not a role path",
                    "Write up to " + MAX_ROLES + " roles between slashes, with * for any number of them: \"*/car\".");
        }
    }

    /** The fitted components that match, in the order of the documents. The path may start with the root's role. */
    Value componentsOf(Subject root, Budget budget) {
        Set<Value> found = new LinkedHashSet<>();
        Map<Subject, Long> entered = new HashMap<>();
        Deque<Visit> visits = new ArrayDeque<>();
        long start = skippingStars(1);
        visits.push(new Visit(root.parts().iterator(), start | after(start, root.role())));
        while (!visits.isEmpty()) {
            Visit visit = visits.element();
            if (!visit.parts().hasNext()) {
                visits.pop();
                continue;
            }
            budget.spend(1);
            Subject.Part part = visit.parts().next();
            Subject component = part.component();
            long positions = part.fitted() ? after(visit.positions(), component.role()) : 0;
            long matched = 1L << roles.size();
            if ((positions & matched) != 0) {
                found.add(new Value.Ref(component));
            }
            long before = entered.getOrDefault(component.version(), 0L);
            long fresh = positions & ~matched & ~before;
            if (fresh != 0) {
                entered.put(component.version(), before | fresh);
                visits.push(new Visit(component.parts().iterator(), fresh));
            }
        }
        return new Value.Items(List.copyOf(found), true);
    }

    private long after(long positions, String role) {
        long next = 0;
        for (int i = 0; i < roles.size(); i++) {
            if ((positions & (1L << i)) == 0) {
                continue;
            }
            if (roles.get(i).equals("*")) {
                next |= 1L << i;
            } else if (roles.get(i).equals(role)) {
                next |= 2L << i;
            }
        }
        return skippingStars(next);
    }

    private long skippingStars(long positions) {
        long reached = positions;
        for (int i = 0; i < roles.size(); i++) {
            if ((reached & (1L << i)) != 0 && roles.get(i).equals("*")) {
                reached |= 2L << i;
            }
        }
        return reached;
    }
}
