package dev.tenon.core.operations.versions;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.Hashes;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is to become a version's content.
 *
 * @param files in order of path, with their blobs in the local store
 */
public record Draft(String name, String documentPath, Document document, List<FileEntry> files) {

    /** The content of an existing version, with another document. */
    public static Draft of(Version version, Document document) {
        return new Draft(version.name(), version.body().documentPath(), document, version.files());
    }

    /** Equal for equal content; two versions that are not copies of one another never share it. */
    public String identity(Databases databases, VersionId id, @Nullable VersionId origin) {
        Optional<Version> source = Optional.ofNullable(origin).flatMap(databases::evenIfDeleted);
        if (source.isPresent() && isContentOf(databases, source.get())) {
            return source.get().identity();
        }
        StringBuilder content = new StringBuilder(databases.own().info().id())
                .append(' ')
                .append(id)
                .append('\0')
                .append(documentPath)
                .append('\0')
                .append(document.text());
        files.forEach(file ->
                content.append('\0').append(file.path()).append(file.sha256()).append(file.executable()));
        return Hashes.sha256(content.toString()).substring(0, 20);
    }

    public boolean isContentOf(Databases databases, Version version) {
        return documentPath.equals(version.body().documentPath())
                && FileEntry.same(files, version.files())
                && document.text().equals(databases.text(version));
    }
}
