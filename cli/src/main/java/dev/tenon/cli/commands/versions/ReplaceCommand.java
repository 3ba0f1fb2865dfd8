package dev.tenon.cli.commands.versions;

import dev.tenon.cli.arguments.Force;
import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.status.Status;
import dev.tenon.core.operations.versions.Replacement;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replace",
        header = "Save the working copy into its transient version.",
        customSynopsis = {
            "tenon replace NAME...",
            "       tenon replace --all",
            "       tenon replace VERSION with DOCUMENT"
        },
        description =
                "A working or released version never changes: derive or check out a transient one first, and your edits move to it."
                        + " A deleted or renamed file is an edit too, and the document's 'files' is kept true.",
        footer = {"  tenon replace wheel -m 'Thinner spokes'", "  tenon replace wheel with drafts/wheel.yaml"})
public final class ReplaceCommand extends WritingCommand {
    @Parameters(paramLabel = "NAME", description = "An object whose open version is transient.")
    List<String> words = new ArrayList<>();

    @Option(names = "--all", description = "Save every object that has edits.")
    boolean all;

    @Mixin
    Force force = new Force();

    @Override
    protected void run() {
        if (all != words.isEmpty()) {
            throw usage("give one or more names, or --all");
        }
        List<Version> saved = change(this::save);
        made(saved, saved.isEmpty() ? "There is nothing to save." : "Saved " + Phrases.some(saved) + ".");
    }

    private List<Version> save(Change change) {
        Replacement replacement = new Replacement(change);
        int with = words.size() - 2;
        if (with >= 1 && Words.is(words.get(with), "with")) {
            Version version = replacement.target(reference(words.subList(0, with)));
            String typed = words.get(with + 1);
            Document document = Document.parse(WorkingFiles.documentText(folder().resolve(typed), typed), typed);
            return List.of(replacement.with(version, document, force.given()));
        }
        Stream<Reference> named = all
                ? Status.of(workspace()).edited().keySet().stream().map(Reference::to)
                : lookup().all(words).stream();
        Map<VersionId, Version> versions = new LinkedHashMap<>();
        named.map(replacement::target).forEach(version -> versions.put(version.id(), version));
        return replacement.fromWorkingCopies(List.copyOf(versions.values()));
    }
}
