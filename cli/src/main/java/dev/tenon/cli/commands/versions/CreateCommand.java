package dev.tenon.cli.commands.versions;

import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.document.ObjectName;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.status.Status;
import dev.tenon.core.operations.versions.Creation;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "create",
        header = "Make a new part or assembly.",
        customSynopsis = {"tenon create NAME [FILE...]", "       tenon create --all"},
        description = "Its description, or document, is objects/NAME.yaml, which Tenon writes if you have not. The"
                + " files and folders that you name belong to it. CAD programs' lock and backup files are skipped;"
                + " .tenonignore adjusts that. To make many parts at once, use 'tenon import' or 'tenon add'.",
        footer = {"  tenon create wheel cad/wheel.step", "  tenon create --all"})
public final class CreateCommand extends WritingCommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "NAME", description = "Any name or part number.")
    @Nullable
    String name;

    @Parameters(
            index = "1..*",
            paramLabel = "FILE",
            description = "A file, a folder or a quoted pattern such as 'cad/*.step', inside the workspace.")
    List<String> files = new ArrayList<>();

    @Option(names = "--all", description = "Make an object from every untracked document under objects/.")
    boolean all;

    @Override
    protected void run() {
        String typed = name;
        if (all == (typed != null)) {
            throw usage("give a NAME, or --all");
        }
        List<String> paths = files.stream()
                .map(file -> workspace().files().relative(folder(), file))
                .toList();
        List<Version> versions = change(change ->
                typed == null ? new Creation(change).all() : List.of(new Creation(change).one(nameIn(typed), paths)));
        long fileCount =
                versions.stream().mapToLong(version -> version.files().size()).sum();
        made(
                versions,
                versions.isEmpty()
                        ? "There is no untracked document under objects/."
                        : "Created " + Phrases.some(versions) + ", with " + Phrases.count(fileCount, "file") + ".");
        // With a project, a checkin comes next, and would make that out of date.
        if (workspace().remotes().all().isEmpty()) {
            Status.prepareAfter(workspace(), versions.size());
        }
    }

    /** As everywhere, a name that contains @ may take a trailing one. */
    private static String nameIn(String typed) {
        return ObjectName.parse(typed.endsWith("@") ? typed.substring(0, typed.length() - 1) : typed);
    }
}
