package dev.tenon.core.model.constraints;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.expression.Evaluator;
import dev.tenon.core.base.expression.Expression;
import dev.tenon.core.base.expression.Value;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.inheritance.Instances;
import dev.tenon.format.Names;
import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The versions for which a condition holds.
 *
 * @param failures why it could not be evaluated in some of the others, apart from their lacking an attribute
 */
public record Search(List<Version> matches, List<TenonException> failures) {
    /** The version that each name means among some databases, or with {@code all} every version; in order of name. */
    public static List<Version> candidates(Binder binder, List<String> order, boolean all, boolean contextMayLeave) {
        Databases databases = binder.databases();
        Set<String> names = new TreeSet<>();
        order.forEach(database -> databases.catalog(database).names().forEach(name -> names.add(Names.fold(name))));
        List<List<Version>> found = Parallel.map(
                List.copyOf(names),
                name -> all
                        ? order.stream()
                                .flatMap(home -> databases.catalog(home).versions(name).stream())
                                .toList()
                        : binder.resolveAmong(order, Reference.to(name), contextMayLeave).stream()
                                .toList());
        return found.stream().flatMap(List::stream).toList();
    }

    /** Fails if the condition can be evaluated nowhere, since it is then most likely mistyped. */
    public static Search of(Binder binder, boolean asBuilt, List<Version> candidates, Expression condition) {
        Instances today = new Instances(binder);
        List<Version> matches = new ArrayList<>();
        List<TenonException> failures = new ArrayList<>();
        TenonException undeclared = null;
        boolean evaluated = false;
        for (Version version : candidates) {
            Instances instances = asBuilt ? new Instances(Binder.asBuilt(binder.databases(), version)) : today;
            try {
                if (instances
                        .evaluator()
                        .decide(condition, instances.of(version))
                        .value()
                        .equals(Value.of(true))) {
                    matches.add(version);
                }
                evaluated = true;
            } catch (TenonException failure) {
                if (failure.kind() == TenonException.Kind.DATABASE) {
                    throw failure;
                }
                if (!Evaluator.isLacking(failure)) {
                    failures.add(failure.at(version.toString()));
                } else if (undeclared == null) {
                    undeclared = failure;
                }
            }
        }
        if (!evaluated && !failures.isEmpty()) {
            throw failures.get(0);
        }
        if (!evaluated && undeclared != null) {
            throw undeclared.at("no object has what the condition reads");
        }
        return new Search(matches, failures);
    }
}
