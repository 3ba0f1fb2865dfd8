package dev.tenon.core.operations.merge;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts back the comments that stood on lines which both sides of a merge changed. */
final class CommentMerge {
    private static final Pattern AFTER_VALUE = Pattern.compile("[\\h:,]*(#.*)");

    /** A comment, and the keys of the entry that it stands above or behind. */
    private record Comment(List<String> path, String text, boolean behind) {}

    private CommentMerge() {}

    /** Adds the comments of {@code side} that are missing, unless {@code otherSide} removed them or their entry. */
    static Document restore(Document merged, Document side, Document base, Document otherSide) {
        if (!side.text().contains("#")) {
            return merged;
        }
        Document result = merged;
        Set<Comment> settled = new HashSet<>(of(base));
        settled.removeAll(new HashSet<>(of(otherSide)));
        for (Comment comment : of(side)) {
            if (!settled.contains(comment) && !result.text().contains(comment.text())) {
                result = add(result, comment);
            }
        }
        return result;
    }

    private static Set<Comment> of(Document document) {
        Set<Comment> comments = new LinkedHashSet<>();
        collect(document.text(), List.of(), document.root(), comments);
        return comments;
    }

    private static void collect(String text, List<String> path, Node node, Set<Comment> comments) {
        if (node instanceof Node.Mapping mapping) {
            mapping.entries().forEach((key, entry) -> {
                around(text, DocumentValues.plus(path, key), entry.key(), comments);
                collect(text, DocumentValues.plus(path, key), entry.value(), comments);
            });
        } else if (node instanceof Node.Sequence sequence) {
            sequence.items().forEach(item -> collect(text, path, item, comments));
        }
        if (!path.isEmpty() && !(node instanceof Node.Mapping block && !block.flow())) {
            around(text, path, node, comments);
        }
    }

    private static void around(String text, List<String> path, Node node, Set<Comment> comments) {
        Deque<Comment> above = new ArrayDeque<>();
        for (int end = lineStart(text, node.span().start()); end > 0; end = lineStart(text, end - 1)) {
            String line = text.substring(lineStart(text, end - 1), end).strip();
            if (!line.startsWith("#")) {
                break;
            }
            above.addFirst(new Comment(path, line, false));
        }
        comments.addAll(above);
        Matcher behind = AFTER_VALUE.matcher(text).region(node.span().end(), text.length());
        if (behind.lookingAt()) {
            comments.add(new Comment(path, behind.group(1).strip(), true));
        }
    }

    private static Document add(Document document, Comment comment) {
        Node.Entry anchor = null;
        Node node = document.root();
        for (String key : comment.path()) {
            if (node instanceof Node.Mapping mapping) {
                Node.Entry entry = mapping.entries().get(key);
                if (entry == null) {
                    return document;
                }
                anchor = mapping.flow() && anchor != null ? anchor : entry;
                node = entry.value();
            }
        }
        if (anchor == null) {
            return document;
        }
        String text = document.text();
        int start = lineStart(text, anchor.key().span().start());
        String line = text.substring(start).lines().findFirst().orElse("");
        int end = start + line.length();
        String edited =
                comment.behind() && !line.contains("#") && anchor.value().span().end() <= end
                        ? text.substring(0, end) + "  " + comment.text() + text.substring(end)
                        : text.substring(0, start)
                                + " ".repeat(line.length() - line.stripLeading().length())
                                + comment.text()
                                + (text.contains("\r\n") ? "\r\n" : "\n")
                                + text.substring(start);
        Document commented = Document.parse(edited, document.shape().source());
        // Right after a block of text, a comment could become part of it.
        return commented.root().plain().equals(document.root().plain()) ? commented : document;
    }

    private static int lineStart(String text, int position) {
        return text.lastIndexOf('\n', position - 1) + 1;
    }
}
