package dev.tenon.core.model.inheritance;

import dev.tenon.core.base.expression.Operands;
import dev.tenon.core.base.expression.Value;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.marks.DescriptorFields;
import dev.tenon.core.model.marks.Mark;
import dev.tenon.format.catalog.State;
import dev.tenon.format.catalog.Version;
import java.util.List;
import java.util.Optional;

/** What every version answers about its own descriptor, and by number about the others (Biliris, Figures 6 and 7). */
final class GenericOperations {
    static final List<String> NAMES = List.of(
            "field(name)",
            "version(number)",
            "home(number)",
            "status(number)",
            "created(number)",
            "predecessor(number)",
            "successors(number)",
            "successors_all(number)");

    private GenericOperations() {}

    static Optional<Value> call(Instances instances, Version version, String name, List<Value> arguments) {
        if (arguments.size() != 1 || NAMES.stream().noneMatch(known -> known.startsWith(name + "("))) {
            return Optional.empty();
        }
        Value argument = arguments.get(0);
        if (argument instanceof Value.Unknown) {
            return Optional.of(argument);
        }
        if (name.equals("field")) {
            return Optional.of(field(instances, version, Operands.text(argument, name)));
        }
        int number = Operands.whole(argument, name);
        // As built, the versions and their marks are those of then.
        Databases databases = instances.binder().surroundings().databases();
        Optional<Version> other = number == version.number()
                ? Optional.of(version)
                : Optional.of(number)
                        .filter(any -> number > 0)
                        .flatMap(any -> databases.version(version.id().withNumber(number)));
        return Optional.of(
                other.map(found -> about(instances, databases, found, name)).orElse(new Value.None()));
    }

    private static Value about(Instances instances, Databases databases, Version version, String name) {
        return switch (name) {
            case "version" -> new Value.Ref(instances.of(version));
            case "status" -> {
                State state = instances.stateOf(version);
                boolean isFrozen = state == State.WORKING
                        && Mark.FROZEN.on(databases, version).isPresent();
                yield new Value.Text(isFrozen ? "frozen" : state.toString());
            }
            default -> Facts.of(instances, instances.of(version), name).orElseThrow();
        };
    }

    private static Value field(Instances instances, Version version, String name) {
        return DescriptorFields.named(instances.readFields(), version, name)
                .map(field -> ValueReader.byLook(field.value(), false))
                .orElseGet(() -> new Value.Unknown(version + " has no field '" + name + "'"));
    }
}
