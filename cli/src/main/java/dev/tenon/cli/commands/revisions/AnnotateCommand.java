package dev.tenon.cli.commands.revisions;

import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.revisions.Annotation;
import dev.tenon.core.operations.revisions.Annotating;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "annotate",
        header = "Add a remark or a field to a version, even a released one.",
        description =
                "It makes no new version. The remark goes along when the version is shared or checked out, and"
                        + " the database's history keeps those that were removed. 'tenon annotations' searches them. A field is a named value, which get and find read as field(\"NAME\").",
        footer = {
            "  tenon annotate wing@public:2 --section maintenance 'Inspect the root fittings every 600 hours'",
            "  tenon annotate wing@public:2 --field archived=2026-03-01"
        })
public final class AnnotateCommand extends WritingCommand {
    @Parameters(index = "0", paramLabel = "VERSION", description = Words.VERSION)
    String version = "";

    @Parameters(
            index = "1..*",
            arity = "0..*",
            paramLabel = "TEXT",
            description = "The remark; with --remove, its text or id.")
    List<String> words = new ArrayList<>();

    @Option(
            names = "--section",
            paramLabel = "SECTION",
            description = "attribute, design, manufacture, maintenance, or by default miscellaneous.")
    @Nullable
    String section;

    @Option(
            names = "--field",
            paramLabel = "NAME=VALUE",
            description = "Set a field instead of a remark; with --remove, give its name alone. Repeatable.")
    List<String> fields = new ArrayList<>();

    @Option(names = "--remove", description = "Remove the annotation or field instead.")
    boolean remove;

    @Override
    protected void run() {
        if (fields.isEmpty()) {
            remark();
        } else if (!words.isEmpty() || section != null) {
            throw usage("--field takes no remark and no section; put a value with spaces in quotes");
        } else {
            Version changed = remove
                    ? Annotating.removeFields(workspace(), reference(version), fields, why())
                    : Annotating.setFields(workspace(), reference(version), fields, why());
            made(
                    List.of(changed),
                    remove
                            ? "Removed " + String.join(", ", fields) + " from " + changed + "."
                            : "Annotated " + changed + ".");
        }
    }

    private void remark() {
        String text = String.join(" ", words).strip();
        if (text.isEmpty()) {
            throw usage("an annotation needs a text");
        }
        String chosen = section != null ? Annotation.section(section) : remove ? "" : "miscellaneous";
        Reference reference = reference(version);
        Version annotated = remove
                ? Annotating.remove(workspace(), reference, chosen, text, why())
                : Annotating.add(workspace(), reference, chosen, text, why());
        made(List.of(annotated), (remove ? "Removed the annotation from " : "Annotated ") + annotated + ".");
    }
}
