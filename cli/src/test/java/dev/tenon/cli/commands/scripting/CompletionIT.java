package dev.tenon.cli.commands.scripting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.session.Surroundings;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Team;
import dev.tenon.testing.Needs;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Presses Tab and Enter in real shells on a terminal, and looks at the arguments that arrive. */
class CompletionIT {
    private static final String AWKWARD = "odd $(touch ran) `touch ran`; it's *!x \\ a:b 1/2\"";

    /** Completion goes to the real launcher; any other call is only written down. */
    private static final String RECORDER = """
            #!/bin/sh
            [ "$1" = completion ] && exec "$LAUNCHER" "$@"
            (IFS='|'; printf '%s\\n' "$*") >>"$HOME/calls"
            """;

    private static final Map<String, String> KEYS_AND_CALLS = Map.ofEntries(
            Map.entry("deri\t--for\t", "derive|--force"),
            Map.entry("show hex\\ b\t", "show|hex bolt Ø8"),
            Map.entry("show 'hex b\t", "show|hex bolt Ø8"),
            Map.entry("show od\t", "show|" + AWKWARD),
            Map.entry("show 'od\t", "show|" + AWKWARD),
            Map.entry("show \"od\t", "show|" + AWKWARD),
            Map.entry("show WHE\t", "show|wheel"),
            Map.entry("show wheel@r\t:\t", "show|wheel@rover:1"),
            Map.entry("show hex\\ bolt\\ Ø8@private:\t", "show|hex bolt Ø8@private:1"),
            Map.entry("tree --context=l\t", "tree|--context=light"),
            Map.entry("set wheel ma\t3", "set|wheel|mass=3"),
            Map.entry("import par\t", "import|parts list.csv"),
            Map.entry("bom --output=par\t", "bom|--output=parts list.csv"));

    private Desk home;
    private Desk alice;

    @BeforeEach
    void makeAWorkspace(@TempDir Path folder) {
        home = new Desk(folder, "alice").write("bin/tenon", RECORDER).write("calls", "");
        assertThat(folder.resolve("bin/tenon").toFile().setExecutable(true)).isTrue();
        alice = new Team(folder)
                .designer("alice")
                .object("wheel", "attributes: {mass: 2}\n")
                .write("parts list.csv", "")
                .does("checkin wheel rover", "define_context light wheel@rover:1", "create 'hex bolt Ø8'");
        alice.run(List.of("create", AWKWARD), "", Surroundings.Screen.NONE).exits(0);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " : ", textBlock = """
            bash : --norc      : source <(tenon completion bash)
            zsh  : --no-rcs    : autoload compinit; compinit -u; source <(tenon completion zsh)
            fish : --no-config : tenon completion fish | source
            """)
    void tabCompletesAndNamesStayText(String shell, String bare, String setUp) {
        String path = home.root().resolve("bin") + ":" + System.getenv("PATH");
        tmux(
                "new-session",
                "-d",
                "-x200",
                "env",
                "HOME=" + home.root(),
                // A shell that saves its history as it ends would race the removal of its home.
                "HISTFILE=",
                "PATH=" + path,
                "LAUNCHER=" + Programs.launcher(),
                Needs.program(shell).toString(),
                bare);
        try {
            enter(setUp + "; tenon ready");
            KEYS_AND_CALLS.forEach(
                    (keys, call) -> assertThat(enter("tenon " + keys)).as(keys).isEqualTo(call));
            assertThat(alice.has("ran")).isFalse();
        } finally {
            tmux("kill-server");
        }
    }

    /** Returns the call that the keys led to. */
    private String enter(String keys) {
        home.write("calls", "");
        tmux("send-keys", "-l", keys + "\r");
        await(() -> home.read("calls").endsWith("\n"));
        return home.read("calls").replaceFirst("\n$", "");
    }

    private void await(BooleanSupplier condition) {
        Instant limit = Instant.now().plus(Duration.ofMinutes(1));
        while (!condition.getAsBoolean()) {
            assertThat(Instant.now()).as(() -> tmux("capture-pane", "-p")).isBefore(limit);
            Desk.io(() -> {
                Thread.sleep(20);
                return null;
            });
        }
    }

    private String tmux(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Needs.program("tmux").toString(),
                "-u",
                "-f/dev/null",
                "-S" + home.root().resolve("tmux")));
        command.addAll(List.of(arguments));
        return Programs.run(alice.root(), Map.of(), command).exits(0).out();
    }
}
