package dev.tenon.cli.commands.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.TeamTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SharedIgnoresTest extends TeamTest {
    private static final String FILE = ".tenonignore";

    @BeforeEach
    void share() {
        alice.write(FILE, "# my remark\n*.log\n*.tmp\n").part("p", "1").does("checkin p rover");
    }

    @Test
    void patternsMergeWithAColleaguesOwnAndCommentsStayHome() {
        bob.write(FILE, "# mine\r\n!keep.log\r\n");

        assertThat(bob.run("checkout p").err()).contains("added to .tenonignore: *.log");
        assertThat(bob.read(FILE)).isEqualTo("*.log\r\n*.tmp\r\n# mine\r\n!keep.log\r\n");
        bob.does("checkin p rover");
        assertThat(alice.does("update").read(FILE)).isEqualTo("# my remark\n*.log\n*.tmp\n!keep.log\n");
        assertThat(team.git("rover", "show", "main:ignore.yaml")).doesNotContain("remark", "mine");
    }

    @Test
    void aRemovedLineStaysRemoved() {
        bob.does("checkout p").write(FILE, "*.tmp\n");
        alice.write(FILE, "*.log\n*.tmp\n*.bak\n").does("checkin p rover");
        assertThat(bob.does("update").read(FILE)).isEqualTo("*.tmp\n*.bak\n");

        bob.does("checkin p rover");
        alice.does("checkin p rover");
        assertThat(alice.does("update").read(FILE)).isEqualTo("*.tmp\n*.bak\n");
        assertThat(team.designer("carol").does("checkout p").read(FILE)).isEqualTo("*.tmp\n*.bak\n");
    }

    @Test
    void oneDatabasesPatternsDoNotSpreadToAnother() {
        bob.does("checkout p", "checkin p public");

        assertThat(team.git("public", "ls-tree", "main")).doesNotContain("ignore.yaml");
    }

    @Test
    void aDryRunChangesNothingAndABackupRemembersARemoval() {
        alice.write(FILE, "*.tmp\n")
                .does(
                        "checkin p rover --dry-run",
                        "backup ../backup.git",
                        "fsck ../backup.git",
                        "restore ../backup.git ../again");

        assertThat(new Desk(team.root().resolve("again"), "alice")
                        .does("update")
                        .read(FILE))
                .isEqualTo("*.tmp\n");
        assertThat(bob.does("checkout p").read(FILE)).isEqualTo("*.log\n*.tmp\n");
    }
}
