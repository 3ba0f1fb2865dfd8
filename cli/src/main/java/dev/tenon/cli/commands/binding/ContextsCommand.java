package dev.tenon.cli.commands.binding;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Style;
import dev.tenon.cli.session.ReadingCommand;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.model.binding.Databases;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

@Command(
        name = "contexts",
        header = "List the named choices of versions; * is in use.",
        description = "A context is a named choice of versions, made with 'tenon define_context'.",
        footer = "  tenon contexts")
public final class ContextsCommand extends ReadingCommand {
    @Override
    protected void run() {
        Databases databases = databasesRead();
        List<Context> contexts = Context.all(databases);
        if (json()) {
            out().json(contexts.stream()
                    .map(context -> json(context, context.isActive(databases.own())))
                    .toList());
            return;
        }
        for (Context context : contexts) {
            out().line(context.isActive(databases.own()) ? "* " : "  ", Style.NAME.on(context));
            context.choices().values().forEach(choice -> out().line("    ", choice));
        }
    }

    static Map<String, @Nullable Object> json(Context context, boolean active) {
        return Json.object(
                "name",
                context.name(),
                "database",
                context.database(),
                "active",
                active,
                "versions",
                context.choices().values());
    }
}
