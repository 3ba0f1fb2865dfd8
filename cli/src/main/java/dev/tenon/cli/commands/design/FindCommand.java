package dev.tenon.cli.commands.design;

import dev.tenon.cli.arguments.Viewing;
import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.session.ReadingCommand;
import dev.tenon.core.base.expression.Expression;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.constraints.Search;
import dev.tenon.format.catalog.Version;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "find",
        header = "List the objects for which a condition is true.",
        description = "It looks at one version of each object: the one that its plain name means. Objects that lack an"
                + " attribute of the condition are left out.",
        footer = {
            "  tenon find 'mass > 2 kg and state == \"released\"'",
            "  tenon find 'this <= elevator' --in public --all"
        })
public final class FindCommand extends ReadingCommand {
    @Parameters(paramLabel = "EXPRESSION", description = "A condition.")
    String expression = "";

    @Option(names = "--in", paramLabel = "DATABASE", description = "Look only in this database.")
    @Nullable
    String database;

    @Option(names = "--all", description = "Look at every version.")
    boolean all;

    @Mixin
    Viewing viewing = new Viewing();

    @Override
    protected void run() {
        Expression condition = Expression.parse(expression);
        Databases databases = databasesRead();
        Binder binder = viewing.binder(databases);
        List<String> order = database == null
                ? databases.names()
                : List.of(databases.catalog(Words.database(database)).name());
        List<Version> candidates = Search.candidates(binder, order, all, false);
        Search search = Search.of(binder, viewing.asBuilt(), candidates, condition);
        if (!search.failures().isEmpty()) {
            reporter()
                    .warn("passed over " + Phrases.count(search.failures().size(), "version")
                            + " where the condition fails, such as "
                            + search.failures().get(0).getMessage());
        }
        found(search.matches(), "Nothing matches.");
    }
}
