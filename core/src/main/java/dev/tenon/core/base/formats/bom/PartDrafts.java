package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.formats.bom.PartCatalog.Entry;
import dev.tenon.core.base.formats.product.Assembler;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.PartDraft;
import dev.tenon.format.TenonException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;

/** Folds the tree of lines into parts, so that a subassembly that is expanded wherever it is used is defined once. */
final class PartDrafts {
    static final String EXPANDED_AGAIN = "the lines of a subassembly that was expanded before; it is defined once";

    private record Content(PartDraft part, String unit, boolean fitted) {}

    private record Expansion(Entry entry, Map<Content, BigFraction> content) {}

    private record Built(Entry entry, PartDraft draft) {}

    private final PartCatalog catalog;

    private final Map<Entry, PartDraft> firsts = new HashMap<>();
    private final Map<Entry, BomLine> firstExpanded = new HashMap<>();
    private final Map<Expansion, PartDraft> expansions = new HashMap<>();
    private final IdentityHashMap<List<BomLine>, Built> built = new IdentityHashMap<>();
    private final List<BomLine> path = new ArrayList<>();

    PartDrafts(PartCatalog catalog) {
        this.catalog = catalog;
    }

    /** The file's own root if it has one, else a new one above its top lines. */
    PartDraft root(Path file, List<BomLine> tops) {
        BomLine top = tops.get(0);
        boolean once =
                quantity(top).equals(Quantity.ONE) || quantity(top).amount().signum() == 0;
        if (tops.size() == 1 && !top.children().isEmpty() && once && top.fitted()) {
            PartDraft root = draft(top);
            catalog.lineAttributes(top).forEach(root.attributes()::putIfAbsent);
            root.attributes().remove("item");
            return root;
        }
        return Assembler.rootFor(file, uses(tops, BigFraction.ONE));
    }

    private static Quantity quantity(BomLine line) {
        Quantity stated = line.stated();
        return stated != null ? stated : line.children().isEmpty() ? new Quantity(BigFraction.ZERO, "") : Quantity.ONE;
    }

    private List<PartDraft.Use> uses(List<BomLine> lines, BigFraction assemblies) {
        List<PartDraft.Use> uses = new ArrayList<>(lines.size());
        for (BomLine line : lines) {
            Quantity quantity = quantity(line);
            Map<String, String> attributes = catalog.lineAttributes(line);
            if (line.stated() == null) {
                note(line, "no number for the quantity, so it is " + quantity);
                if (!line.row().cell(catalog.list(line).columns().quantity()).isEmpty()) {
                    attributes.put(
                            "source_quantity",
                            line.row().cell(catalog.list(line).columns().quantity()));
                }
            } else if (catalog.list(line).totals() && assemblies.signum() > 0) {
                quantity = quantity.times(assemblies.reciprocal());
            }
            uses.add(new PartDraft.Use(draft(line), quantity, attributes, line.fitted()));
        }
        return uses;
    }

    private PartDraft draft(BomLine line) {
        Entry entry = catalog.entry(line);
        for (int i = 0; i < path.size(); i++) {
            if (catalog.entry(path.get(i)).equals(entry)) {
                throw Assembler.cycle(path.subList(i, path.size()).stream()
                                .map(BomLine::name)
                                .toList())
                        .at(place(line));
            }
        }
        PartDraft first = firsts.computeIfAbsent(entry, catalog::draft);
        if (line.children().isEmpty()) {
            if (!first.uses().isEmpty()) {
                note(line, "not expanded here, so it has the components listed elsewhere");
            }
            return first;
        }
        Built known = built.get(line.children());
        if (known != null && known.entry().equals(entry)) {
            return known.draft();
        }
        Assembler.checkDepth(path.size());
        path.add(line);
        List<PartDraft.Use> uses = uses(line.children(), quantity(line).amount());
        path.remove(path.size() - 1);
        PartDraft draft = expansion(line, first, uses);
        built.put(line.children(), new Built(entry, draft));
        return draft;
    }

    private PartDraft expansion(BomLine line, PartDraft first, List<PartDraft.Use> uses) {
        Entry entry = catalog.entry(line);
        Expansion expansion = new Expansion(entry, content(uses, BigFraction.ONE));
        PartDraft same = expansions.get(expansion);
        if (same != null) {
            line.children().forEach(child -> note(child, EXPANDED_AGAIN));
            return same;
        }
        BomLine earlier = firstExpanded.putIfAbsent(entry, line);
        PartDraft draft = earlier == null ? first : catalog.draft(entry);
        if (earlier != null) {
            // Cross-multiplied, this compares the two expansions for one assembly each.
            if (!catalog.list(line).totals()
                    && content(uses, quantity(earlier).amount())
                            .equals(content(first.uses(), quantity(line).amount()))) {
                throw TenonException.badInput(
                        "ambiguous_quantities",
                        Labels.quote(line.name()) + " is expanded at " + place(earlier) + " and " + place(line)
                                + " with quantities in proportion to its own",
                        "If the quantities are already multiplied down, give --quantities total.");
            }
            note(line, "has other components than an assembly of the same name above, so it is a separate one");
        }
        draft.uses().addAll(uses);
        expansions.put(expansion, draft);
        return draft;
    }

    private static Map<Content, BigFraction> content(List<PartDraft.Use> uses, BigFraction factor) {
        Map<Content, BigFraction> content = new HashMap<>();
        for (PartDraft.Use use : uses) {
            content.merge(
                    new Content(use.part(), use.quantity().unit(), use.fitted()),
                    use.quantity().amount().multiply(factor),
                    BigFraction::add);
        }
        return content;
    }

    private void note(BomLine line, String note) {
        catalog.list(line).account().note(line.row().number(), note);
    }

    private String place(BomLine line) {
        return catalog.list(line).table().place(line.row());
    }
}
