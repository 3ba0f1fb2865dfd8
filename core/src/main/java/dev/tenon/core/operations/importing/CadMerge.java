package dev.tenon.core.operations.importing;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.ObjectName;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.base.formats.product.Part;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.core.model.structure.CadSource;
import dev.tenon.core.operations.importing.Statement.Line;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.core.operations.merge.Edit;
import dev.tenon.core.operations.versions.Draft;
import dev.tenon.core.workspace.Change;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.yaml.Fields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The three-way merge of an import, for objects that each remember for themselves what their CAD files said. */
public final class CadMerge {
    /** {@code isNews} is whether the files say anything else than last time. */
    public record Outcome(List<Edit> edits, List<Conflict> conflicts, Fields said, boolean isNews) {}

    private final Change change;
    private final Namesakes namesakes;
    private final Map<String, String> renamed;

    /** {@code renamed} has the present names of objects, by their folded former ones. */
    public CadMerge(Change change, ProductStructure design, Map<String, String> renamed) {
        this.change = change;
        this.renamed = renamed;
        namesakes = new Namesakes(change.binder(), design);
    }

    /** The part and its components go by their objects' names, and those are open. */
    public Outcome first(Part part) {
        IncomingPart incoming = incoming(part, Set.of());
        Statement said = incoming.after(Statement.NOTHING, Map.of());
        List<Edit> edits = new ArrayList<>(List.of(Edit.set(YamlText.text(part.name()), "name")));
        edits.addAll(
                StatementWriter.PLAIN.edits(said, (key, line) -> StatementWriter.reference(incoming.component(line))));
        return new Outcome(edits, List.of(), said.fields(), true);
    }

    /**
     * Merges what the files say now into an open version.
     *
     * @param isSole false if another design speaks of the part too, whose values are not this one's to take away
     * @param repoint whether the version's references are older than the open versions
     */
    public Outcome again(Part part, Version version, boolean isSole, boolean repoint) {
        Statement last = last(version);
        Set<String> spokenOf = new HashSet<>(isSole ? last.attributes().keySet() : Set.of());
        last.lines().values().forEach(line -> spokenOf.addAll(line.attributes().keySet()));
        part.components().forEach(usage -> spokenOf.addAll(usage.attributes().keySet()));
        IncomingPart incoming = incoming(part, spokenOf);
        boolean isDisputed = CadSource.of(change.databases(), version)
                .filter(CadSource::isDisputed)
                .isPresent();
        if (!repoint && incoming.after(last, Map.of()).equals(last)) {
            return new Outcome(List.of(), List.of(), last.fields(), isDisputed);
        }
        PartMerge.Proposal proposal = new PartMerge(change, namesakes, incoming, version).since(last, repoint);
        return new Outcome(
                proposal.edits(),
                proposal.conflicts(),
                proposal.said().fields(),
                isDisputed || !proposal.said().equals(last));
    }

    /** The objects that a file, and not the designer, made components of a version. */
    public Set<String> listedIn(Version version) {
        return last(version).lines().values().stream()
                .map(line -> Names.fold(line.part()))
                .collect(Collectors.toSet());
    }

    private Statement last(Version version) {
        Statement last = CadSource.of(change.databases(), version)
                .map(source ->
                        SourceMerge.settled(source.said(), change.databases().document(version)))
                .or(() -> LastImport.latest(change.databases(), version))
                .orElse(Statement.NOTHING);
        Map<String, Line> lines = new LinkedHashMap<>(last.lines());
        lines.replaceAll((key, line) -> new Line(
                renamed.getOrDefault(Names.fold(line.part()), line.part()),
                line.quantity(),
                line.fitted(),
                line.attributes()));
        return new Statement(last.attributes(), lines, List.of(), List.of());
    }

    private IncomingPart incoming(Part part, Set<String> spokenOf) {
        Map<String, ImportedPart> components = new HashMap<>();
        part.components()
                .forEach(usage -> components.put(
                        usage.part(),
                        new ImportedPart(
                                change.openVersions()
                                        .of(usage.part())
                                        .orElseThrow()
                                        .id(),
                                ImportedPart.Kind.UNCHANGED)));
        return IncomingPart.of(part, part.name(), components, List.of(), spokenOf);
    }

    public static Draft draft(String name, Outcome outcome, List<FileEntry> files) {
        List<Edit> edits = new ArrayList<>(outcome.edits());
        edits.addAll(Attachments.listing(List.of(), List.of(), files));
        String path = ObjectName.documentPath(name);
        return new Draft(name, path, DocumentLayout.create(edits, path), files);
    }

    public Document edited(Document document, Outcome outcome) {
        return DocumentLayout.edit(document, outcome.edits(), change.workspace().reporter());
    }
}
