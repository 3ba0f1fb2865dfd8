package dev.tenon.core.base.document;

import java.util.ArrayList;
import java.util.List;

/** Finds the designer's comments, which the YAML parser drops. */
public final class Comments {
    private Comments() {}

    /** Those on an entry's own lines, after the comment lines directly above it unless they head the document. */
    public static List<String> of(Document document, Node.Entry entry) {
        String text = document.text();
        int start = entry.key().span().start();
        int lineStart = text.lastIndexOf('\n', start) + 1;
        if (!text.substring(lineStart, start).isBlank()) {
            return List.of();
        }
        int from = lineStart;
        while (from > 1
                && text.substring(text.lastIndexOf('\n', from - 2) + 1, from)
                        .strip()
                        .startsWith("#")) {
            from = text.lastIndexOf('\n', from - 2) + 1;
        }
        int lineEnd = text.indexOf(
                '\n', Math.max(entry.key().span().end(), entry.value().span().end()));
        return between(text, document.root(), from == 0 ? lineStart : from, lineEnd < 0 ? text.length() : lineEnd);
    }

    /** Each with its number sign. One inside a scalar starts no comment. */
    static List<String> between(String text, Node root, int from, int to) {
        List<String> comments = new ArrayList<>();
        for (int at = text.indexOf('#', from); at >= 0 && at < to; at = text.indexOf('#', at + 1)) {
            if (!isInScalar(root, at)) {
                String comment = text.substring(at, to).lines().findFirst().orElseThrow();
                comments.add(comment.strip());
                at += comment.length();
            }
        }
        return comments;
    }

    private static boolean isInScalar(Node node, int at) {
        if (at < node.span().start() || at >= node.span().end()) {
            return false;
        }
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries().values().stream()
                    .anyMatch(entry -> isInScalar(entry.key(), at) || isInScalar(entry.value(), at));
        }
        return !(node instanceof Node.Sequence list) || list.items().stream().anyMatch(item -> isInScalar(item, at));
    }
}
