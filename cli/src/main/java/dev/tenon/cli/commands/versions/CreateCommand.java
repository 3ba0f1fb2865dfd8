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
        header = "Make version 1 of a new object.",
        customSynopsis = {"tenon create NAME [FILE...]", "       tenon create --all"},
        description =
                "The object's document is objects/NAME.yaml, which is written if absent. Files and folders are added to"
                        + " its 'files'. CAD programs' lock and backup files are skipped; .tenonignore adjusts that.",
        footer = {"  tenon create wheel cad/wheel.step", "  tenon create --all"})
public final class CreateCommand extends WritingCommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "NAME", description = "Any name or part number.")
    @Nullable
    String name;

    @Parameters(
            index = "1..*",
            paramLabel = "FILE",
            description = "A file, folder or quoted glob inside the workspace.")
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
        Status.prepareAfter(workspace(), versions.size());
    }

    /** As everywhere, a name that contains @ may take a trailing one. */
    private static String nameIn(String typed) {
        return ObjectName.parse(typed.endsWith("@") ? typed.substring(0, typed.length() - 1) : typed);
    }
}
