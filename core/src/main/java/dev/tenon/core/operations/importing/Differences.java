package dev.tenon.core.operations.importing;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.base.formats.product.Part;
import dev.tenon.core.base.formats.product.Part.Usage;
import dev.tenon.core.base.formats.product.UniqueNames;
import dev.tenon.format.Names;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The edits that bring a document in line with an imported part, leaving alone what the file does not speak of. */
final class Differences {
    private static final String ATTRIBUTES = "attributes";
    private static final String COMPONENTS = "components";
    /** Other text that looks like a number, such as 0603 or 1E5, is quoted. */
    private static final Pattern NUMBER = Pattern.compile("-?(?:0|[1-9]\\d*)(?:\\.\\d+)?");

    private final Set<String> spokenOf;
    private final Map<String, ImportedPart> outcomes;
    private final List<Edit> edits = new ArrayList<>();
    private final List<String> keys = new ArrayList<>();

    /** {@code outcomes} holds the part's components, by their names in the file. */
    Differences(Set<String> spokenOf, Map<String, ImportedPart> outcomes) {
        this.spokenOf = spokenOf;
        this.outcomes = outcomes;
    }

    List<Edit> edits() {
        return edits;
    }

    /** The keys of the occurrences that stand for the file's lines. */
    List<String> keys() {
        return keys;
    }

    /** The scalar values of a mapping. */
    static Map<String, String> texts(Node.Mapping mapping) {
        Map<String, String> texts = new LinkedHashMap<>();
        mapping.entries().forEach((key, entry) -> {
            if (entry.value() instanceof Node.Scalar scalar && !scalar.isAbsent()) {
                texts.put(key, scalar.text());
            }
        });
        return texts;
    }

    Differences ofNew(String name, Part part) {
        edits.add(Edit.set(YamlText.text(name), "name"));
        attributes(List.of(ATTRIBUTES), Map.of(), part.attributes());
        Map<String, Integer> taken = new HashMap<>();
        part.components().forEach(usage -> add(usage, taken));
        return this;
    }

    /** {@code imported} tells whether an attribute came from an import, and so goes when its cell is emptied. */
    Differences inAttributes(Document document, Part part, Predicate<String> imported) {
        Map<String, String> wanted = new LinkedHashMap<>(part.attributes());
        // The interface cannot change, and a value there would only be hidden.
        texts(document.section("interface")).forEach(wanted::remove);
        Map<String, String> present = texts(document.section(ATTRIBUTES));
        present.keySet().removeIf(name -> !wanted.containsKey(name) && !imported.test(name));
        attributes(List.of(ATTRIBUTES), present, wanted);
        return this;
    }

    /**
     * @param imported whether the occurrence with a key came from an import, and so goes when the file drops it
     * @param isBound whether an occurrence may go on referring to what it does
     */
    Differences inComponents(
            Document document, Part part, Predicate<String> imported, BiPredicate<Occurrence, ImportedPart> isBound) {
        List<Usage> usages = part.components();
        Map<Integer, Occurrence> matches = match(document, usages);
        Map<String, Integer> taken = new HashMap<>();
        document.occurrences().keySet().forEach(key -> taken.put(Names.fold(key), 1));
        for (int i = 0; i < usages.size(); i++) {
            Occurrence line = matches.get(i);
            if (line == null) {
                add(usages.get(i), taken);
            } else {
                keys.add(line.key());
                update(document, line, usages.get(i), isBound.test(line, outcome(usages.get(i))));
            }
        }
        Set<String> kept = new HashSet<>(keys);
        document.occurrences().keySet().stream()
                .filter(key -> !kept.contains(key) && imported.test(key))
                .forEach(key -> edits.add(Edit.remove(COMPONENTS, key)));
        return this;
    }

    /** Points the occurrences of parts that now have another version at it, and changes nothing else. */
    Differences inReferences(Document document, Part part) {
        Map<String, ImportedPart> made = new HashMap<>();
        part.components().stream()
                .map(this::outcome)
                .filter(outcome -> outcome.isMade() || outcome.kind() == ImportedPart.Kind.REUSED)
                .forEach(outcome -> made.put(Names.fold(outcome.version().name()), outcome));
        for (Occurrence line : document.occurrences().values()) {
            ImportedPart outcome = made.get(Names.fold(line.reference().name()));
            if (outcome != null && !line.reference().equals(Reference.to(outcome.version()))) {
                edits.add(
                        isShort(document, line)
                                ? Edit.set(reference(outcome), COMPONENTS, line.key())
                                : Edit.set(reference(outcome), COMPONENTS, line.key(), "of"));
            }
        }
        return this;
    }

