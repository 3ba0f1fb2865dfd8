package dev.tenon.cli.commands.exchange;

import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Table;
import dev.tenon.cli.session.ReadingCommand;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.team.CheckoutTable;
import dev.tenon.format.catalog.Version;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "checkouts",
        header = "Show who has checked out an object's versions.",
        footer = "  tenon checkouts wheel@rover")
public final class CheckoutsCommand extends ReadingCommand {
    @Mixin
    VersionName name = new VersionName();

    @Override
    protected void run() {
        Reference reference = reference(name.words());
        Databases databases = databasesRead();
        Binder binder = Binder.current(databases);
        Version named = binder.find(reference);
        List<CheckoutTable.Entry> entries = (reference.database().isEmpty()
                        ? databases.sharedNames()
                        : List.of(reference.database()))
                .stream()
                        .flatMap(database -> CheckoutTable.of(databases.catalog(database), reference.name()).stream())
                        .filter(entry -> reference.selector().isEmpty()
                                || entry.version().equals(named.id()))
                        .toList();
        if (json()) {
            out().json(entries.stream()
                    .map(entry ->
                            Json.object("version", entry.version(), "designer", entry.designer(), "time", entry.time()))
                    .toList());
            return;
        }
        Table table = new Table("VERSION", "TIME", "DESIGNER");
        entries.forEach(entry -> table.row(entry.version(), entry.time(), entry.designer()));
        table.print(out());
    }
}
