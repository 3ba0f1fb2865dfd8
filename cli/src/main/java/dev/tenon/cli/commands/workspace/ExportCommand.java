package dev.tenon.cli.commands.workspace;

import dev.tenon.cli.arguments.ExtentOptions;
import dev.tenon.cli.arguments.Viewing;
import dev.tenon.cli.session.ReadingCommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Label;
import dev.tenon.core.operations.exchange.Shipment;
import dev.tenon.core.workspace.opening.Export;
import dev.tenon.format.catalog.Version;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        header = "Write a design's files to a folder of their own.",
        customSynopsis = "tenon export VERSION DIR [OPTIONS]",
        description = "The folder must be new or empty. It gets the files and documents of the version and all its"
                + " parts, and needs no Tenon. For a zip with a bill of materials, use 'tenon package'.",
        footer = "  tenon export chassis@public:2 ../for-the-shop --as-built")
public final class ExportCommand extends ReadingCommand {
    @Parameters(
            arity = "2..4",
            paramLabel = "VERSION DIR",
            hideParamSyntax = true,
            description = "What to export, and where.")
    List<String> words = new ArrayList<>();

    @Mixin
    Viewing viewing = new Viewing();

    @Mixin
    ExtentOptions extent = new ExtentOptions();

    @Override
    protected void run() {
        Path target = folder().resolve(words.remove(words.size() - 1)).normalize();
        Viewing.View view = viewing.of(databasesRead(), reference(words), reporter());
        // Whatever was accepted as a release can be had whole.
        Shipment shipment = Shipment.of(
                view.binder(),
                view.version(),
                extent.extent(this::reference),
                view.version().id().isPublic()
                        || !Label.on(view.binder().databases(), view.version()).isEmpty(),
                reporter());
        List<Version> versions = shipment.versions();
        int files = Export.write(workspace(), versions, shipment.files(), target);
        made(versions, "Exported " + view.version() + " to " + target + ": " + Phrases.count(files, "file") + ".");
    }
}
