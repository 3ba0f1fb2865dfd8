package dev.tenon.core.model.structure;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.expression.Expression;
import dev.tenon.core.base.expression.Value;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.base.units.Measure;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.inheritance.Instance;
import dev.tenon.core.model.inheritance.Instances;
import dev.tenon.core.model.schema.Component;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** An attribute added up over a bill of materials: {@code total(attribute)}, and what each fitted leaf adds to it. */
public final class BomSum {
    /** Adding up a length or a voltage means nothing, so only these are added up unasked. */
    private static final Pattern ADDITIVE =
            Pattern.compile("(?i)(unit[ _-]?|net[ _-]?)?(mass|weight|cost|price)([ _-]\\(?\\w{1,4}\\)?)?");

    private record Key(VersionId leaf, String unit) {}

    private final Map<Key, Value> shares = new HashMap<>();
    private final Value total;
    private final Instances instances;
    private final String attribute;

    /** Refuses an attribute that no part has, and values that cannot be added. */
    public BomSum(Binder binder, Version root, String attribute) {
        this.attribute = attribute;
        Structure structure = new Structure(binder);
        List<Bom.Line> lines = Bom.allLevels(structure, root, true);
        instances = new Instances(binder);
        Expression term = Expression.ofName(attribute);
        total = instances.evaluate(term.total(), root);
        if (structure.isPart(root)) {
            shares.put(new Key(root.id(), ""), total);
        }
        for (Bom.Line assembly : lines) {
            for (Component component : structure.components(assembly.version())) {
                Version part = component.require(binder);
                Quantity quantity = component
                        .occurrence()
                        .quantity()
                        .times(assembly.quantity().amount());
                if (component.occurrence().fitted() && quantity.amount().signum() != 0 && structure.isPart(part)) {
                    Instance leaf = instances.of(component);
                    Value share = leaf.member(attribute).isEmpty()
                            ? new Value.Unknown("")
                            : instances.evaluator().share(term, leaf, quantity);
                    shares.merge(new Key(part.id(), quantity.unit()), share, BomSum::plus);
                }
            }
        }
    }

    private static Value plus(Value one, Value other) {
        return one instanceof Value.Numeric a && other instanceof Value.Numeric b
                ? Value.of(a.measure().totalWith(b.measure()))
                : new Value.Unknown("");
    }

    public Optional<String> whyUnknown() {
        return total instanceof Value.Unknown unknown ? Optional.of(unknown.reason()) : Optional.empty();
    }

    /** Unknown if a leaf has no value. */
    public Value total() {
        return total;
    }

    /** What one line of the bill adds: zero if it is not fitted. */
    public Value of(Version leaf, String unit, boolean fitted) {
        Value share = shares.get(new Key(leaf.id(), unit));
        return share == null || !fitted ? Value.of(Measure.ZERO) : share;
    }

    public String attribute() {
        return attribute;
    }

    public static boolean isUsual(String attribute) {
        return ADDITIVE.matcher(attribute).matches();
    }

    public Value of(Bom.Line part) {
        return of(part.version(), part.quantity().unit(), part.fitted());
    }

    /** Of one of a subassembly. */
    public Value ofOne(Version assembly) {
        try {
            return instances.evaluate(Expression.ofName(attribute).total(), assembly);
        } catch (TenonException noPartHasIt) {
            return new Value.Unknown("");
        }
    }

    /** For an unknown total: how much of it is known. */
    public String shortfall(List<Bom.Line> parts) {
        List<String> lacking = new ArrayList<>();
        Measure known = Measure.ZERO;
        for (Bom.Line part : parts) {
            if (of(part) instanceof Value.Numeric share) {
                known = known.plus(share.measure());
            } else {
                lacking.add(part.version().name());
            }
        }
        return "The total " + attribute + " is unknown: there is no value for " + Phrases.some(lacking)
                + ". The other parts add up to " + known + ".";
    }
}
