package dev.tenon.core.base.document;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Node.Entry;
import dev.tenon.core.base.document.Node.Mapping;
import dev.tenon.core.base.document.Node.Scalar;
import dev.tenon.core.base.document.Node.Sequence;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Changes a document by splicing its text, so comments, order and layout stay. Each change is read back and compared
 * with what was meant. Values are YAML on one line; see {@link YamlText}.
 */
public final class DocumentEditor {
    private final String source;
    private final String newline;
    private String text;
    private Node root;

    DocumentEditor(String text, String source) {
        this.text = text;
        this.source = source;
        newline = text.contains("\r\n") ? "\r\n" : text.contains("\r") ? "\r" : "\n";
        root = NodeParser.parse(text, source);
    }

    public Document done() {
        return Document.parse(text, source);
    }

    /** Sets the value under a path of keys, adding the keys that are missing. */
    public DocumentEditor set(List<String> path, String yaml) {
        Object meant =
                changed(root.plain(), path, NodeParser.parse(yaml, source).plain());
        if (root.isAbsent()) {
            String start = text.isEmpty() || text.endsWith(newline) ? "" : newline;
            return accept(text + start + block(path, yaml, 0) + newline, meant, path);
        }
        return accept(set((Mapping) root, path, yaml), meant, path);
    }

    /** As {@link #set}, but the comments inside a replaced list or mapping stay, above its key. */
    public DocumentEditor setKeepingComments(List<String> path, String yaml) {
        Node old = find(path);
        List<String> comments = List.of();
        if (old != null
                && !(old instanceof Scalar)
                && find(path.subList(0, path.size() - 1)) instanceof Mapping parent) {
            int afterKey = requireNonNull(parent.entries().get(path.get(path.size() - 1)))
                    .key()
                    .span()
                    .end();
            comments = Comments.between(text, root, afterKey, old.span().end());
        }
        return set(path, yaml).comment(path, comments);
    }

    /** Removes a key, if it is there, and a mapping that this leaves empty. */
    public DocumentEditor remove(List<String> path) {
        if (!(find(path.subList(0, path.size() - 1)) instanceof Mapping parent) || find(path) == null) {
            return this;
        }
        if (parent.entries().size() == 1 && path.size() > 1) {
            return remove(path.subList(0, path.size() - 1));
        }
        Entry entry = requireNonNull(parent.entries().get(path.get(path.size() - 1)));
        return accept(without(parent, entry), changed(root.plain(), path, null), path);
    }

    /** As {@link #remove}, but the comments on the removed lines stay, on lines of their own. */
    public DocumentEditor removeKeepingComments(List<String> path) {
        List<String> parentPath = path.subList(0, path.size() - 1);
        if (!(find(parentPath) instanceof Mapping parent) || find(path) == null) {
            return this;
        }
        if (parent.entries().size() == 1 && path.size() > 1) {
            return removeKeepingComments(parentPath);
        }
        Entry entry = requireNonNull(parent.entries().get(path.get(path.size() - 1)));
        int start = entry.key().span().start();
        int end = Math.max(entry.key().span().end(), entry.value().span().end());
        List<String> comments = Comments.between(text, root, start, parent.flow() ? end : lineEnd(end));
        int indent = column(start);
        remove(path);
        return linesBefore(start - indent, parent.flow() ? 0 : indent, comments, path);
    }

    /** Gives a key that is there another name. */
    public DocumentEditor rename(List<String> path, String key) {
        List<String> parentPath = path.subList(0, path.size() - 1);
        Mapping parent = (Mapping) requireNonNull(find(parentPath));
        Entry entry = requireNonNull(parent.entries().get(path.get(path.size() - 1)));
        List<String> renamed = new ArrayList<>(parentPath);
        renamed.add(key);
        Object meant = changed(
                changed(root.plain(), path, null), renamed, entry.value().plain());
        return accept(splice(entry.key().span().start(), entry.key().span().end(), YamlText.text(key)), meant, path);
    }

    /** Puts comments on the lines above a key that is there. */
    public DocumentEditor comment(List<String> path, List<String> comments) {
        Mapping parent = (Mapping) requireNonNull(find(path.subList(0, path.size() - 1)));
        int start = requireNonNull(parent.entries().get(path.get(path.size() - 1)))
                .key()
                .span()
                .start();
        return linesBefore(start - column(start), parent.flow() ? 0 : column(start), comments, path);
    }

    private DocumentEditor linesBefore(int lineStart, int indent, List<String> comments, List<String> path) {
        if (comments.isEmpty()) {
            return this;
        }
        StringBuilder lines = new StringBuilder();
        comments.forEach(
                comment -> lines.append(" ".repeat(indent)).append(comment).append(newline));
        return accept(splice(lineStart, lineStart, lines.toString()), root.isAbsent() ? Map.of() : root.plain(), path);
    }

    /** Adds an item to a list, which is made if need be. */
    public DocumentEditor append(List<String> path, String yaml) {
        Node list = find(path);
        if (!(list instanceof Sequence sequence) || sequence.items().isEmpty()) {
            boolean single = list instanceof Scalar && !list.isAbsent();
            return set(path, YamlText.list(single ? List.of(YamlText.of(requireNonNull(list)), yaml) : List.of(yaml)));
        }
        List<Object> meant = new ArrayList<>((List<?>) sequence.plain());
        meant.add(NodeParser.parse(yaml, source).plain());
        int end = sequence.items().get(sequence.items().size() - 1).span().end();
        String edited = sequence.flow()
                ? splice(end, end, ", " + yaml)
                : lineAfter(end, " ".repeat(column(sequence.span().start())) + "- " + yaml);
        return accept(edited, changed(root.plain(), path, meant), path);
    }

