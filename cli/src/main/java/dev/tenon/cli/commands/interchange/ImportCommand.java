package dev.tenon.cli.commands.interchange;

import static java.util.Objects.requireNonNull;

import dev.tenon.cli.arguments.Force;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.document.ObjectName;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.formats.DesignFile;
import dev.tenon.core.base.formats.cad.CadFormats;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.cad.WorkspaceFiles;
import dev.tenon.core.operations.daily.Adding;
import dev.tenon.core.operations.daily.CadEdits;
import dev.tenon.core.operations.daily.Selection;
import dev.tenon.core.operations.importing.Import;
import dev.tenon.core.operations.importing.ImportedPart;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        header = "Make a design from a folder, a CAD file, a BOM or STEP.",
        description =
                "It reads the structure of KiCad, FreeCAD, SOLIDWORKS, Inventor, Altium and OpenSCAD files, which commit then follows.%n"
                        + "In a folder, other design files of one stem (arm.FCStd, arm.step) are one part, and the other files are the root's.%nFrom a file, it reads CSV, TSV, XLSX, ODS, XLS and STEP, and says what it understood. Importing again merges the"
                        + " file's changes with your own, and makes new versions of only what changed. The exit code is 1 while"
                        + " conflicts remain; 'tenon merge' resolves them. A COLUMN is a heading, a letter or a number.",
        footer = {
            "  tenon import . --name rover",
            "  tenon import board/board.kicad_sch",
            "  tenon import rover.xlsx --files cad",
            "  tenon import rover.xlsx --dry-run",
            "  tenon import cad/rover.step --name rover",
            "  tenon import board.csv --name board --name-column MPN"
        })
public final class ImportCommand extends WritingCommand {
    @Parameters(
            paramLabel = "FILE|DIR",
            description = "A folder or CAD file in the workspace, or what a CAD program or ERP system exported.")
    String file = "";

    @Option(names = "--dry-run", description = "Show the tree, and change nothing.")
    boolean dryRun;

    @Option(
            names = "--files",
            paramLabel = "DIR",
            description =
                    "Give each file in DIR to the part whose name or part number is its stem, and the rest to the root.")
    @Nullable
    String filesFolder;

    private Adding.@Nullable Matches matches;

    @Mixin
    ReadingOptions options = new ReadingOptions();

    @Mixin
    Force force = new Force();

    @Override
    protected void run() {
        Path path = folder().resolve(file);
        if (Files.isDirectory(path)) {
            importFolder();
            return;
        }
        if (filesFolder != null && dryRun) {
            throw usage("--dry-run shows the file's structure only, so leave out --files");
        }
        Workspace workspace = workspaceIfNeeded();
        String name = Labels.oneLine(String.valueOf(path.getFileName()));
        if (CadFormats.reads(name) && Files.exists(path)) {
            importCad(workspace, path, name);
            return;
        }
        ProductStructure design = DesignFile.read(path, options.given());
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
        report(design, name, work.run(name, why(), this::matchFiles));
    }

    private void importCad(@Nullable Workspace workspace, Path path, String name) {
        Path real = path.toAbsolutePath().normalize();
        if (workspace == null
                || !real.startsWith(workspace.root().toAbsolutePath().normalize())) {
            if (!dryRun) {
                throw TenonException.refused(
                        "outside_workspace",
                        file + " is outside the workspace, and CAD files stay where they are",
                        "Copy the design's folder into the workspace, or run 'tenon init' in it.");
            }
            preview(
                    CadFormats.read(name, WorkspaceFiles.under(requireNonNull(real.getParent())), options.given())
                            .structure(),
                    name,
                    Map.of(),
                    Map.of());
            return;
        }
        Function<Change, CadEdits.Done> work = change -> {
            CadEdits.Done done =
                    CadEdits.importFile(change, Selection.path(workspace, folder(), file), options.given());
            matchFiles(change, done.result().versions().get(0));
            return done;
        };
        CadEdits.Done done = dryRun ? workspace.rehearse(work) : change(work);
        if (dryRun) {
            preview(done.design(), name, done.result().outcomes(), done.result().conflicts());
        } else {
            report(done.design(), name, done.result());
        }
    }

    private void report(ProductStructure design, String name, Import.Result result) {
        exitWith(result.conflicts().isEmpty() ? DONE : REFUSED);
        if (json()) {
            Map<String, @Nullable Object> record = Json.record(result.versions().get(0));
            record.put("versions", result.versions().stream().map(Json::record).toList());
            record.put("counts", counts(result.outcomes()));
            record.put("conflicts", Findings.json(result.conflicts()));
            record.putAll(Findings.json(design.account()));
            if (matches != null) {
                record.putAll(Json.object("matched", matches.files(), "without_files", matches.bare()));
            }
            out().json(record);
            return;
        }
        Findings.report(design.account(), name, reporter());
        boolean changed = result.outcomes().values().stream().anyMatch(ImportedPart::isMade)
                || (matches != null && !matches.files().isEmpty());
        reportMatches();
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

    private void importFolder() {
        Map<ImportOptions.Option, String> given = options.given().given();
        if (filesFolder != null || given.size() > (given.containsKey(ImportOptions.Option.NAME) ? 1 : 0)) {
            throw usage("a folder takes only --name; with a BOM, write 'tenon import BOM --files DIR'");
        }
        String path = Selection.path(workspace(), folder(), file);
        String root = ObjectName.parse(given.getOrDefault(
                ImportOptions.Option.NAME,
                String.valueOf(workspace().root().resolve(path).getFileName())));
        Function<Change, List<Version>> work = change -> new Adding(change).folder(path, root);
        List<Version> versions = dryRun ? workspace().rehearse(work) : change(work);
        if (json()) {
            Map<String, @Nullable Object> record = Json.record(versions.get(0));
            record.put("versions", versions.stream().map(Json::record).toList());
            out().json(record);
        } else {
            made(
                    versions,
                    (dryRun ? "It would make " : "Imported ") + versions.get(0).name() + ", with "
                            + Phrases.count(versions.size() - 1, "new or changed part") + ". 'tenon tree "
                            + Phrases.typed(Reference.to(root)) + "' shows it.");
        }
    }

    private void matchFiles(Change change, Version root) {
        if (filesFolder != null) {
            matches = new Adding(change).matching(Selection.path(workspace(), folder(), filesFolder), root.name());
        }
    }

    private void reportMatches() {
        if (matches != null) {
            matches.files().forEach((part, paths) -> reporter().note(part + " gets " + Phrases.some(paths)));
            if (!matches.bare().isEmpty()) {
                reporter().note("without a file: " + String.join(", ", matches.bare()));
            }
        }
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
