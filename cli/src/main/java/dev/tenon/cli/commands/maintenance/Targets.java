package dev.tenon.cli.commands.maintenance;

import dev.tenon.cli.session.Session;
import dev.tenon.core.operations.maintenance.Maintenance;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.transport.Location;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The databases that fsck and gc work on. */
final class Targets {
    @Parameters(
            arity = "0..1",
            paramLabel = "DB",
            description = "A database's name, or a folder or URL, which needs no workspace. Default: private.")
    @Nullable
    String database;

    @Option(names = "--all", description = "The private database and every shared one.")
    boolean all;

    boolean includePrivate() {
        return database == null || (!all && database.equalsIgnoreCase(DatabaseInfo.PRIVATE));
    }

    List<Maintenance> resolve(Session session, Path folder) {
        if (all && database != null) {
            throw TenonException.badInput("usage", "give a database, or --all", "Leave one of them out.");
        }
        String typed = database == null ? DatabaseInfo.PRIVATE : database;
        String name = typed.toLowerCase(Locale.ROOT);
        // A folder whose name could be a database's is a location only if it is a repository.
        if (!DatabaseInfo.isName(name)
                || (database != null && Files.exists(folder.resolve(typed).resolve("HEAD")))) {
            return List.of(Maintenance.at(Location.parse(typed, folder), session.caller()));
        }
        Workspace workspace = session.workspace(folder);
        return (all ? workspace.databases().names() : List.of(name))
                .stream().map(each -> Maintenance.of(workspace, each)).toList();
    }
}
