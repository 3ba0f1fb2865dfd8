package dev.tenon.core.operations.cad;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.model.structure.CadSource;
import dev.tenon.core.workspace.Change;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.stream.Collectors;

/** Records a source on a version that a push will carry. */
final class SourceRecord {
    private static final String REMARK = "# The structure was read again in ";

    private SourceRecord() {}

    /** {@code changes} is whether the object's content is being changed anyway. */
    static VersionId store(Change change, OpenEdits edits, Version open, CadSource source, boolean changes) {
        Version version = edits.editable(open.name());
        boolean isCopy = change.databases()
                        .origin(version)
                        .filter(origin -> origin.identity().equals(version.identity()))
                        .isPresent()
                || (!open.id().equals(version.id()) && open.identity().equals(version.identity()));
        if (isCopy && !changes) {
            // A version with the content of a shared one is that one, and its notes would never arrive.
            edits.edit(
                    open.name(),
                    document -> Document.parse(
                            document.text()
                                            .lines()
                                            .filter(line -> !line.startsWith(REMARK))
                                            .collect(Collectors.joining("\n", "", "\n"))
                                    + REMARK + "operation "
                                    + change.transaction().id() + ".\n",
                            document.shape().source()));
        }
        source.store(change.catalog(), version.id());
        return version.id();
    }
}
