package dev.tenon.core.base.formats.cad.reading;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.formats.cad.reading.SheetUse.Placed;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.PartDraft;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** The parts of a circuit. Symbols with the same traits are one part, which has the fields that they agree on. */
final class BoughtParts {
    private static final Pattern ORDER_CODE = Pattern.compile("mpn|.*part_?(?:number|no|num)|lcsc");

    private final Map<Map<String, String>, PartDraft> parts = new HashMap<>();
    private final Map<PartDraft, Set<String>> disputed = new HashMap<>();

    BoughtParts(List<Placed> symbols, Account account) {
        for (Placed symbol : symbols) {
            PartDraft part = parts.computeIfAbsent(symbol.traits(), BoughtParts::draft);
            symbol.fields().forEach((name, value) -> {
                if (!symbol.traits().containsKey(name)
                        && !part.attributes()
                                .computeIfAbsent(name, first -> value)
                                .equals(value)
                        && disputed.computeIfAbsent(part, first -> new TreeSet<>())
                                .add(name)
                        && ORDER_CODE.matcher(name).matches()) {
                    account.note("the symbols of " + Labels.quote(part.label()) + " differ in " + name
                            + ", which is therefore on their lines");
                }
            });
        }
        disputed.forEach((part, names) -> part.attributes().keySet().removeAll(names));
    }

    private static PartDraft draft(Map<String, String> traits) {
        PartDraft part =
                Drafts.named(traits.values().stream().findFirst().orElse(""), "=" + String.join("|", traits.values()));
        part.attributes().putAll(traits);
        traits.entrySet().stream()
                .skip(1)
                .forEach(trait -> part.qualifiers()
                        .put(
                                trait.getKey(),
                                trait.getValue().substring(trait.getValue().indexOf(':') + 1)));
        return part;
    }

    PartDraft of(Placed symbol) {
        return requireNonNull(parts.get(symbol.traits()));
    }

    /** What must be said on a symbol's line, since it is not true of every use of the part. */
    Map<String, String> remarks(Placed symbol) {
        Map<String, String> remarks = new TreeMap<>(symbol.fields());
        remarks.keySet().retainAll(disputed.getOrDefault(of(symbol), Set.of()));
        remarks.putAll(symbol.remarks());
        return remarks;
    }
}
