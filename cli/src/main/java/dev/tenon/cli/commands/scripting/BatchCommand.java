package dev.tenon.cli.commands.scripting;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.cli.arguments.ShellWords;
import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.core.workspace.AtomicBatch;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "batch",
        header = "Run commands from standard input, one a line, in one process.",
        description =
                "Words are quoted as in a shell, but nothing is expanded. Empty lines and lines that start with # are"
                        + " passed over. It stops at the first failure, with that command's exit code.",
        footer = "  printf 'derive wheel\\nderive frame\\n' | tenon batch --atomic")
public final class BatchCommand extends Subcommand {
    @Option(
            names = "--atomic",
            description = "Keep all the operations or none; one undo takes them all back. They must be private.")
    boolean atomic;

    @Option(names = "--keep-going", description = "Go on after a failure, and end with the first failure's code.")
    boolean keepGoing;

    private int failure;

    @Override
    public boolean needsOwnProcess(List<String> unparsed) {
        return true;
    }

    @Override
    protected void run() {
        if (atomic && keepGoing) {
            throw usage("give either --atomic or --keep-going");
        }
        if (atomic) {
            AtomicBatch.run(workspace(), this::runLines);
        } else {
            runLines();
        }
        exitWith(failure);
    }

    private boolean runLines() {
        BufferedReader lines = new BufferedReader(
                new InputStreamReader(session().surroundings().in(), UTF_8));
        try {
            int number = 1;
            for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
                int code = runLine(line.replace("\uFEFF", ""), number);
                failure = failure == 0 ? code : failure;
                if (code != 0 && !keepGoing) {
                    if (!json()) {
                        reporter().note("the batch stopped at line " + number);
                    }
                    break;
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return failure == 0;
    }

    private int runLine(String line, int number) {
        List<String> words =
                ShellWords.split(line).orElseThrow(() -> usage("line " + number + ": a quote is not closed"));
        if (!words.isEmpty() && words.get(0).equals("tenon")) {
            words.remove(0);
        }
        if (words.isEmpty()) {
            return 0;
        }
        if (Words.is(words.get(0), "batch")) {
            throw usage("line " + number + ": a batch cannot run another");
        }
        if (json()) {
            words.add(0, "--json");
        }
        return session().commands().run(session(), folder(), words);
    }
}
