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
        header = "Save your edits into an object's draft.",
        customSynopsis = {
            "tenon replace NAME...",
            "       tenon replace --all",
            "       tenon replace VERSION with DOCUMENT"
        },
        description = "Unlike 'tenon commit', it makes no new version and leaves the assemblies above alone. Only a"
                + " draft (transient) can change. If the version is not one, run 'tenon derive' or 'tenon checkout'"
                + " first; your edits move to the new draft. Deleted and renamed files count as edits.",
        footer = {"  tenon replace wheel -m 'Thinner spokes'", "  tenon replace wheel with drafts/wheel.yaml"})
public final class ReplaceCommand extends WritingCommand {
    @Parameters(paramLabel = "NAME", description = "An object whose version in your folder is a draft.")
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
