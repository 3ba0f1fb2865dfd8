package dev.tenon.cli.commands.daily;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.AtDate;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.operations.daily.Reverting;
import dev.tenon.core.operations.daily.Selection;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "revert",
        header = "Discard edits, or bring an earlier state back.",
        description =
                "With --to or --at the earlier state comes back as an edit, which you then commit; an assembly comes back with its parts. It lists what it replaced, and 'tenon undo' takes it back.",
        footer = {
            "  tenon revert cad/wheel.step",
            "  tenon revert feeder --to feeder@v1.2",
            "  tenon revert cad/wheel.step --at 2026-03-01"
        })
public final class RevertCommand extends WritingCommand {

    @Parameters(arity = "1..*", paramLabel = "PATH|NAME", description = "Files, folders or objects.")
    List<String> words = new ArrayList<>();

    @Option(
            names = "--to",
            paramLabel = "VERSION",
            description = "A version of the object, or of an assembly that holds it.")
    @Nullable
    String version;

    @Mixin
    AtDate at = new AtDate();

    @Override
    protected void run() {
        if (version != null && at.given()) {
            throw usage("give either --to or --at");
        }
        List<String> paths = change(change -> {
            Selection selection = Selection.of(workspace(), folder(), words);
            Reverting reverting = new Reverting(change);
            if (at.given()) {
                return reverting.bringBack(
                        selection, at.of(workspace().databases(), session().surroundings()));
            }
            if (version == null) {
                return reverting.discard(selection);
            }
            Version then = change.binder().findEvenIfDeleted(earlier(version, selection));
            return reverting.bringBack(
                    selection, Binder.asBuilt(change.databases(), then), List.of(then), "in " + then);
        });
        if (paths.isEmpty()) {
            reporter().note("nothing to revert");
        }
        if (json()) {
            out().json(Json.object("replaced", paths));
            return;
        }
        paths.forEach(path -> out().line(out().isTerminal() ? "Reverted " : "", path));
    }

    /** A number, revision or label alone is one of the only object that was named, or of the file's owner. */
    private Reference earlier(String typed, Selection selection) {
        if (words.size() > 1 || lookup().isObject(typed) || typed.contains("@") || lookup().isFile(typed)) {
            return reference(typed);
        }
        return Reference.parse(
                (selection.objects().isEmpty()
                                ? reference(words.get(0)).name()
                                : selection.objects().get(0).name()) + "@" + typed);
    }
}
