package dev.tenon.cli.commands.notification;

import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.operations.notification.Watching;
import dev.tenon.format.catalog.Version;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "disable_notify",
        header = "Stop the messages about a shared version.",
        description = "This takes back 'tenon enable_notify'.",
        footer = "  tenon disable_notify wheel@rover:1")
public final class DisableNotifyCommand extends WritingCommand {
    @Mixin
    VersionName name = new VersionName();

    @Override
    protected void run() {
        Version watched = new Watching(workspace()).disable(reference(name.words()), why());
        made(List.of(watched), "You will get no more messages about " + watched + ".");
    }
}
