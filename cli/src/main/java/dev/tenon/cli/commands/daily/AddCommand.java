package dev.tenon.cli.commands.daily;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.daily.Adding;
import dev.tenon.core.operations.daily.Selection;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "add",
        header = "Bring new files into the design.",
        description = "A CAD file joins the part of the same name, so arm.step joins arm. If there is none, it becomes"
                + " a new part of the top-level assembly. Any other file goes to that assembly. What .tenonignore"
                + " or .gitignore ignores is skipped.",
        footer = {"  tenon add cad/lid.step", "  tenon add datasheets --to board"})
public final class AddCommand extends DailyCommand {

    @Parameters(arity = "1..*", paramLabel = "PATH", description = "Files or folders.")
    List<String> words = new ArrayList<>();

    @Option(
            names = "--to",
            paramLabel = "NAME",
            description = "Give them all to this object, also a file that another has now.")
    @Nullable
    String owner;

    @Override
    protected void run() {
        List<String> paths = words.stream()
                .map(word -> Selection.path(workspace(), folder(), word))
                .toList();
        List<Version> versions = change(change -> new Adding(change).files(paths, owner));
        if (versions.isEmpty()) {
            nothing("nothing to add: 'tenon commit' saves the edits of tracked files");
        } else {
            made(
                    versions,
                    "Added to "
                            + Phrases.some(versions.stream().map(Version::name).toList()) + ".");
        }
    }
}
