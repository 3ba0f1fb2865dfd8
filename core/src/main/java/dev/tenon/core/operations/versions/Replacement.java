package dev.tenon.core.operations.versions;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.ObjectName;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.versions.DraftReader.Source;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.core.workspace.opening.Edits;
import dev.tenon.core.workspace.opening.Relisting;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Saves working copies into their transient versions. */
public final class Replacement {
    private final Change change;
    private final WorkingFiles files;

    public Replacement(Change change) {
        this.change = change;
        files = change.workspace().files();
    }

    /** A bare name means the open version here, since that is the one whose working copy there is. */
    public Version target(Reference reference) {
        Optional<Version> open = change.openVersions().of(reference.name());
        Version version = reference.isBare() && open.isPresent()
                ? open.get()
                : change.binder().find(reference);
        Saving.requireTransient(version);
        if (!change.openVersions().isOpen(version)) {
            throw TenonException.refused(
                    "not_open",
                    version + " is not open, so the workspace holds no working copy of it",
                    "Run 'tenon open " + Phrases.typed(version) + "' first.");
        }
        return version;
    }

    /**
     * Returns the versions as they are now, changed or not. Where a listed file was deleted or renamed, the working
     * document's {@code files} is rewritten to match, and the designer is told.
     */
    public List<Version> fromWorkingCopies(List<Version> versions) {
        versions.forEach(Saving::requireTransient);
        Relisting relisting = new Relisting(change.workspace(), change.databases());
        return save(versions.stream().map(version -> source(version, relisting)).toList());
    }

    /** Reads working copies without saving them. */
    public List<Draft> drafts(List<Version> versions) {
        Relisting relisting = new Relisting(change.workspace(), change.databases());
        return new DraftReader(change)
                .read(versions.stream()
                        .map(version -> source(version, relisting))
                        .toList());
    }

    private Source source(Version version, Relisting relisting) {
        String usual = version.body().documentPath();
        String path = files.exists(usual)
                ? usual
                : Creation.find(change, version.name()).orElse(usual);
        Document written = files.document(path);
        Document document = relisting.of(written, version.files());
        if (!document.text().equals(written.text())) {
            change.put(path, change.content().saveDocument(path, document.text()));
            change.transaction()
                    .afterwards(() -> change.workspace().reporter().note("brought 'files' up to date in " + path));
        }
        return new Source(version.name(), path, document, version);
    }

    /** The document takes the place of the working one; the files that it lists are read from the workspace. */
    public Version with(Version version, Document document, boolean force) {
        String path = version.body().documentPath();
        boolean needsName = document.name().isEmpty() && !Names.same(ObjectName.ofDocumentAt(path), version.name());
        Document named = new Relisting(change.workspace(), change.databases())
                .of(
                        needsName
                                ? document.edit()
                                        .set(List.of("name"), YamlText.text(version.name()))
                                        .done()
                                : document,
                        version.files());
        FileEntry saved = OpenVersions.entries(change.databases(), version).get(0);
        FileEntry wanted = change.content().saveDocument(path, named.text());
        if (!Edits.isSaved(files, wanted)) {
            if (!force && files.exists(path) && !Edits.isSaved(files, saved)) {
                throw TenonException.refused(
                        "unsaved_edits",
                        version + " has unsaved edits in " + path,
                        "Add --force to overwrite them; 'tenon undo' then brings them back.");
            }
            change.put(path, wanted);
        }
        return save(List.of(new Source(version.name(), path, named, version))).get(0);
    }

    private List<Version> save(List<Source> sources) {
        List<Draft> drafts = new DraftReader(change).read(sources);
        Saving saving = new Saving(change);
        List<Version> unchanged = new ArrayList<>();
        for (int i = 0; i < sources.size(); i++) {
            Version version = requireNonNull(sources.get(i).previous());
            Departures.report(change, version, drafts.get(i));
            if (!saving.replace(version, drafts.get(i))) {
                unchanged.add(version);
            }
        }
        change.describe("replace " + Phrases.some(saving.finish()));
        if (!unchanged.isEmpty()) {
            change.workspace().reporter().note("nothing to save in " + Phrases.some(unchanged));
        }
        return sources.stream()
                .map(source -> change.databases()
                        .version(requireNonNull(source.previous()).id())
                        .orElseThrow())
                .toList();
    }
}
