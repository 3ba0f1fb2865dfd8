package dev.tenon.core.base.formats.cad.reading;

import dev.tenon.core.base.formats.bom.columns.DoNotFit;
import dev.tenon.core.base.formats.cad.reading.SheetUse.Placed;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.PartDraft;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Makes an assembly of each schematic sheet, so that two designers can work on two sheets. */
public final class Circuit {
    private static final Comparator<String> BY_NUMBER = Comparator.comparing(Circuit::letters)
            .thenComparing(String::length)
            .thenComparing(Comparator.naturalOrder());

    private record Line(PartDraft part, boolean fitted, Map<String, String> remarks) {}

    /** Uses of a sheet are one assembly if they hold the same. */
    private record Contents(String path, Map<Line, Integer> counts) {}

    private final Map<String, Integer> firstUnits = new HashMap<>();
    private final BoughtParts parts;
    private final Map<Contents, PartDraft> sheets = new LinkedHashMap<>();
    private final Map<String, Integer> forms = new HashMap<>();
    private final Map<PartDraft, Map<Line, List<String>>> designators = new HashMap<>();

    private Circuit(List<Placed> symbols, Account account) {
        symbols.forEach(symbol -> firstUnits.merge(packageOf(symbol), symbol.unit(), Math::min));
        List<Placed> counted = symbols.stream().filter(this::counts).toList();
        parts = new BoughtParts(counted, account);
        Set<String> seen = new HashSet<>();
        remark(
                account,
                "these designators have no number yet, or are given twice, and each symbol was counted: ",
                counted,
                symbol -> !seen.add(symbol.designator()) || symbol.designator().endsWith("?"));
        remark(
                account,
                "these say in their value that they are not fitted, but lack the mark, so they count as fitted: ",
                counted,
                symbol -> symbol.fitted()
                        && DoNotFit.isMentionedIn(symbol.traits().getOrDefault("value", "")));
    }

    public static PartDraft of(SheetUse top, Account account) {
        Circuit circuit = new Circuit(top.everySymbol().toList(), account);
        PartDraft root = circuit.sheet(top);
        circuit.sheets.forEach(circuit::fill);
        return root;
    }

    private static void remark(Account account, String text, List<Placed> symbols, Predicate<Placed> test) {
        List<String> named = symbols.stream()
                .filter(test)
                .map(Placed::designator)
                .distinct()
                .sorted(BY_NUMBER)
                .toList();
        if (!named.isEmpty()) {
            account.note(text + Labels.quoteAll(named));
        }
    }

    private static String packageOf(Placed symbol) {
        return symbol.designator().endsWith("?") ? symbol.designator() + symbol.traits() : symbol.designator();
    }

    private boolean counts(Placed symbol) {
        return firstUnits.getOrDefault(packageOf(symbol), 0) == symbol.unit();
    }

    private PartDraft sheet(SheetUse use) {
        Map<Line, Integer> counts = new LinkedHashMap<>();
        Map<Line, List<String>> named = new HashMap<>();
        for (SheetUse inner : use.sheets()) {
            // A sheet without parts would be taken for a part itself.
            boolean bare = isBare(inner);
            counts.merge(
                    new Line(sheet(inner), inner.fitted() && !bare, bare ? FileNeeds.LINE : Map.of()), 1, Integer::sum);
        }
        use.symbols().stream()
                .filter(this::counts)
                .sorted(Comparator.comparing(Placed::designator, BY_NUMBER))
                .forEach(symbol -> {
                    Line line = new Line(parts.of(symbol), symbol.fitted(), parts.remarks(symbol));
                    counts.merge(line, 1, Integer::sum);
                    named.computeIfAbsent(line, first -> new ArrayList<>()).add(symbol.designator());
                });
        PartDraft draft = sheets.computeIfAbsent(new Contents(use.path(), counts), first -> {
            int form = forms.merge(use.path(), 1, Integer::sum);
            return use.isAbsent()
                    ? Drafts.absent(use.path(), "")
                    : Drafts.ofFile(use.path(), form == 1 ? "" : String.valueOf(form));
        });
        Map<Line, List<String>> all = designators.computeIfAbsent(draft, first -> new HashMap<>());
        named.forEach((line, its) ->
                all.computeIfAbsent(line, first -> new ArrayList<>()).addAll(its));
        return draft;
    }

    private boolean isBare(SheetUse use) {
        return !use.isAbsent()
                && use.symbols().stream().noneMatch(this::counts)
                && use.sheets().stream().allMatch(this::isBare);
    }

    private void fill(Contents contents, PartDraft draft) {
        contents.counts().forEach((line, count) -> {
            Map<String, String> attributes = new LinkedHashMap<>();
            List<String> named = designators.getOrDefault(draft, Map.of()).getOrDefault(line, List.of());
            Drafts.put(
                    attributes, "designators", named.stream().sorted(BY_NUMBER).collect(Collectors.joining(", ")));
            line.remarks().forEach(attributes::putIfAbsent);
            draft.uses().add(new PartDraft.Use(line.part(), Drafts.times(count), attributes, line.fitted()));
        });
    }

    private static String letters(String designator) {
        int end = 0;
        while (end < designator.length() && !Character.isDigit(designator.charAt(end))) {
            end++;
        }
        return designator.substring(0, end);
    }
}
