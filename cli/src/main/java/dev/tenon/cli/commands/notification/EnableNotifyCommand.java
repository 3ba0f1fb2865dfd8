package dev.tenon.cli.commands.notification;

import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.document.Event;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.notification.Watching;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "enable_notify",
        header = "Ask for messages about a shared version.",
        customSynopsis = {
            "tenon enable_notify VERSION [--upon EVENT,...] [--deferred]",
            "       tenon enable_notify VERSION upon EVENT... with deferred message"
        },
        description = "VERSION is a shared version or your copy of one. Unless you choose other events, you are told"
                + " when it is deleted. The message shows at your next contact with the database, and in 'tenon"
                + " inbox'.",
        footer = "  tenon enable_notify wheel@rover:1 --upon creation,deletion")
public final class EnableNotifyCommand extends WritingCommand {
    @Parameters(arity = "1..*", paramLabel = "VERSION", hideParamSyntax = true, description = Words.VERSION)
    List<String> words = new ArrayList<>();

    @Option(
            names = "--upon",
            split = ",",
            paramLabel = "EVENT",
            description = "creation (of a newer version), update or deletion.")
    List<String> upon = new ArrayList<>();

    @Option(names = "--deferred", description = "Hold messages until your next checkin of the object.")
    boolean deferred;

    @Override
    protected void run() {
        int with = Words.indexOf(words, "with", 1);
        int events = Math.min(Words.indexOf(words, "upon", 1), with);
        if (events < with) {
            words.subList(events + 1, with).forEach(word -> upon.addAll(List.of(word.split(",", -1))));
        }
        String timing = String.join(" ", words.subList(with, words.size())).toLowerCase(Locale.ROOT);
        if (!timing.matches("(with( immediate| deferred)? message)?")) {
            throw usage("end with 'with immediate message' or 'with deferred message'");
        }
        Set<Event> chosen = upon.isEmpty()
                ? Set.of(Event.DELETION)
                : upon.stream().map(Event::parse).collect(Collectors.toSet());
        Version watched = new Watching(workspace())
                .enable(reference(words.subList(0, events)), chosen, deferred || timing.contains("deferred"), why());
        made(
                List.of(watched),
                "You will get a message upon " + Phrases.some(new TreeSet<>(chosen)) + " of " + watched + ".");
    }
}
