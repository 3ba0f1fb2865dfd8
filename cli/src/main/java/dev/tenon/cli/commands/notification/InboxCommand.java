package dev.tenon.cli.commands.notification;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Style;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.core.model.notification.Message;
import dev.tenon.core.operations.notification.Inbox;
import dev.tenon.core.workspace.FetchResult;
import dev.tenon.format.Processes;
import dev.tenon.format.disk.ProcessLock;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "inbox",
        header = "Read your unread messages.",
        description = "It shows what has been fetched, and marks it read. With --watch it keeps fetching.",
        footer = {"  tenon inbox", "  tenon inbox --watch --exec 'mail -s Tenon me@example.org'"})
public final class InboxCommand extends Subcommand {
    @Option(names = "--watch", description = "Keep fetching, and show each message as it comes.")
    boolean watch;

    @Option(
            names = "--exec",
            paramLabel = "COMMAND",
            description =
                    "Run this shell command for each message, with the message as JSON on its input. If it fails, the message stays unread.")
    @Nullable
    String command;

    @Option(names = "--interval", paramLabel = "SECONDS", description = "Time between fetches; 5 by default.")
    double interval = 5;

    @Option(names = "--keep", description = "Leave the messages unread.")
    boolean keep;

    @Override
    public boolean needsOwnProcess(List<String> unparsed) {
        return unparsed.stream().anyMatch(word -> word.startsWith("--watch"));
    }

    @Override
    protected void run() {
        if (interval <= 0 || (watch && keep)) {
            throw usage(keep ? "--watch cannot go with --keep" : "the interval must be more than zero");
        }
        Inbox inbox = new Inbox(workspace());
        if (!watch) {
            exitWith(deliver(inbox) ? DONE : REFUSED);
            return;
        }
        Set<String> down = Set.of();
        while (true) {
            FetchResult fetched = workspace().remotes().refresh();
            if (!fetched.failures().keySet().equals(down)) {
                fetched.warn();
                down = fetched.failures().keySet();
            }
            deliver(inbox);
            session().diagnostics().flush();
            ProcessLock.pause(Duration.ofMillis(Math.round(interval * 1000)));
        }
    }

    /** A message counts as read only once it has been handed over. Returns whether all were. */
    private boolean deliver(Inbox inbox) {
        Map<String, Message> messages = inbox.unread();
        int count = messages.size();
        String program = command;
        if (program != null) {
            messages.values().removeIf(message -> !handOver(program, message));
        } else if (json() && !(watch && messages.isEmpty())) {
            out().json(messages.values().stream().map(InboxCommand::json).toList());
        } else {
            messages.values().forEach(message -> out().line(Style.NAME.on(message.event()), ": ", message));
        }
        if (count == 0 && !watch && !json() && out().isTerminal()) {
            out().line("There are no unread messages. 'tenon sync' fetches new ones.");
        }
        out().flush();
        if (!keep) {
            inbox.markRead(messages.keySet());
        }
        return messages.size() == count;
    }

    private boolean handOver(String program, Message message) {
        ProcessBuilder builder = Processes.shell(
                        program, folder(), session().surroundings().environment())
                .redirectErrorStream(true);

        try {
            Process process = session().surroundings().programs().start(builder);
            try (Writer input = new OutputStreamWriter(process.getOutputStream(), UTF_8)) {
                Json.write(input, json(message), false);
                input.write('\n');
            } catch (IOException unread) {
                // The command need not read its input.
            }
            out().print(new String(process.getInputStream().readAllBytes(), UTF_8));
            int code = process.onExit().join().exitValue();
            if (code != 0) {
                reporter().warn("'" + program + "' ended with code " + code + ", so this stays unread: " + message);
            }
            return code == 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, @Nullable Object> json(Message message) {
        return Json.object(
                "event", message.event(),
                "version", message.version(),
                "concerns", message.concerns(),
                "by", message.by().isEmpty() ? null : message.by(),
                "time", message.time().isEmpty() ? null : message.time(),
                "text", message.toString());
    }
}