    /** Rewrites references in one pass. The uses must come from the text that this editor holds now. */
    public DocumentEditor redirect(List<Use> uses, Function<Use, Reference> target) {
        NavigableMap<Integer, Use> byPosition = new TreeMap<>();
        uses.forEach(use -> byPosition.put(use.written().span().start(), use));
        StringBuilder edited = new StringBuilder();
        int copied = 0;
        for (Use use : byPosition.values()) {
            String reference = target.apply(use).toString();
            if (!reference.equals(use.reference().toString())) {
                edited.append(text, copied, use.written().span().start())
                        .append(use.written().quoted() ? YamlText.quoted(reference) : YamlText.text(reference));
                copied = use.written().span().end();
            }
        }
        text = edited.append(text, copied, text.length()).toString();
        root = NodeParser.parse(text, source);
        return this;
    }

    private String set(Mapping mapping, List<String> path, String yaml) {
        Entry entry = mapping.entries().get(path.get(0));
        if (entry == null) {
            return add(mapping, path, yaml);
        }
        List<String> rest = path.subList(1, path.size());
        Node value = entry.value();
        if (!rest.isEmpty() && value instanceof Mapping inner) {
            return set(inner, rest, yaml);
        }
        int end = value.span().end();
        boolean blank = value.span().start() == end;
        if (blank && !rest.isEmpty() && !mapping.flow()) {
            return lineAfter(end, block(rest, yaml, column(entry.key().span().start()) + 2));
        }
        if (value instanceof Scalar && !blank) {
            return splice(value.span().start(), end, flow(rest, yaml));
        }
        int afterKey = entry.key().span().end();
        return splice(afterKey, Math.max(afterKey, end), ": " + flow(rest, yaml));
    }

    private String add(Mapping mapping, List<String> path, String yaml) {
        if (!mapping.flow()) {
            return lineAfter(
                    mapping.span().end(),
                    block(path, yaml, column(mapping.span().start())));
        }
        String entry = YamlText.text(path.get(0)) + ": " + flow(path.subList(1, path.size()), yaml);
        int end = mapping.entries().values().stream()
                .mapToInt(last -> last.value().span().end())
                .max()
                .orElse(mapping.span().start() + 1);
        return splice(end, end, (mapping.entries().isEmpty() ? "" : ", ") + entry);
    }

    private String without(Mapping parent, Entry entry) {
        int start = entry.key().span().start();
        int end = Math.max(entry.key().span().end(), entry.value().span().end());
        if (!parent.flow()) {
            return splice(start - column(start), Math.min(text.length(), lineEnd(end) + newline.length()), "");
        }
        Matcher comma = Pattern.compile("\\s*,\\h*").matcher(text).region(end, text.length());
        if (comma.lookingAt()) {
            return splice(start, comma.end(), "");
        }
        String before = text.substring(0, start).stripTrailing();
        return splice(before.endsWith(",") ? before.length() - 1 : start, end, "");
    }

    private String block(List<String> path, String yaml, int indent) {
        String key = " ".repeat(indent) + YamlText.text(path.get(0)) + ":";
        return key + (path.size() == 1 ? " " + yaml : newline + block(path.subList(1, path.size()), yaml, indent + 2));
    }

    private static String flow(List<String> path, String yaml) {
        return path.isEmpty() ? yaml : YamlText.mapping(Map.of(path.get(0), flow(path.subList(1, path.size()), yaml)));
    }

    private String lineAfter(int position, String line) {
        int end = lineEnd(position);
        return splice(end, end, newline + line + (end == text.length() ? newline : ""));
    }

    private int lineEnd(int position) {
        int end = position;
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        return end;
    }

    private int column(int position) {
        return position - 1 - Math.max(text.lastIndexOf('\n', position - 1), text.lastIndexOf('\r', position - 1));
    }

    private String splice(int start, int end, String inserted) {
        return text.substring(0, start) + inserted + text.substring(end);
    }

    private @Nullable Node find(List<String> path) {
        Node node = root;
        for (String key : path) {
            node = node instanceof Mapping mapping ? mapping.get(key).orElse(null) : null;
        }
        return node;
    }

    private static Object changed(@Nullable Object plain, List<String> path, @Nullable Object value) {
        Map<Object, Object> copy = new HashMap<>(plain instanceof Map<?, ?> map ? map : Map.of());
        copy.compute(
                path.get(0),
                (key, old) -> path.size() == 1 ? value : changed(old, path.subList(1, path.size()), value));
        return copy;
    }

    private DocumentEditor accept(String edited, Object meant, List<String> path) {
        TenonException refusal = TenonException.refused(
                "cannot_edit",
                source + ": '" + String.join(".", path) + "' cannot be changed without changing something else",
                "It is shared through a YAML anchor or written in an unusual form. Edit the document by hand.");
        try {
            Node reread = NodeParser.parse(edited, source);
            if ((reread.isAbsent() ? Map.of() : reread.plain()).equals(meant)) {
                text = edited;
                root = reread;
                return this;
            }
        } catch (TenonException e) {
            throw refusal.causedBy(e);
        }
        throw refusal;
    }
}
