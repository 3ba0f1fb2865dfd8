package dev.tenon.cli.commands.workspace;

import dev.tenon.cli.arguments.ExtentOptions;
import dev.tenon.cli.arguments.Force;
import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.arguments.Viewing;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.exchange.Checkout;
import dev.tenon.core.workspace.opening.Opening;
import dev.tenon.format.catalog.Version;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "open",
        header = "Put a version and its configuration into the workspace.",
        description =
                "No new version is made. Unsaved edits, deletions included, and untracked files give way only to --force.",
        footer = {"  tenon open chassis@public:2 --as-built", "  tenon open wheel --force"})
public final class OpenCommand extends WritingCommand {
    @Mixin
    VersionName name = new VersionName();

    @Mixin
    Viewing viewing = new Viewing();

    @Mixin
    ExtentOptions extent = new ExtentOptions();

    @Mixin
    Force force = new Force();

    @Override
    protected void run() {
        List<Version> opened = change(change -> {
            Viewing.View view = viewing.of(change.databases(), name.reference(), reporter());
            List<Version> versions = extent.extent().of(view.binder(), view.version());
            Checkout.noteDisplaced(change, versions, view.version());
            new Opening(change, force.given()).open(versions);
            change.describe("open " + view.version());
            return versions;
        });
        made(
                opened,
                "Opened " + opened.get(0)
                        + (opened.size() == 1
                                ? "."
                                : ", with " + Phrases.count(opened.size() - 1, "more object") + "."));
    }
}