    /** Equal lines pair up first, so that removing one of eight bolts does not move the other seven. */
    private Map<Integer, Occurrence> match(Document document, List<Usage> usages) {
        Map<Integer, Occurrence> matches = new HashMap<>();
        Map<String, Occurrence> free = new LinkedHashMap<>(document.occurrences());
        for (boolean exactly : new boolean[] {true, false}) {
            Map<String, Deque<Occurrence>> alike = new HashMap<>();
            for (Occurrence line : free.values()) {
                String details = exactly ? details(line.quantity(), line.fitted(), texts(line.attributes())) : "";
                alike.computeIfAbsent(Names.fold(line.reference().name()) + details, key -> new ArrayDeque<>())
                        .add(line);
            }
            for (int i = 0; i < usages.size(); i++) {
                Usage usage = usages.get(i);
                String details = exactly ? details(usage.quantity(), usage.fitted(), usage.attributes()) : "";
                Deque<Occurrence> lines =
                        alike.get(Names.fold(outcome(usage).version().name()) + details);
                if (lines != null && !lines.isEmpty() && !matches.containsKey(i)) {
                    matches.put(i, lines.peek());
                    free.remove(lines.pop().key());
                }
            }
        }
        return matches;
    }

    private String details(Quantity quantity, boolean fitted, Map<String, String> attributes) {
        Map<String, String> compared = new TreeMap<>(attributes);
        compared.keySet().retainAll(spokenOf);
        return "\n" + quantity + " " + fitted + compared;
    }

    private void add(Usage usage, Map<String, Integer> taken) {
        String key = UniqueNames.claim(outcome(usage).version().name(), taken);
        keys.add(key);
        edits.add(Edit.set(line(usage, reference(outcome(usage))), COMPONENTS, key));
    }

    private void update(Document document, Occurrence line, Usage usage, boolean isBound) {
        String key = line.key();
        int before = edits.size();
        String reference = isBound ? YamlText.text(line.reference().toString()) : reference(outcome(usage));
        if (!isBound) {
            edits.add(Edit.set(reference, COMPONENTS, key, "of"));
        }
        if (!line.quantity().toString().equals(usage.quantity().toString())) {
            edits.add(Edit.set(YamlText.value(usage.quantity().toString()), COMPONENTS, key, "quantity"));
        }
        if (line.fitted() != usage.fitted()) {
            edits.add(new Edit(List.of(COMPONENTS, key, "fitted"), usage.fitted() ? null : "false"));
        }
        attributes(List.of(COMPONENTS, key, ATTRIBUTES), texts(line.attributes()), usage.attributes());
        if (edits.size() > before && isShort(document, line)) {
            edits.subList(before, edits.size()).clear();
            edits.add(Edit.set(line(usage, reference), COMPONENTS, key));
        }
    }

    private static boolean isShort(Document document, Occurrence line) {
        return document.section(COMPONENTS).get(line.key()).orElseThrow() instanceof Node.Scalar;
    }

    private void attributes(List<String> path, Map<String, String> present, Map<String, String> wanted) {
        wanted.forEach((name, value) -> {
            if (!value.equals(present.get(name))) {
                edits.add(new Edit(below(path, name), yaml(value)));
            }
        });
        present.keySet().stream()
                .filter(name -> spokenOf.contains(name) && !wanted.containsKey(name))
                .forEach(name -> edits.add(new Edit(below(path, name), null)));
    }

    private static List<String> below(List<String> path, String key) {
        List<String> longer = new ArrayList<>(path);
        longer.add(key);
        return longer;
    }

    private static String line(Usage usage, String reference) {
        Map<String, String> line = new LinkedHashMap<>();
        line.put("of", reference);
        if (!usage.quantity().equals(Quantity.ONE)) {
            line.put("quantity", YamlText.value(usage.quantity().toString()));
        }
        if (!usage.fitted()) {
            line.put("fitted", "false");
        }
        if (!usage.attributes().isEmpty()) {
            Map<String, String> attributes = new LinkedHashMap<>(usage.attributes());
            attributes.replaceAll((name, value) -> yaml(value));
            line.put(ATTRIBUTES, YamlText.mapping(attributes));
        }
        return line.size() == 1 ? reference : YamlText.mapping(line);
    }

    private static String yaml(String value) {
        return NUMBER.matcher(value).matches() ? value : YamlText.text(value);
    }

    /** Static, so that each version of an assembly keeps the BOM that it was imported with. */
    private static String reference(ImportedPart outcome) {
        return YamlText.text(Reference.to(outcome.version()).toString());
    }

    private ImportedPart outcome(Usage usage) {
        return requireNonNull(outcomes.get(usage.part()));
    }
}
