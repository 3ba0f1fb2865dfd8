package dev.tenon.core.base.formats.product;

import dev.tenon.core.base.formats.product.ImportOptions.Option;
import dev.tenon.format.TenonException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns drafts into a product structure: one root, no cycles, unique names. */
public final class Assembler {
    public static final int MAX_DEPTH = 200;

    private final Map<PartDraft, Integer> heights = new LinkedHashMap<>();
    private final List<PartDraft> path = new ArrayList<>();

    private Assembler() {}

    /** A root for a file that has none of its own, named after the file. */
    public static PartDraft rootFor(Path file, List<PartDraft.Use> uses) {
        String stem = Labels.oneLine(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""));
        PartDraft root = new PartDraft(stem.isEmpty() ? "assembly" : stem, "", false);
        root.uses().addAll(uses);
        return root;
    }

    /** The drafts at and below the tops, each before those that use it. Refuses cycles. */
    public static List<PartDraft> bottomUp(List<PartDraft> tops) {
        Assembler walk = new Assembler();
        tops.forEach(walk::visit);
        return List.copyOf(walk.heights.keySet());
    }

    public static ProductStructure assemble(
            PartDraft root, Set<String> attributeNames, ImportOptions options, Account account) {
        List<PartDraft> drafts = bottomUp(List.of(root));
        List<PartDraft> below = drafts.subList(0, drafts.size() - 1);
        Map<PartDraft, String> names = UniqueNames.of(root, rootName(root, below, options), below, account);
        List<Part> parts = drafts.stream().map(draft -> part(draft, names)).toList();
        account.fact("objects", parts.size());
        account.fact(
                "occurrences",
                parts.stream().mapToInt(part -> part.components().size()).sum());
        return new ProductStructure(parts, attributeNames, account);
    }

    private static String rootName(PartDraft root, List<PartDraft> below, ImportOptions options) {
        // As everywhere, a name that contains @ may take a trailing one.
        Optional<String> given = options.get(Option.NAME).map(name -> Labels.oneLine(name.replaceFirst("@$", "")));
        if (given.isPresent() && (given.get().isEmpty() || given.get().length() > Labels.MAX_NAME)) {
            throw options.invalid(Option.NAME, "A name has 1 to " + Labels.MAX_NAME + " printable characters.");
        }
        String name = given.orElseGet(() -> Labels.name(root.label(), ""));
        String folded = Labels.fold(name);
        boolean namedByTheFile =
                !root.labelAttribute().isEmpty() && Labels.fold(root.label()).equals(folded);
        if (namedByTheFile
                || below.stream().noneMatch(draft -> Labels.fold(draft.label()).equals(folded))) {
            return name;
        }
        if (given.isPresent()) {
            throw TenonException.badInput(
                    "name_taken",
                    Labels.quote(name) + " is a component in this file, so it cannot also be the root",
                    "Choose another --name.");
        }
        return Labels.name(name, " assembly");
    }

    private int visit(PartDraft draft) {
        Integer known = heights.get(draft);
        if (known != null) {
            return known;
        }
        if (path.contains(draft)) {
            throw cycle(path.subList(path.indexOf(draft), path.size()).stream()
                    .map(PartDraft::label)
                    .toList());
        }
        checkDepth(path.size());
        path.add(draft);
        int height = 0;
        for (PartDraft.Use use : draft.uses()) {
            height = Math.max(height, visit(use.part()) + 1);
        }
        checkDepth(height);
        path.remove(path.size() - 1);
        heights.put(draft, height);
        return height;
    }

    public static TenonException cycle(List<String> names) {
        return TenonException.badInput(
                "cycle",
                "an assembly contains itself: "
                        + names.stream().map(Labels::excerpt).collect(Collectors.joining(" > ")) + " > "
                        + Labels.excerpt(names.get(0)),
                "Remove one of these lines, or give different parts different names.");
    }

    public static void checkDepth(int depth) {
        if (depth > MAX_DEPTH) {
            throw TenonException.badInput(
                    "too_large",
                    "assemblies are nested more than " + MAX_DEPTH + " deep",
                    "Check the file's structure, or import a subassembly.");
        }
    }

    private static Part part(PartDraft draft, Map<PartDraft, String> names) {
        String name = Objects.requireNonNull(names.get(draft));
        Map<String, String> attributes = draft.attributes();
        if (!name.equals(draft.label()) && !draft.labelAttribute().isEmpty()) {
            attributes.putIfAbsent(draft.labelAttribute(), draft.label());
        }
        List<Part.Usage> usages = new ArrayList<>();

        for (PartDraft.Use use : draft.uses()) {
            String part = Objects.requireNonNull(names.get(use.part()));
            usages.add(new Part.Usage(part, use.quantity(), use.attributes(), use.fitted()));
        }
        List<String> traits = draft.qualifiers().entrySet().stream()
                .filter(trait -> trait.getValue().equals(attributes.get(trait.getKey())))
                .map(Map.Entry::getValue)
                .toList();
        return new Part(
                name,
                draft.label(),
                draft.labelAttribute(),
                traits,
                attributes,
                draft.isNumbered(),
                usages,
                draft.files(),
                draft.key());
    }
}
