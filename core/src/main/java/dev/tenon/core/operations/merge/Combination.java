package dev.tenon.core.operations.merge;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.opening.Opening;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.PathSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The content that two versions' changes make together. Where they conflict it has our side. Nothing is saved yet. */
public record Combination(Document document, List<FileEntry> files, List<Conflict> conflicts) {
    /** What a merge may settle by itself. */
    public enum Manner {
        /** Lines of text. */
        MERGE,
        /** Also a reference that both sides have only moved on, which will then follow the merged part. */
        PULL,
        /** Such references, but no file that both have changed: nobody is there to look at the result. */
        PUSH
    }

    /** {@code base} is null where the two have no common ancestor. */
    public static Combination of(
            Workspace workspace, Binder binder, Manner manner, @Nullable Version base, Version ours, Version theirs) {
        Databases databases = binder.databases();
        Respelling respelling = new Respelling(binder, ours);
        if (base != null) {
            respelling.learn(base, new Ancestry(databases, theirs).copyOf(base));
            if (manner != Manner.MERGE) {
                respelling.passOverFollowing(base, theirs);
            }
        }
        DocumentMerge documents = new DocumentMerge(theirs.id());
        Document document = documents.merge(
                base == null ? Document.parse("", ours.toString()) : respelling.ofBase(base),
                databases.document(ours),
                respelling.ofTheirs(theirs));
        FileMerge merge = new FileMerge(workspace, manner != Manner.PUSH, base, ours, theirs);
        List<FileEntry> files = merge.merge();
        PathSet together = new PathSet();
        files.forEach(file -> together.add(file.path()));
        List<FileEntry> earlier = Stream.concat(
                        ours.files().stream(), Opening.filesOf(databases, List.of(theirs)).values().stream())
                .toList();
        return new Combination(
                Document.parse(
                        FileList.matching(respelling.onMergedParts(document), earlier, files)
                                .text(),
                        ours.body().documentPath()),
                files,
                Stream.concat(documents.conflicts().stream(), merge.conflicts().stream())
                        .toList());
    }
}
