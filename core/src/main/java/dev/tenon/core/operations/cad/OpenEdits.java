package dev.tenon.core.operations.cad;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.operations.versions.Draft;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;

/** Changes open objects within one operation, whatever state each is in. The assemblies above them follow later. */
public interface OpenEdits {
    VersionId create(Draft draft);

    /** The object's transient version in this operation. */
    Version editable(String name);

    void edit(String name, UnaryOperator<Document> edit);

    void changeFiles(String name, Collection<String> removed, Collection<FileEntry> added);

    /** Brings versions into the folder. */
    void open(List<Version> versions);

    void save();
}
