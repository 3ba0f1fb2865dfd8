package dev.tenon.cli.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Tenon does to modes, under a process's own umask and mounts. */
class ModesIT {
    @TempDir
    Path root;

    @Test
    void nothingPrivateIsMoreOpenThanTheUmaskAndNoOtherFolderChanges() {
        Shell shell = new Shell(root);
        shell.run("""
                umask 077
                mkdir scratch team team/a team/ready.git; chmod 1777 scratch; chmod 2777 team team/a team/ready.git
                cd team/a; echo w >wheel.txt; chmod u+x wheel.txt
                """ + Shell.batch("""
                init
                init --project rover ../../scratch/rover.git
                remote add ../../scratch/rover.git
                create wheel wheel.txt
                checkin wheel rover
                status
                backup ../../scratch/new.git
                backup ../new.git
                backup ../ready.git
                restore ../new.git ../restored
                export wheel ../export
                bom wheel --output ../bom.csv
                report wheel --output ../../scratch/page.html
                gc --all
                fsck --all
                clone ../../scratch/rover.git ../../scratch/clone --only wheel
                clone ../../scratch/rover.git ../clone --only wheel
                """)
                        + "cd ../..; tenon clone nowhere.git scratch/failed || tenon fsck nowhere.git || :")
                .exits(0);

        assertThat(shell.run("find scratch team tmp -perm /077 -printf '%m %p\\n' | sort")
                        .lines())
                .containsExactly("1777 scratch", "1777 tmp", "2777 team", "2777 team/a", "2777 team/ready.git");
        assertThat(root.resolve("tmp")).isEmptyDirectory();
        assertThat(root.resolve("team/clone/wheel.txt")).isExecutable();
    }

    @Test
    void aDriveThatRunsNoProgramGetsNoGuard() {
        new Desk(root, "alice").does("init --public public.git");
        Run run = new Shell(root).withOwnMounts("""
                mkdir drive; mount -t tmpfs -o noexec none drive; cp -R public.git drive
                tenon guard drive/public.git || echo "exit $?"; ls -A drive/public.git/hooks; cmp public.git/config drive/public.git/config
                """);

        assertThat(run.exits(0).err()).contains("lets no program run");
        assertThat(run.out()).isEqualTo("exit 1\n");
    }
}
