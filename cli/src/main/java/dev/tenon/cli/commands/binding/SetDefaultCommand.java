package dev.tenon.cli.commands.binding;

import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.operations.versions.Choices;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "set_default",
        header = "Choose the version that a name without a number means.",
        customSynopsis = "tenon set_default NAME [in DATABASE] to CHOICE",
        description = "Until you choose, it is the newest. CHOICE is a number, a revision, or a rule that is applied"
                + " each time: most_recent_version, most_recent_transient_version (drafts only) or"
                + " most_recent_working_version (no drafts). NAME@B chooses among the revisions B.0, B.1 and so on.",
        footer = {"  tenon set_default wheel in rover to 3", "  tenon set_default wheel@B to B.1"})
public final class SetDefaultCommand extends WritingCommand {
    @Parameters(
            arity = "3..5",
            paramLabel = "WORDS",
            hideParamSyntax = true,
            description = "As above; the database is private unless named.")
    List<String> words = new ArrayList<>();

    @Override
    protected void run() {
        boolean hasDatabase = words.size() == 5 && Words.is(words.get(1), "in");
        if (!Words.is(words.get(words.size() - 2), "to") || !(hasDatabase || words.size() == 3)) {
            throw usage("write NAME [in DATABASE] to CHOICE");
        }
        Reference object = reference(words.get(0));
        String typed = words.get(words.size() - 1);
        String choice = Reference.selector(typed.toUpperCase(Locale.ROOT))
                .orElseThrow(() -> usage("'" + typed + "' is not a version number, a revision or a most_recent rule"));
        Version chosen = new Choices(workspace())
                .setDefault(hasDatabase ? object.in(Words.database(words.get(2))) : object, choice, why());
        made(
                List.of(chosen),
                "The default is now " + chosen + (Reference.RULES.contains(choice) ? ", by the rule " + choice : "")
                        + ".");
    }
}
