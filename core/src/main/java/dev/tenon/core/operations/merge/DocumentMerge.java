package dev.tenon.core.operations.merge;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Node;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.TextMerge;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Merges documents by what they say. The lines are merged too, but only to keep both sides' comments and layout: the
 * text is then corrected until it says what the merged values do.
 */
public final class DocumentMerge {
    private final VersionId other;
    private final List<Conflict> conflicts = new ArrayList<>();

    public DocumentMerge(VersionId other) {
        this.other = other;
    }

    /** Where the two conflict, the result has our value. */
    Document merge(Document base, Document ours, Document theirs) {
        Object wanted = merge(List.of(), DocumentValues.of(base), DocumentValues.of(ours), DocumentValues.of(theirs));
        String source = ours.shape().source();
        Document merged = Stream.of(
                        TextMerge.preferringOurs(base.text(), ours.text(), theirs.text()),
                        ours.text(),
                        TextMerge.preferringOurs(base.text(), theirs.text(), ours.text()))
                .flatMap(text -> corrected(text, source, wanted).stream())
                .findFirst()
                // Anchors can tie together values that the merge has to part. Then the document is written anew.
                .orElseGet(() -> saying(Document.parse("", source), List.of(), wanted));
        return CommentMerge.restore(CommentMerge.restore(merged, ours, base, theirs), theirs, base, ours);
    }

    private static Optional<Document> corrected(String text, String source, @Nullable Object wanted) {
        try {
            return Optional.of(saying(Document.parse(text, source), List.of(), wanted));
        } catch (TenonException doesNotFit) {
            return Optional.empty();
        }
    }

    /** The edits that make ours the merge, where the other two have no comments or layout to keep. */
    public List<Edit> edits(Document base, Document ours, Document theirs) {
        Map<String, Object> values = DocumentValues.of(ours);
        List<Edit> edits = new ArrayList<>();
        edit(
                edits,
                ours,
                List.of(),
                values,
                merge(List.of(), DocumentValues.of(base), values, DocumentValues.of(theirs)));
        return edits;
    }

    public List<Conflict> conflicts() {
        return conflicts;
    }

    private @Nullable Object merge(
            List<String> path, @Nullable Object base, @Nullable Object ours, @Nullable Object theirs) {
        if (Objects.equals(ours, theirs) || Objects.equals(base, theirs)) {
            return ours;
        }
        if (Objects.equals(base, ours)) {
            return theirs;
        }
        if (DocumentValues.isSet(path)) {
            List<Object> items = DocumentValues.items(ours);
            Set<Object> before = new HashSet<>(DocumentValues.items(base));
            Set<Object> theirItems = new LinkedHashSet<>(DocumentValues.items(theirs));
            items.removeIf(item -> before.contains(item) && !theirItems.contains(item));
            theirItems.removeAll(before);
            items.forEach(theirItems::remove);
            items.addAll(theirItems);
            return items.isEmpty() ? null : items;
        }
        if (DocumentValues.isSection(path)
                || (DocumentValues.isOccurrence(path) && base != null && ours != null && theirs != null)) {
            return mergeEntries(
                    path, DocumentValues.entries(base), DocumentValues.entries(ours), DocumentValues.entries(theirs));
        }
        conflicts.add(new Conflict(
                other, Conflict.Kind.VALUE, path, DocumentValues.yaml(ours), DocumentValues.yaml(theirs), null));
        return ours;
    }

    private @Nullable Object mergeEntries(
            List<String> path, Map<String, Object> base, Map<String, Object> ours, Map<String, Object> theirs) {
        Set<String> keys = new LinkedHashSet<>(ours.keySet());
        keys.addAll(theirs.keySet());
        Map<String, Object> merged = new LinkedHashMap<>();
        for (String key : keys) {
            Object value = merge(DocumentValues.plus(path, key), base.get(key), ours.get(key), theirs.get(key));
            if (value != null) {
                merged.put(key, value);
            }
        }
        return merged.isEmpty() ? null : merged;
    }

    /** The document with the fewest edits that make it hold {@code wanted} at a path; null removes the value. */
    static Document saying(Document document, List<String> path, @Nullable Object wanted) {
        Map<String, Object> values = DocumentValues.of(document);
        List<Edit> edits = new ArrayList<>();
        if (path.size() > 2 && DocumentValues.isOccurrence(path.subList(0, 2))) {
            // The occurrence may be written in its short form, which has no keys to set.
            List<String> line = path.subList(0, 2);
            Object now = DocumentValues.at(values, line);
            edit(edits, document, line, now, with(now, path.subList(2, path.size()), wanted));
        } else {
            edit(edits, document, path, DocumentValues.at(values, path), wanted);
        }
        return Edit.apply(edits, document);
    }

    private static @Nullable Object with(@Nullable Object mapping, List<String> path, @Nullable Object value) {
        Map<String, Object> entries = DocumentValues.entries(mapping);
        entries.compute(
                path.get(0), (key, old) -> path.size() == 1 ? value : with(old, path.subList(1, path.size()), value));
        return entries.isEmpty() ? null : entries;
    }

    private static void edit(
            List<Edit> edits, Document document, List<String> path, @Nullable Object now, @Nullable Object wanted) {
        if (Objects.equals(now, wanted)) {
            return;
        }
        Map<String, Object> entries = DocumentValues.entries(wanted);
        List<Object> items = DocumentValues.items(wanted);
        int kept = DocumentValues.items(now).size();
        if (wanted == null && !path.isEmpty()) {
            edits.add(new Edit(path, null));
        } else if (DocumentValues.isSection(path)
                || (DocumentValues.isOccurrence(path) && isLongForm(document, path))) {
            Map<String, Object> present = DocumentValues.entries(now);
            entries.forEach(
                    (key, value) -> edit(edits, document, DocumentValues.plus(path, key), present.remove(key), value));
            present.keySet().forEach(key -> edits.add(new Edit(DocumentValues.plus(path, key), null)));
        } else if (kept > 0
                && items.size() > kept
                && items.subList(0, kept).equals(now)
                && DocumentValues.isSet(path)) {
            items.subList(kept, items.size())
                    .forEach(item -> edits.add(new Edit(path, DocumentValues.yaml(item), true)));
        } else {
            boolean isShort =
                    DocumentValues.isOccurrence(path) && entries.keySet().equals(Set.of("of"));
            edits.add(new Edit(path, DocumentValues.yaml(isShort ? entries.get("of") : wanted)));
        }
    }

    private static boolean isLongForm(Document document, List<String> occurrence) {
        return document.section("components").get(occurrence.get(1)).orElse(null) instanceof Node.Mapping;
    }
}
