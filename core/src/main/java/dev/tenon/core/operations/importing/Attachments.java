package dev.tenon.core.operations.importing;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.operations.merge.Edit;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.PortablePath;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The CAD files that imported parts come from. One inside the workspace stays where it is; others are copied in. */
final class Attachments {
    private static final String FOLDER = "cad/";

    private final Change change;
    private final Set<String> copies = new HashSet<>();

    Attachments(Change change) {
        this.change = change;
    }

    List<FileEntry> store(String object, List<Path> files) {
        return files.stream().map(file -> store(object, file)).toList();
    }

    private FileEntry store(String object, Path file) {
        try {
            Path root = change.workspace().root().toRealPath();
            Path real = file.toRealPath();
            if (real.startsWith(root)) {
                String path = root.relativize(real).toString().replace(File.separatorChar, '/');
                if (PortablePath.problem(path).isEmpty() && !Document.isDocumentPath(path)) {
                    return change.workspace().files().store(path, change.content());
                }
            }
            try (InputStream in = Files.newInputStream(real)) {
                String name = String.valueOf(file.getFileName());
                FileEntry copy = change.content().save(FOLDER + portable(name), in, Files.size(real));
                copy = isFree(copy, object) ? copy : copy.at(FOLDER + Names.slug(object) + "_/" + portable(name));
                copies.add(copy.path());
                return copy;
            }
        } catch (IOException e) {
            throw WorkingFiles.unreadable(file.toString(), e);
        }
    }

    private static String portable(String name) {
        return PortablePath.problem(name).isEmpty() ? name : "_" + Names.slug(name) + ".step";
    }

    /** Many programs export every design under one default name. */
    private boolean isFree(FileEntry copy, String object) {
        List<Version> owners = change.openVersions().at(copy.path());
        WorkingFiles files = change.workspace().files();
        return owners.isEmpty()
                ? !files.exists(copy.path()) || files.holds(copy)
                : owners.stream().allMatch(owner -> Names.same(owner.name(), object));
    }

    /** Whether an import made these files, so that an earlier export in their place was only a copy too. */
    boolean areCopies(List<FileEntry> attached) {
        return attached.stream().allMatch(file -> copies.contains(file.path()));
    }

    /** A version's files, with the attached ones in place of those that the last import attached. */
    static List<FileEntry> merge(List<FileEntry> present, List<String> earlier, List<FileEntry> attached) {
        Map<String, FileEntry> files = new TreeMap<>();
        present.forEach(file -> files.put(file.path(), file));
        if (!attached.isEmpty()) {
            earlier.forEach(files::remove);
        }
        attached.forEach(file -> files.put(file.path(), file));
        return List.copyOf(files.values());
    }

    /** The edit to a document's list of files, if it needs one. */
    static List<Edit> listing(List<Node.Scalar> listed, List<FileEntry> before, List<FileEntry> after) {
        List<String> entries =
                new ArrayList<>(listed.stream().map(Node.Scalar::text).toList());
        List<String> were = before.stream().map(FileEntry::path).toList();
        List<String> are = after.stream().map(FileEntry::path).toList();
        if (were.equals(are)) {
            return List.of();
        }
        entries.removeIf(entry -> were.contains(entry) && !are.contains(entry));
        are.stream().filter(path -> !were.contains(path)).forEach(entries::add);
        return List.of(
                Edit.set(YamlText.list(entries.stream().map(YamlText::text).toList()), "files"));
    }
}
