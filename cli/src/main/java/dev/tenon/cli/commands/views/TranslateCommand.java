package dev.tenon.cli.commands.views;

import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.formats.drawing.TranslationReport;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.base.views.View;
import dev.tenon.core.operations.views.Translation;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "translate",
        header = "Regenerate files that are made from other files.",
        description = "Such files are listed under 'views' in an object's document, as a DXF that is made from an IGES"
                + " model. This regenerates those that are out of date (stale) from the files in your folder, and"
                + " saves the version. If one fails, nothing changes. The version must be a draft (transient);"
                + " 'tenon derive' starts one. To use a program of your own, define it under 'maps' in"
                + " .tenon/settings.yaml.",
        footer = {
            "  tenon translate plate",
            "  tenon translate plate --to dxf",
            "  tenon translate plate --from iges -m 'The model is right'"
        })
public final class TranslateCommand extends WritingCommand {
    @Mixin
    VersionName name = new VersionName();

    @Option(names = "--to", paramLabel = "VIEW", description = "Only this view, and those on the way to it.")
    @Nullable
    String to;

    @Option(
            names = "--from",
            paramLabel = "VIEW",
            description = "Make the other views follow this one, even if they were edited. This settles a conflict.")
    @Nullable
    String from;

    @Option(names = "--accept", description = "Regenerate nothing, and record that the views agree as they are.")
    boolean accept;

    @Override
    protected void run() {
        if (accept && from != null) {
            throw usage("--accept cannot go with --from");
        }
        Translation.Result result = change(change -> {
            Translation translation = new Translation(change, reference(name.words()));
            return accept ? translation.accept(to) : translation.regenerate(from, to);
        });
        if (json()) {
            Map<String, @Nullable Object> record = Json.record(result.version());
            record.put(
                    "translated",
                    result.regenerated().stream().map(TranslateCommand::json).toList());
            out().json(List.of(record));
            return;
        }
        result.regenerated().forEach(this::describe);
        List<View> views =
                result.regenerated().stream().map(Translation.Regenerated::view).toList();
        String summary = views.isEmpty()
                ? (accept ? "Accepted the views of " : "There is nothing to regenerate in ")
                : "Regenerated " + Phrases.some(views) + " in ";
        made(List.of(result.version()), summary + result.version() + ".");
    }

    private void describe(Translation.Regenerated step) {
        TranslationReport report = step.report();
        String what = step.view().path() + " from " + step.from();
        reporter()
                .note(
                        report == null
                                ? what + ", by the map '" + step.map() + "'"
                                : what + ": " + report.summary()
                                        + Stream.concat(report.losses().stream(), report.notes().stream())
                                                .map(line -> "\n  " + line)
                                                .collect(Collectors.joining()));
    }

    private static Map<String, @Nullable Object> json(Translation.Regenerated step) {
        TranslationReport report = step.report();
        return Json.object(
                "view",
                step.view().name(),
                "file",
                step.view().path(),
                "from",
                step.from().name(),
                "map",
                step.map(),
                "report",
                report == null ? null : Reports.json(report));
    }
}
