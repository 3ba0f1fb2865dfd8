package dev.tenon.cli.commands.revisions;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Style;
import dev.tenon.cli.session.ReadingCommand;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.revisions.Annotation;
import dev.tenon.core.model.revisions.Annotations;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "annotations",
        header = "Search the remarks on all versions.",
        description = "'tenon annotate' adds them.",
        footer = {"  tenon annotations root fittings --section maintenance", "  tenon annotations --of wing"})
public final class AnnotationsCommand extends ReadingCommand {
    @Parameters(paramLabel = "WORD", description = "Only annotations that hold all these words, in any case.")
    List<String> words = new ArrayList<>();

    @Option(names = "--section", paramLabel = "SECTION", description = "Only this section.")
    @Nullable
    String section;

    @Option(
            names = "--of",
            paramLabel = "VERSION",
            description = "Only this version's; a bare name means any version of it.")
    @Nullable
    String version;

    @Override
    protected void run() {
        Databases databases = databasesRead();
        List<Version> among = Annotations.annotated(databases);
        if (version != null) {
            Reference reference = reference(version);
            Version named = find(reference);
            among = reference.isBare()
                    ? among.stream()
                            .filter(other -> Names.same(other.name(), named.name()))
                            .toList()
                    : List.of(named);
        }
        List<Annotations.Found> found =
                Annotations.search(databases, among, section == null ? "" : Annotation.section(section), words);
        if (json()) {
            out().json(found.stream()
                    .map(one -> Json.annotation(one.version(), one.annotation()))
                    .toList());
            return;
        }
        for (Annotations.Found one : found) {
            Annotation annotation = one.annotation();
            out().line(
                            Style.NAME.on(one.version()),
                            "  ",
                            annotation.section(),
                            "  ",
                            Style.FAINT.on(annotation.by() + ", id " + annotation.id()));
            annotation.text().lines().forEach(line -> out().line("    ", line));
        }
    }
}
