package dev.tenon.core.operations.importing;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.formats.product.Part;
import dev.tenon.core.operations.importing.Statement.Line;
import dev.tenon.format.Names;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A part of the file, under its object's name and with its files stored.
 *
 * @param components their outcomes, by their objects' folded names
 */
record IncomingPart(
        Part part,
        String name,
        List<Line> lines,
        Map<String, ImportedPart> components,
        List<FileEntry> files,
        Set<String> spokenOf) {
    /** {@code outcomes} holds the part's components, by their names in the file. */
    static IncomingPart of(
            Part part, String name, Map<String, ImportedPart> outcomes, List<FileEntry> files, Set<String> spokenOf) {
        List<Line> lines = new ArrayList<>();
        Map<String, ImportedPart> components = new HashMap<>();
        for (Part.Usage usage : part.components()) {
            ImportedPart outcome = requireNonNull(outcomes.get(usage.part()));
            components.put(Names.fold(outcome.version().name()), outcome);
            lines.add(new Line(
                    outcome.version().name(), usage.quantity().toString(), usage.fitted(), usage.attributes()));
        }
        return new IncomingPart(part, name, lines, components, files, spokenOf);
    }

    ImportedPart component(Line line) {
        return requireNonNull(components.get(Names.fold(line.part())));
    }

    /**
     * What the file says now. What it is silent about, such as a column that it no longer has, stays as in {@code last}.
     *
     * @param present a document's occurrences, of which a new line takes over one that was added by hand
     */
    Statement after(Statement last, Map<String, Line> present) {
        Map<String, Line> keyed = LineKeys.assign(lines, last.lines(), present);
        keyed.replaceAll((key, line) -> new Line(
                line.part(),
                line.quantity(),
                line.fitted(),
                completed(
                        line.attributes(), last.lines().getOrDefault(key, line).attributes())));
        List<String> contents = files.stream().map(FileEntry::sha256).toList();
        boolean same = files.isEmpty() || contents.equals(last.contents());
        return new Statement(
                completed(part.attributesAs(name), last.attributes()),
                keyed,
                same ? last.files() : files.stream().map(FileEntry::path).toList(),
                same ? last.contents() : contents);
    }

    private Map<String, String> completed(Map<String, String> now, Map<String, String> last) {
        Map<String, String> values = new LinkedHashMap<>(now);
        last.forEach((attribute, value) -> {
            if (!spokenOf.contains(attribute)) {
                values.putIfAbsent(attribute, value);
            }
        });
        return values;
    }
}
