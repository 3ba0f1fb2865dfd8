package dev.tenon.cli.commands.workspace;

import dev.tenon.cli.arguments.ExtentOptions;
import dev.tenon.cli.arguments.Force;
import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.arguments.Viewing;
import dev.tenon.cli.session.AtDate;
import dev.tenon.cli.session.Surroundings;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.operations.exchange.Checkout;
import dev.tenon.core.operations.naming.NameLookup;
import dev.tenon.core.workspace.opening.Opening;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "open",
        header = "Put a version and its parts into your folder.",
        description = "No new version is made. Missing files come back, and are named. Other unsaved edits and"
                + " untracked files are overwritten only with --force.",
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

    @Mixin
    AtDate at = new AtDate();

    @Override
    protected void run() {
        List<Version> opened = change(change -> {
            Surroundings around = session().surroundings();
            Reference named = at.existing(reference(name.words()), change.databases(), around);
            Viewing.View view = viewing.of(at.of(change.databases(), around), named, reporter());
            List<Version> versions = extent.extent(this::reference).of(view.binder(), view.version()).stream()
                    .map(version -> at.given() ? unchanged(version, change.databases()) : version)
                    .toList();
            Checkout.noteDisplaced(change, versions, view.version());
            new Opening(change, force.given()).restoringMissing().open(versions);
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

    @Override
    protected NameLookup lookup() {
        return at.lookup(workspace(), folder(), session().surroundings());
    }

    /** A transient version may have been saved over since, and only what a version holds now can be open. */
    private static Version unchanged(Version then, Databases now) {
        return (then.id().isPrivate() ? now.version(then.id()) : now.evenIfDeleted(then.id()))
                .filter(version -> version.identity().equals(then.identity()))
                .orElseThrow(
                        () -> TenonException.refused(
                                "changed_since",
                                then + " has been saved over or deleted since then, so that state cannot be opened",
                                "'tenon revert --at' brings it back as an edit, and 'tenon export --at' writes it to another folder."));
    }
}
