package dev.tenon.cli.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several accounts on one drive. Only root can act as them. */
@Tag(Accounts.ROOT)
class OtherAccountsIT {
    private static final String MEMBER = "--groups=61000";

    @TempDir
    Path root;

    private Shell shell;

    @BeforeEach
    void makeATeamsDrive() {
        Accounts.needsRoot();
        shell = new Shell(root);
        shell.run("install -d -m 775 -g 61000 drive").exits(0);
    }

    /** A new workspace with one part, and then the commands. */
    private static String joining(String name, String commands) {
        return "mkdir %1$s; cd %1$s; echo %1$s >%1$s.txt\n".formatted(name)
                + Shell.batch("init\nremote add ../drive/rover.git\ncreate %1$s %1$s.txt\n".formatted(name) + commands);
    }

    @Test
    void twoUsersOfOneGroupBothWriteAndAnOutsiderOnlyReads() {
        shell.as(61001, MEMBER, "tenon init --project rover drive/rover.git\n" + joining("a", "checkin a rover"))
                .exits(0);
        shell.as(61002, MEMBER, joining("b", "checkin b rover\ncheckout a\ngc rover"))
                .exits(0);
        shell.as(61001, MEMBER, "cd a\n" + Shell.batch("checkout b\ngc rover\nfsck rover"))
                .exits(0);
        Run outsider = shell.as(61003, "--clear-groups", joining("c", "fsck rover\ncheckout a\ncheckin c rover"));

        assertThat(outsider.exits(3).err()).contains("not listed", "error: ", "no permission");
        assertThat(root.resolve("c/a.txt")).hasContent("a");
    }

    @Test
    void theGuardRunsForAnotherUserWhateverTheirOwnHooks() {
        shell.as(61001, MEMBER, Shell.batch("init --project rover drive/rover.git\nguard drive/rover.git"))
                .exits(0);
        Run other = shell.as(
                61002,
                MEMBER,
                """
                git config --global safe.directory "$PWD/drive/rover.git"; git config --global core.hooksPath "$HOME"
                """ + joining("b", "checkin b rover")
                        + "git -C .tenon/private.git push " + root + "/drive/rover.git +main:main");

        assertThat(other.exits(1).out()).contains("b@rover:1");
        assertThat(other.err()).contains("guard refuses");
        shell.as(61001, MEMBER, Shell.batch("gc drive/rover.git\nfsck drive/rover.git"))
                .exits(0);
    }
}
