package dev.tenon.cli.commands.interchange;

import dev.tenon.cli.arguments.Force;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.formats.DesignFile;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.core.operations.importing.Import;
import dev.tenon.core.operations.importing.ImportedPart;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        header = "Make objects from a BOM or a STEP assembly.",
        description = "Reads CSV, TSV, XLSX, ODS, XLS and STEP, and says what it understood. Importing again merges the"
                + " file's changes with your own, and makes new versions of only what changed. The exit code is 1 while"
                + " conflicts remain; 'tenon merge' resolves them. A COLUMN is a heading, a letter or a number.",
        footer = {
            "  tenon import rover.xlsx --dry-run",
            "  tenon import cad/rover.step --name rover",
            "  tenon import board.csv --name board --name-column MPN"
        })
public final class ImportCommand extends WritingCommand {
    @Parameters(paramLabel = "FILE", description = "What a CAD program or ERP system exported.")
    String file = "";

    @Option(names = "--dry-run", description = "Show the tree, and change nothing.")
    boolean dryRun;

    @Mixin
    ReadingOptions options = new ReadingOptions();

    @Mixin
    Force force = new Force();

    @Override
    protected void run() {
        Workspace workspace = workspaceIfNeeded();
        Path path = folder().resolve(file);
        ProductStructure design = DesignFile.read(path, options.given());
        String name = Labels.oneLine(String.valueOf(path.getFileName()));
        if (workspace == null) {
            preview(design, name, Map.of(), Map.of());
            return;
        }
        Import work = new Import(workspace, design, force.given());
        if (dryRun) {
            Import.Result rehearsed = work.rehearse();
            preview(design, name, rehearsed.outcomes(), rehearsed.conflicts());
            return;
        }
        Import.Result result = work.run(name, why());
        exitWith(result.conflicts().isEmpty() ? DONE : REFUSED);
        if (json()) {
            Map<String, @Nullable Object> record = Json.record(result.versions().get(0));
            record.put("versions", result.versions().stream().map(Json::record).toList());
            record.put("counts", counts(result.outcomes()));
            record.put("conflicts", Findings.json(result.conflicts()));
            record.putAll(Findings.json(design.account()));
            out().json(record);
            return;
        }
        Findings.report(design.account(), name, reporter());
        boolean changed = result.outcomes().values().stream().anyMatch(ImportedPart::isMade);
        if (!changed && !out().isTerminal()) {
            reporter().note("nothing has changed");
        }
        made(
                result.versions(),
                result.versions().get(0) + (changed ? " imported: " + summary(result.outcomes()) : " is up to date")
                        + ".");
        out().flush();
        Findings.report(result.conflicts(), reporter());
        result.conflicts().keySet().stream()
                .limit(1)
                .forEach(version ->
                        reporter().note("ours is your version and theirs the file. " + Conflict.howToResolve(version)));
    }

    /** A file can be tried before there is a workspace. */
    private @Nullable Workspace workspaceIfNeeded() {
        try {
            return workspace();
        } catch (TenonException e) {
            if (dryRun && e.code().equals("no_workspace")) {
                return null;
            }
            throw e;
        }
    }

    private void preview(
            ProductStructure design,
            String name,
            Map<String, ImportedPart> outcomes,
            Map<Version, List<Conflict>> conflicts) {
        Preview preview = new Preview(design, outcomes);
        if (json()) {
            Map<String, @Nullable Object> tree = preview.json();
            tree.put("counts", counts(outcomes));
            tree.put("conflicts", Findings.json(conflicts));
            tree.putAll(Findings.json(design.account()));
            out().json(tree);
        } else {
            Findings.report(design.account(), name, reporter());
            reporter()
                    .note("nothing was imported"
                            + (outcomes.isEmpty() ? "" : "; the objects would be " + summary(outcomes)));
            Findings.report(conflicts, reporter());
            preview.draw(out());
        }
    }

    private static Map<ImportedPart.Kind, Long> counts(Map<String, ImportedPart> outcomes) {
        return outcomes.values().stream()
                .collect(Collectors.groupingBy(ImportedPart::kind, TreeMap::new, Collectors.counting()));
    }

    private static String summary(Map<String, ImportedPart> outcomes) {
        return counts(outcomes).entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", "));
    }
}
