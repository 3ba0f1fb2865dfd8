package dev.tenon.cli.commands.scripting;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.format.TenonException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "completion",
        header = "Print the script that lets a shell complete commands.",
        description = "The Tab key then completes commands, options and their values, objects, versions, databases and"
                + " contexts, from what was last fetched. Put the line for your shell into its start-up file; for zsh,"
                + " after compinit. The Debian package needs no such step.",
        footer = {
            "  source <(tenon completion bash)",
            "  source <(tenon completion zsh)",
            "  tenon completion fish | source",
            "  tenon completion powershell | Out-String | Invoke-Expression"
        })
public final class CompletionCommand extends Subcommand {
    static final List<String> SHELLS = List.of("bash", "zsh", "fish", "powershell");

    @Parameters(index = "0", paramLabel = "SHELL", description = "bash, zsh, fish or powershell.")
    String shellName = "";

    /** How the scripts call back: the words up to the cursor, or from bash the line and the part it will replace. */
    @Parameters(index = "1..*", hidden = true)
    List<String> typed = new ArrayList<>();

    @Override
    protected void run() {
        String shell = shellName.toLowerCase(Locale.ROOT);
        if (!SHELLS.contains(shell)) {
            throw TenonException.badInput(
                    "usage",
                    "there is no completion for '" + shellName + "'",
                    Spelling.suggestion(shell, SHELLS) + "The shells are " + String.join(", ", SHELLS) + ".");
        }
        if (typed.isEmpty()) {
            printScript(shell);
        } else if (!shell.equals("bash")) {
            answer(new Completer(session(), folder()).complete(typed));
        } else if (typed.size() == 2) {
            BashLine line = new BashLine(typed.get(0), typed.get(1));
            answer(line.replacements(new Completer(session(), folder()).complete(line.words())));
        } else {
            throw usage("give only the shell's name");
        }
    }

    private void printScript(String shell) {
        try (InputStream in = requireNonNull(
                CompletionCommand.class.getResourceAsStream("tenon." + (shell.equals("powershell") ? "ps1" : shell)))) {
            String script = new String(in.readAllBytes(), UTF_8);
            if (json()) {
                out().json(Json.object("shell", shell, "script", script));
            } else {
                out().print(script);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The kind of answer, then one choice a line, with its meaning after a tab. No name can hold either. */
    private void answer(Offer offer) {
        out().line(offer.kind().name().toLowerCase(Locale.ROOT));
        for (Offer.Choice choice : offer.choices()) {
            out().line(choice.word(), choice.meaning().isEmpty() ? "" : "\t" + choice.meaning());
        }
    }
}
