package dev.tenon.cli.commands.binding;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.operations.versions.Choices;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "use_context",
        header = "Switch to a named choice of versions, or to none.",
        description = "Make the choice, or context, with 'tenon define_context'. No file changes until you run 'tenon"
                + " open'.",
        footer = {"  tenon use_context light", "  tenon use_context"})
public final class UseContextCommand extends WritingCommand {
    @Parameters(arity = "0..1", paramLabel = "CONTEXT", description = "NAME, or NAME@DATABASE for a shared one.")
    @Nullable
    String name;

    @Override
    protected void run() {
        Context context = new Choices(workspace()).use(name, why());
        done(
                Json.object("context", name == null ? null : context),
                name == null ? "No context is in use." : "Using the context " + context + ".");
    }
}
