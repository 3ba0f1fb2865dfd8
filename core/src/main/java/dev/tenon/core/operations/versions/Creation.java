package dev.tenon.core.operations.versions;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.DocumentEditor;
import dev.tenon.core.base.document.ObjectName;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.versions.DraftReader.Source;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.UnfinishedMark;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.files.IgnoreRules;
import dev.tenon.core.workspace.files.Listing;
import dev.tenon.format.Names;
import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/** Makes objects from documents in the workspace. */
public final class Creation {
    private final Change change;
    private final Workspace workspace;

    public Creation(Change change) {
        this.change = change;
        workspace = change.workspace();
    }

    /** {@code files} are workspace-relative files, folders or globs to add to the document, which is written if absent. */
    public Version one(String name, List<String> files) {
        Optional<Version> made = UnfinishedMark.madeBy("create", change, name).filter(version -> {
            Document saved = change.databases().document(version);
            return withFiles(saved, files).text().equals(saved.text());
        });
        if (made.isPresent()) {
            return made.get();
        }
        change.openVersions()
                .of(name)
                .filter(open -> !change.catalog().has(name))
                .ifPresent(open -> {
                    throw TenonException.refused(
                            "exists",
                            "there is already an object named '" + open.name() + "', open as " + open,
                            "To change it, run 'tenon checkout " + Phrases.typed(open) + "'.");
                });
        String usual = ObjectName.documentPath(name);
        String path = workspace.files().exists(usual) || change.catalog().has(name)
                ? usual
                : find(change, name).orElse(usual);
        boolean exists = workspace.files().exists(path);
        Document written =
                exists ? workspace.files().document(path) : Document.parse("name: " + YamlText.text(name) + "\n", path);
        Document document = withFiles(written, files);
        Version version =
                create(List.of(new Source(name, path, document, null))).get(0);
        if (!exists || !document.text().equals(written.text())) {
            change.put(path, change.content().saveDocument(path, document.text()));
        }
        return version;
    }

    private Document withFiles(Document document, List<String> files) {
        Set<String> entries = new LinkedHashSet<>();
        for (String path : files) {
            entries.add(
                    path.isEmpty() ? "./" : Files.isDirectory(workspace.root().resolve(path)) ? path + "/" : path);
        }
        document.list("files").forEach(listed -> entries.remove(listed.text()));
        if (entries.isEmpty()) {
            return document;
        }
        if (document.root().get("files").isEmpty()
                && !document.root().flow()
                && document.text().endsWith("\n")) {
            String lines = entries.stream()
                    .map(entry -> "  - " + YamlText.text(entry) + "\n")
                    .collect(Collectors.joining());
            String added = ("files:\n" + lines).replace("\n", document.text().contains("\r\n") ? "\r\n" : "\n");
            return Document.parse(document.text() + added, document.shape().source());
        }
        DocumentEditor editor = document.edit();
        entries.forEach(entry -> editor.append(List.of("files"), YamlText.text(entry)));
        return editor.done();
    }

    /** From every untracked document. */
    public List<Version> all() {
        return from(untrackedDocuments(change));
    }

    /** From the documents among some untracked files. */
    public List<Version> from(List<String> untracked) {
        List<String> paths = untracked.stream().filter(Creation::isDocument).toList();
        AtomicInteger done = new AtomicInteger();
        List<Source> sources = Parallel.map(paths, path -> {
            Document document = workspace.files().document(path);
            workspace.reporter().progress("Reading documents", done.incrementAndGet(), paths.size());
            return new Source(nameOf(document, path), path, document, null);
        });
        return create(sources);
    }

    private static String nameOf(Document document, String path) {
        try {
            return document.name().orElseGet(() -> ObjectName.parse(ObjectName.ofDocumentAt(path)));
        } catch (TenonException e) {
            throw e.at(path);
        }
    }

    private List<Version> create(List<Source> sources) {
        Saving saving = new Saving(change);
        new DraftReader(change).read(sources).forEach(saving::create);
        List<Version> versions = saving.finish();
        for (String database : change.databases().sharedNames()) {
            Catalog shared = change.databases().catalog(database);
            List<String> taken =
                    versions.stream().map(Version::name).filter(shared::has).toList();
            if (!taken.isEmpty()) {
                workspace
                        .reporter()
                        .warn(database + " already has " + Phrases.some(taken)
                                + "; to build on what is there, use 'tenon undo' and 'tenon checkout' instead");
            }
        }
        change.describe("create " + Phrases.some(versions));
        return versions;
    }

    /** The untracked document that is of an object, wherever it lies. */
    static Optional<String> find(Change change, String name) {
        for (String path : untrackedDocuments(change)) {
            try {
                if (Names.same(nameOf(change.workspace().files().document(path), path), name)) {
                    return Optional.of(path);
                }
            } catch (TenonException malformed) {
                if (Names.same(ObjectName.ofDocumentAt(path), name)) {
                    throw malformed;
                }
            }
        }
        return Optional.empty();
    }

    private static List<String> untrackedDocuments(Change change) {
        Path root = change.workspace().root();
        OpenVersions open = change.openVersions();
        SortedSet<String> files =
                Listing.of(root, Document.FOLDER, new IgnoreRules(root)).files();
        List<String> misnamed = files.stream()
                .filter(path -> path.endsWith(".yml") && !open.isTracked(path))
                .toList();
        if (!misnamed.isEmpty()) {
            change.workspace()
                    .reporter()
                    .warn("passed over " + Phrases.some(misnamed) + ": a document's name ends in .yaml");
        }
        return files.stream()
                .filter(path -> isDocument(path) && !open.isTracked(path))
                .toList();
    }

    /** macOS leaves a ._ file beside each file on drives that lack its attributes. */
    private static boolean isDocument(String path) {
        return Document.isDocumentPath(path) && !path.contains("/._");
    }
}
