package dev.tenon.cli.commands.binding;

import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.operations.versions.Choices;
import dev.tenon.format.catalog.DatabaseInfo;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "define_context",
        header = "Name a choice of versions, to try them together.",
        customSynopsis = {
            "tenon define_context CONTEXT VERSION... [--in DATABASE]",
            "       tenon define_context CONTEXT where NAME is DATABASE NUMBER ..."
        },
        description = "Such a choice is called a context. While you use it, a plain name such as wheel means the"
                + " version that it chooses, so you can try parts in an assembly without editing anything. 'tenon"
                + " use_context' switches to it.%nWith --in it is shared with the team. With --in and no versions,"
                + " your private context of that name is shared.",
        footer = {
            "  tenon define_context light wheel@private:2 frame@rover:1",
            "  tenon define_context light --in rover"
        })
public final class DefineContextCommand extends WritingCommand {
    private static final int CLAUSE = 4;

    @Parameters(index = "0", paramLabel = "CONTEXT", description = "Its name. An existing one is redefined.")
    String name = "";

    @Parameters(index = "1..*", paramLabel = "VERSION", description = "One for each object that it chooses.")
    List<String> words = new ArrayList<>();

    @Option(names = "--in", paramLabel = "DATABASE", description = "Share it in this database.")
    String database = DatabaseInfo.PRIVATE;

    @Option(names = "--remove", description = "Remove the context instead.")
    boolean remove;

    @Override
    protected void run() {
        String home = Words.database(database);
        Choices choices = new Choices(workspace());
        if (remove) {
            Context removed = choices.remove(name.contains("@") ? name : name + "@" + home, why());
            done(ContextsCommand.json(removed, false), "Removed the context " + removed + ".");
            return;
        }
        if (words.isEmpty() && home.equals(DatabaseInfo.PRIVATE)) {
            throw usage("name the versions that the context chooses");
        }
        Context context = choices.define(name, references(), home, why());
        done(
                ContextsCommand.json(
                        context, context.isActive(workspace().databases().own())),
                "Defined the context " + context + ": "
                        + Phrases.some(context.choices().values()) + ".");
    }

    private List<Reference> references() {
        if (words.size() < 3 || !Words.is(words.get(0), "where")) {
            return words.stream().map(this::reference).toList();
        }
        List<Reference> references = new ArrayList<>();
        for (int i = 1; i < words.size(); i += CLAUSE) {
            if (i + CLAUSE > words.size() || !Words.is(words.get(i + 1), "is")) {
                throw usage("after 'where', write NAME is DATABASE NUMBER for each object");
            }
            references.add(reference(List.of(words.get(i), words.get(i + 2), words.get(i + 3))));
        }
        return references;
    }
}
