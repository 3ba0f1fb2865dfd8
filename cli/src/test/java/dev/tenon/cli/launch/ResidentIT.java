package dev.tenon.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.resident.Residents;
import dev.tenon.cli.testing.ResidentShell;
import dev.tenon.cli.testing.Run;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A command in the resident process behaves as in a Java of its own. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class ResidentIT {
    private static ResidentShell shell;

    @TempDir
    Path folder;

    @BeforeAll
    static void openShell() {
        shell = new ResidentShell();
    }

    @AfterAll
    static void closeShell() {
        if (shell != null) {
            shell.close();
        }
    }

    /** Runs a script both ways, each in a new folder of the same name, and requires so many commands to have been served. */
    private Run bothWays(int served, String script) {
        String fresh = "rm -rf w; mkdir w; cd w; ";
        long before = shell.resident().commands();
        Run resident = shell.run(folder, fresh + script);
        Run plain = shell.run(folder, fresh + "export TENON_RESIDENT=0; " + script);
        assertThat(resident.out()).isEqualTo(plain.out());
        assertThat(resident.err()).isEqualTo(plain.err());
        assertThat(resident.code()).isEqualTo(plain.code());
        assertThat(shell.resident().commands() - before).isEqualTo(served);
        return resident;
    }

    /** A workspace with a part whose view is made by a shell script. */
    private static String withMap(String script) {
        return "$T init; mkdir cad; echo in > cad/a.src; printf '%s\\n' '" + script + "' > ../map.sh;"
                + "echo 'maps: {own: [sh, ../map.sh]}' > .tenon/settings.yaml;"
                + "echo 'views: {src: cad/a.src, out: {file: cad/a.out, from: src, map: own}}' > objects/a.yaml; $T create a;";
    }

    @Test
    void outputCodesArgumentsAndFoldersAreTheSame() {
        Run run = bothWays(7, """
        export LC_ALL=C LANG=xx_XX.UTF-8
        $T init; mkdir 'in here'; cd 'in here'; echo x > 'µF Ω'
        $T create Würth 'µF Ω' -m $'two\\nlines %s \\\\ $x' ; echo $?
        $T -C .. log würth --json | grep -o '"message":"[^"]*"'
        $T show ''; echo $?
        $T show missing --json; echo $?
        TENON_USER=bob $T derive würth -m ''; $T list > /dev/full; echo $?
        """);
        assertThat(run.out()).contains("Würth@private:1\n0\n", "two\\nlines %s").endsWith("Würth@private:2\n3\n");
        assertThat(run.err()).contains("No space left on device");
    }

    @Test
    void aResultThatMetAClosedPipeIsGivenByTheNextCallEitherWay() {
        Run run = bothWays(4, """
        $T init; $T create a; mkfifo pipe; exec 3<>pipe 4>pipe 3<&-
        $T derive a >&4; echo $?
        TENON_RESIDENT=0 $T derive a; $T derive a
        """);
        assertThat(run.lines()).containsExactly("a@private:1", "141", "a@private:2", "a@private:3");
    }

    @Test
    void standardInputIsNeitherTakenNorLost() {
        Run run = bothWays(2, """
        $T init; printf 'create a\\nlist\\n' | { $T list; $T batch; }
        echo 'attributes: {n: 1}' | $T replace a with /dev/stdin; ln -s /dev/stdout out
        $T get a n <&-; $T report a -o out | wc -c > size; echo end
        """);
        assertThat(run.lines()).startsWith("a@private:1", "a@private:1");
    }

    @Test
    void aProgramGetsTheCallersEnvironmentFolderAndTerminal() {
        Needs.program("script");
        Run run = bothWays(
                3,
                withMap("read -r typed < /dev/tty; echo $typed $OWN ${LC_ALL-none} $PWD; env | grep -c ^PERL; exit 0")
                        + "unset LC_ALL; echo secret | OWN='a b' script -qec 'stty cols 50; $T translate a 2>/dev/null' /dev/null | grep -v secret; cat cad/a.out");
        assertThat(run.out()).contains("secret a b none " + folder.resolve("w") + "\n0\n");
    }

    @Test
    void aTerminalGetsTheSameBytes() {
        Needs.program("script");
        assertThat(bothWays(2, "$T init; script -qec '$T status' /dev/null | cat -v")
                        .out())
                .contains("nothing needs attention");
    }

    @Test
    void ctrlCStopsTheCommandAndItsProgram() {
        Needs.program("script");
        long first = shell.resident().pid();
        Run run = shell.run(folder, "mkdir w; cd w;" + withMap("echo $$ > ../started; exec sleep 100") + """
        { until [ -s ../started ]; do sleep 0.02; done; printf '\\003'; } | script -qec 'exec $T translate a' /dev/null >/dev/null; echo $?
        cat ../started; $T derive a
        """);
        assertThat(run.lines()).hasSize(4).contains("130", "a@private:2");
        assertThat(ResidentShell.isRunning(first)).isFalse();
        ResidentShell.await(
                "the program's end",
                () -> !ResidentShell.isRunning(Long.parseLong(run.lines().get(2))));
    }

    @Test
    void aBusyOrFrozenResidentIsPassedByAndNothingRunsTwice() {
        long pid = shell.resident().pid();
        Run run = shell.run(
                        folder,
                        "mkdir w; cd w;" + withMap("TENON_USER=bob $T list")
                                + "$T translate a >/dev/null; cat cad/a.out;" + "kill -STOP " + pid
                                + "; $T derive a; $T resident status; kill -CONT " + pid + "; $T derive a")
                .exits(0);
        assertThat(run.lines()).containsExactly("a@private:1", "a@private:1", "a@private:2", "a@private:3");
        assertThat(run.err()).contains("does not answer");
        assertThat(shell.resident().pid()).isEqualTo(pid);
    }

    @Test
    void anEditIsSeenAtOnceAndSoIsWhatOthersDid() {
        long before = shell.resident().commands();
        Run run = shell.run(folder, """
        $T init; echo 00 > f; $T create a f >/dev/null
        for i in $(seq 10 39); do echo $i > f; $T status -s; echo 00 > f; $T status -s; done | uniq -c
        TENON_RESIDENT=0 $T create b >/dev/null; $T list
        rm -rf .tenon objects; $T init; $T create c >/dev/null; $T list
        for pack in .tenon/private.git/objects/pack/*.pack; do chmod u+w $pack; dd if=/dev/zero of=$pack bs=1 seek=14 count=99 conv=notrunc status=none; done
        $T list; echo $?
        """);
        assertThat(run.lines())
                .map(String::strip)
                .containsExactly("30  M f", "a@private:1", "b@private:1", "c@private:1", "3");
        assertThat(shell.resident().commands() - before).isEqualTo(67);
    }

    @Test
    void eachUmaskHasItsOwnAndAnOpenFolderIsNotUsed() throws IOException {
        try (ResidentShell own = new ResidentShell()) {
            own.resident();
            assertThat(own.home())
                    .satisfies(home -> assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home)))
                            .isEqualTo("rwx------"));
            own.run(folder, "umask 077; $T init").exits(0);
            ResidentShell.await("a second one", () -> own.residents().size() == 2);

            assertThat(own.run(folder, "umask 077; $T create a; umask 022; $T create b; stat -c %a objects/*")
                            .lines())
                    .endsWith("600", "644");
            long served = own.residents().stream()
                    .mapToLong(Residents.Report::commands)
                    .sum();
            assertThat(served).isPositive();

            own.run(folder, "chmod 755 $XDG_RUNTIME_DIR/tenon; $T list").exits(0);
            assertThat(own.residents().stream()
                            .mapToLong(Residents.Report::commands)
                            .sum())
                    .isEqualTo(served);
            assertThat(own.run(
                                    folder,
                                    "chmod 700 $XDG_RUNTIME_DIR/tenon; $T resident stop; $T resident stop; sleep 1; $T resident status")
                            .out())
                    .contains("has ended")
                    .endsWith("No resident process is running.\n");
        }
    }

    @Test
    void itHoldsNoPipeOfItsCallerAndIsReplacedWithTenon() throws IOException {
        shell.resident();
        Path root = Needs.projectRoot();
        Path share = Files.createDirectories(folder.resolve("share/tenon"));
        PathUtils.copyDirectory(root.resolve("cli/src/main/sh"), share);
        Path jar = Files.copy(root.resolve(".launcher/tenon.jar"), share.resolve("tenon.jar"));
        Path launcher = Files.copy(
                root.resolve("cli/src/package/bin/tenon"),
                Files.createDirectory(folder.resolve("bin")).resolve("tenon"));
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        // An empty archive that fits, since making one takes seconds.
        String noArchive =
                "cd share/tenon; n=classes${JAVA_HOME:+-${JAVA_HOME##*/}}; : > $n.jsa; touch -r tenon.jar $n.jar; touch -r \"$(PATH=${JAVA_HOME:-}/bin:$PATH command -v java)\" $n.java;";
        try (ResidentShell installed = new ResidentShell(launcher.toString())) {
            assertThat(installed
                            .run(folder, noArchive + "$T --version 2>&1 7>&1 | cat")
                            .out())
                    .startsWith("tenon ");
            long first = installed.resident().pid();
            assertThat(installed
                            .run(folder, "readlink /proc/" + first + "/{cwd,fd/*}")
                            .lines())
                    .startsWith("/")
                    .noneMatch(file -> file.startsWith("pipe:"));

            Files.setLastModifiedTime(jar, FileTime.fromMillis(1_000_000));
            assertThat(installed
                            .run(folder, noArchive + "$T --version")
                            .exits(0)
                            .out())
                    .startsWith("tenon ");
            assertThat(installed.resident().pid()).isNotEqualTo(first);
            assertThat(ResidentShell.isRunning(first)).isFalse();
        }
    }

    @Test
    void manyMixedCallsLeakNothing() throws IOException {
        long pid = shell.resident().pid();
        String round = """
        echo $i > cad/a.src; $T status; $T translate a; $T commit -m $i; $T push; $T -C ../b pull
        for j in 1 2 3 4 5 6 7; do $T show a; $T log a --json; $T show none; $T tree a; $T -C ../b status; done
        """;
        String rounds = "for i in $(seq %d %d); do " + round + "done >/dev/null 2>&1; cmp cad/a.src ../b/cad/a.src";
        shell.run(
                        folder,
                        "mkdir w; cd w;" + withMap("cat cad/a.src")
                                + "$T init --project p ../p.git; $T remote add ../p.git; $T commit; $T push; $T clone ../p.git ../b;"
                                + rounds.formatted(1, 4))
                .exits(0);
        ResidentShell.await("the end of its practice", () -> shell.resident().warm());
        // The first look leaves a socket of its own open.
        holdings(pid);
        List<Long> before = holdings(pid);
        // A round is 40 calls.
        int count = Boolean.getBoolean("tenon.torture") ? 250 : 8;
        shell.run(folder.resolve("w"), rounds.formatted(5, 4 + count)).exits(0);
        List<Long> after = holdings(pid);

        assertThat(shell.resident().pid()).isEqualTo(pid);
        assertThat(after.get(0)).as("open files").isLessThanOrEqualTo(before.get(0));
        assertThat(after.get(1)).as("threads").isLessThanOrEqualTo(before.get(1) + 2);
        assertThat(after.get(2)).as("live bytes").isLessThan(before.get(2) + 2_000_000);
        assertThat(shell.run(folder, "ls -l /proc/" + pid + "/fd; cat /proc/" + pid + "/maps")
                        .out())
                .doesNotContain(folder.toString());
    }

    /** Open files, threads, and live bytes with an empty shelf.  Idle helpers end after three seconds. */
    private List<Long> holdings(long pid) {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        return shell
                .run(
                        folder,
                        "$T fsck none 2>/dev/null; sleep 3.5; ls /proc/" + pid + "/fd | wc -l; cat /proc/" + pid
                                + "/task/*/comm | grep -c '^pool\\|^tenon\\|^Thread';" + jcmd + " " + pid
                                + " GC.class_histogram | awk '/^Total/ { print $3 }'")
                .lines()
                .stream()
                .map(Long::valueOf)
                .toList();
    }

    @Test
    void onlyTheOptimisingCompilerYieldsToCommands() {
        String threads = "awk '/Compiler/ { print $2, $(NF - 33) }' /proc/"
                + shell.resident().pid() + "/task/*/stat | sort -u";
        ResidentShell.await(
                "its priorities", () -> shell.run(folder, threads).lines().equals(List.of("(C1 0", "(C2 19")));
    }

    @Test
    void theClientIsStrictPerl() {
        shell.resident();
        for (String script : List.of("client.pl", "spawn.pl")) {
            assertThat(shell.run(Needs.projectRoot().resolve("cli/src/main/sh"), "/usr/bin/perl -Mstrict -wc " + script)
                            .err())
                    .isEqualTo(script + " syntax OK\n");
        }
    }
}
