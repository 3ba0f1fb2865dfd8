package dev.tenon.core.operations.cad;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.operations.importing.CadMerge;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** A part that no assembly uses is a component of the root. Once a CAD assembly uses it, that line would count it twice. */
final class LooseParts {
    private final Change change;
    private final OpenEdits edits;
    private final Set<String> roots = new TreeSet<>();

    LooseParts(Change change, OpenEdits edits) {
        this.change = change;
        this.edits = edits;
    }

    /** {@code top} is the design that uses the part now. */
    void release(Version part, String top, CadMerge merge) {
        OpenVersions open = change.openVersions();
        for (Version root : open.users(part.name()).toList()) {
            Document document = change.databases().document(root);
            Occurrence line = document.occurrences().get(part.name());
            boolean isLoose = line != null
                    && line.reference().isStatic()
                    && document.section("components").get(part.name()).orElse(null) instanceof Node.Scalar;
            if (isLoose
                    && open.users(root.name()).findAny().isEmpty()
                    && !merge.listedIn(root).contains(Names.fold(part.name()))
                    && (open.users(top).findAny().isEmpty() || new DesignMembers(change, Optional.of(root)).has(top))) {
                edits.edit(
                        root.name(),
                        text -> text.edit()
                                .removeKeepingComments(
                                        text.occurrences().size() == 1
                                                ? List.of("components")
                                                : List.of("components", part.name()))
                                .done());
                roots.add(root.name());
            }
        }
    }

    /** The design takes the place of its parts. */
    void replaceWith(Version top) {
        roots.removeIf(root -> Names.same(root, top.name()));
        boolean isUnused = change.openVersions().users(top.name()).findAny().isEmpty();
        for (String root : roots) {
            change.workspace()
                    .reporter()
                    .note(root + " no longer lists the parts that it now has through " + top.name());
            if (isUnused) {
                edits.edit(
                        root,
                        text -> text.edit()
                                .set(
                                        List.of("components", top.name()),
                                        YamlText.text(Reference.to(top.id()).toString()))
                                .done());
            }
        }
    }
}
