package dev.tenon.core.operations.views;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.views.View;
import dev.tenon.core.base.views.Views;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.files.FileSelection;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.PortablePath;
import java.util.List;
import java.util.stream.Stream;

/**
 * A view that does not show the design as it is now.
 *
 * @param conflict whether the designer must say which view is right before it can be regenerated
 */
public record StaleView(VersionId version, String view, boolean conflict, String reason) {
    /** The stale views of an open version's working copy. A document or file that cannot be read counts as it was saved. */
    public static List<StaleView> of(Workspace workspace, Binder binder, Version open) {
        Views views;
        try {
            views = Views.of(workspace.files().document(open.body().documentPath()));
        } catch (TenonException unreadable) {
            views = Views.of(binder.databases().document(open));
        }
        List<FileEntry> files = new FileSelection(workspace.root())
                .present(views.all().stream().map(View::path).toList(), open.files()).stream()
                        .filter(path -> PortablePath.problem(path).isEmpty())
                        .flatMap(path -> describe(workspace, open, path))
                        .toList();
        return new TranslationPlan(views, InStepNote.of(binder.databases(), open), files).stale(open);
    }

    private static Stream<FileEntry> describe(Workspace workspace, Version open, String path) {
        try {
            return workspace.files().describe(path).stream();
        } catch (TenonException unreadable) {
            return open.files().stream().filter(file -> file.path().equals(path));
        }
    }

    /** The stale views of a version as it is stored. */
    public static List<StaleView> of(Databases databases, Version version) {
        Document document = databases.document(version);
        return Views.areIn(document)
                ? new TranslationPlan(Views.of(document), InStepNote.of(databases, version), version.files())
                        .stale(version)
                : List.of();
    }

    @Override
    public String toString() {
        return version + ": " + view + (conflict ? " is in conflict: " : " is stale: ") + reason;
    }
}
