package dev.tenon.cli.commands.reading;

import dev.tenon.cli.arguments.Viewing;
import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.session.ReadingCommand;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.constraints.Search;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.format.catalog.Version;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "list",
        header = "List the parts and assemblies.",
        description = "Each is shown in the version that its plain name means.",
        footer = {"  tenon list", "  tenon list rover --all"})
public final class ListCommand extends ReadingCommand {
    @Parameters(arity = "0..1", paramLabel = "DATABASE", description = "Only this database's objects.")
    @Nullable
    String database;

    @Option(names = "--all", description = "List every version.")
    boolean all;

    @Option(names = "--open", description = "List the versions whose files are in your folder.")
    boolean open;

    @Mixin
    Viewing viewing = new Viewing();

    @Override
    protected void run() {
        Databases databases = databasesRead();
        List<String> order = database == null
                ? databases.names()
                : List.of(databases.catalog(Words.database(database)).name());
        Binder binder = viewing.binder(databases);
        List<Version> versions = open
                ? new OpenVersions(databases)
                        .all().stream()
                                .filter(version -> order.contains(version.database()))
                                .toList()
                : Search.candidates(binder, order, all, database == null);
        found(versions, "There are no objects yet. 'tenon create' makes one.");
    }
}
