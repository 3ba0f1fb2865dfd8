package dev.tenon.core.operations.diff;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Keys;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.TextDiff;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Compares two versions by attribute, occurrence and file. */
public final class VersionDiff {
    /** How files are compared. */
    public enum Detail {
        /** Text files by their lines. */
        LINES,
        /** CAD files by what they hold, and by their lines only where that fails. */
        CONTENT,
        BOTH
    }

    private final Workspace workspace;
    private final Binder left;
    private final Version before;
    private final Binder right;
    private final Version after;
    private final List<Difference> differences = new ArrayList<>();

    /** Each side has its own binder, since each may be seen as it was built. */
    public VersionDiff(Workspace workspace, Binder left, Version before, Binder right, Version after) {
        this.workspace = workspace;
        this.left = left;
        this.before = before;
        this.right = right;
        this.after = after;
    }

    public List<Difference> differences() {
        return differences(path -> true, Detail.LINES);
    }

    /** Only for the files that are wanted. All that is no file counts as the document's. */
    public List<Difference> differences(Predicate<String> wanted, Detail detail) {
        if (wanted.test(before.body().documentPath())
                || wanted.test(after.body().documentPath())) {
            documents();
        }
        differences.addAll(new FileDiff(workspace, before, after, detail).differences(wanted));
        return differences;
    }

    private void documents() {
        Document one = left.databases().document(before);
        Document other = right.databases().document(after);
        values("attribute", "", one.section("attributes"), other.section("attributes"));
        occurrences(one, other);
        for (String key : Document.KEYS) {
            if (!key.equals("attributes") && !key.equals("components")) {
                values("key", key, one.value(key).orElse(null), other.value(key).orElse(null));
            }
        }
        differences.addAll(new DeepDiff(left, right).between(before, after));
        if (differences.isEmpty() && !one.text().equals(other.text())) {
            differences.add(new Difference(
                    "file",
                    after.body().documentPath(),
                    "document",
                    "comments or layout",
                    TextDiff.unified(one.text(), other.text())));
        }
    }

    private void values(String kind, String name, @Nullable Node one, @Nullable Node other) {
        if (one instanceof Node.Mapping was && other instanceof Node.Mapping is) {
            for (String key : Keys.union(was.entries().keySet(), is.entries().keySet())) {
                values(
                        kind,
                        name.isEmpty() ? key : name + "." + key,
                        was.get(key).orElse(null),
                        is.get(key).orElse(null));
            }
        } else if (!Objects.equals(one == null ? null : one.plain(), other == null ? null : other.plain())) {
            differences.add(new Difference(kind, name, text(one), text(other), ""));
        }
    }

    static @Nullable String text(@Nullable Node node) {
        return node == null ? null : node instanceof Node.Scalar scalar ? scalar.text() : YamlText.of(node);
    }

    private void occurrences(Document one, Document other) {
        for (String key :
                Keys.union(one.occurrences().keySet(), other.occurrences().keySet())) {
            Occurrence was = one.occurrences().get(key);
            Occurrence is = other.occurrences().get(key);
            Optional<Version> from = was == null ? Optional.empty() : left.resolve(before, was.reference());
            Optional<Version> to = is == null ? Optional.empty() : right.resolve(after, is.reference());
            boolean sameTarget = from.map(Version::identity).equals(to.map(Version::identity));
            // A checkin rewrites static references, which is no change as long as they mean the same.
            boolean sameReference = was != null
                    && is != null
                    && (was.reference().equals(is.reference())
                            || (to.isPresent()
                                    && was.reference().isStatic()
                                    && is.reference().isStatic()));
            if (was == null || is == null || !was.sameDetailsAs(is) || !sameTarget || !sameReference) {
                differences.add(
                        new Difference("occurrence", key, line(was, from, !sameTarget), line(is, to, !sameTarget), ""));
            }
        }
    }

    private static @Nullable String line(@Nullable Occurrence line, Optional<Version> target, boolean showTarget) {
        if (line == null) {
            return null;
        }
        boolean unclear = showTarget && !line.reference().isStatic() && target.isPresent();
        return line.describe(
                line.reference() + (unclear ? " (" + target.get().id().place() + ")" : ""));
    }
}
