package dev.tenon.core.operations.importing;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.operations.importing.Statement.Line;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.core.operations.merge.DocumentMerge;
import dev.tenon.core.operations.merge.Edit;
import dev.tenon.core.workspace.Change;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Merges what a file said last time, what it says now and the designer's version, as {@code merge} does two versions. */
final class PartMerge {
    /** What a version would have to become, now that the file has {@code said} this. The last import attached {@code replaced}. */
    record Proposal(
            Version base,
            Statement said,
            List<Edit> edits,
            List<Conflict> conflicts,
            List<FileEntry> files,
            List<String> replaced) {
        boolean isEmpty() {
            return edits.isEmpty() && conflicts.isEmpty() && FileEntry.same(files, base.files());
        }

        boolean changesOnlyAttributes() {
            return FileEntry.same(files, base.files())
                    && Stream.concat(
                                    edits.stream().map(Edit::path),
                                    conflicts.stream().map(Conflict::path))
                            .allMatch(path -> path.contains("attributes"));
        }
    }

    private final Change change;
    private final Namesakes namesakes;
    private final IncomingPart incoming;
    private final Version version;
    private final Document ours;

    PartMerge(Change change, Namesakes namesakes, IncomingPart incoming, Version version) {
        this.change = change;
        this.namesakes = namesakes;
        this.incoming = incoming;
        this.version = version;
        ours = change.databases().document(version);
    }

    /** With {@code repoint}, another import chose the versions of the components, and not the designer. */
    Proposal since(Statement last, boolean repoint) {
        Map<String, Line> present = new LinkedHashMap<>();
        ours.occurrences().forEach((key, line) -> present.put(key, Line.of(line, incoming.spokenOf())));
        Map<String, Line> earlier = LineKeys.follow(last.lines(), present);
        Statement said = incoming.after(last.withLines(earlier), present);
        // A line that both have added is merged by value too, as if it had been there with nothing in it.
        said.lines().forEach((key, line) -> {
            if (present.containsKey(key)) {
                earlier.putIfAbsent(key, new Line(line.part(), "0", true, Map.of()));
            }
        });

        StatementWriter writer = new StatementWriter(ours);
        Document base =
                DocumentLayout.create(writer.edits(last.withLines(earlier), this::referenceBefore), version.toString());
        Document theirs = DocumentLayout.create(
                writer.edits(
                        said,
                        (key, line) -> earlier.containsKey(key) && !moves(key, line, repoint)
                                ? referenceBefore(key, line)
                                : StatementWriter.reference(incoming.component(line))),
                version.toString());
        DocumentMerge merge = new DocumentMerge(version.id());
        List<Edit> edits = merge.edits(base, ours, theirs);
        List<FileEntry> files = said.contents().equals(last.contents())
                ? version.files()
                : Attachments.merge(version.files(), last.files(), incoming.files());
        edits.addAll(Attachments.listing(ours.list("files"), version.files(), files));
        return new Proposal(version, said, edits, merge.conflicts(), files, last.files());
    }

    /** A checkin rewrites references, so any reference to the same object counts as the imported one. */
    private String referenceBefore(String key, Line line) {
        Occurrence present = ours.occurrences().get(key);
        return present != null && Names.same(present.reference().name(), line.part())
                ? YamlText.of(present.of().written())
                : YamlText.text(Reference.to(line.part()).toString());
    }

    /** Whether the file now wants another version than the occurrence leads to. */
    private boolean moves(String key, Line line, boolean repoint) {
        Occurrence present = ours.occurrences().get(key);
        ImportedPart outcome = incoming.component(line);
        if (present == null) {
            return false;
        }
        Optional<Version> target = namesakes.binder().resolve(version, present.reference());
        if (!Names.same(present.reference().name(), line.part())) {
            // The designer has specialised or replaced the part, which a change to it would not reach.
            boolean changed = outcome.kind() == ImportedPart.Kind.CHANGED
                    || (outcome.kind() == ImportedPart.Kind.REUSED
                            && namesakes.used(line.part()).isPresent());
            return changed
                    && target.filter(special -> change.databases()
                                    .document(special)
                                    .prototype()
                                    .filter(prototype -> follows(special, prototype.reference(), outcome))
                                    .isPresent())
                            .isEmpty();
        } else if (outcome.isMade()) {
            return !follows(version, present.reference(), outcome);
        }
        String identity =
                change.databases().version(outcome.version()).orElseThrow().identity();
        return target.filter(found ->
                        found.identity().equals(identity) || (!repoint && outcome.kind() != ImportedPart.Kind.REUSED))
                .isEmpty();
    }

    private boolean follows(Version holder, Reference reference, ImportedPart outcome) {
        return !reference.isStatic()
                && change.binder()
                        .resolve(holder, reference)
                        .filter(found -> found.id().equals(outcome.version()))
                        .isPresent();
    }
}
