package dev.tenon.cli.commands.team;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.output.Diagnostics;
import dev.tenon.cli.output.Output;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.TeamTest;
import dev.tenon.core.model.team.Lock;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.WorkspaceFolder;
import dev.tenon.format.Caller;
import dev.tenon.format.disk.ProcessLock;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WorkspacesTest extends TeamTest {
    @BeforeEach
    void share() {
        alice.part("pump", "one").does("checkin pump rover");
    }

    private Desk laptop() {
        return new Desk(team.root().resolve("laptop"), "alice").does("init", "remote add ../rover.git");
    }

    @Test
    void aLockHoldsAgainstItsDesignersOtherWorkspace() {
        alice.does("lock pump");
        Desk laptop = laptop();

        assertThat(laptop.run("checkout pump").err()).contains("from another workspace");
        assertThat(laptop.refused("lock pump")).contains("from another workspace");
        assertThat(laptop.onTerminal("locks")).contains("alice (another workspace)");
        assertThat(laptop.does("checkin pump rover").json("locks")).hasSize(1);
        assertThat(laptop.does("derive pump").edit("pump", "two").refused("checkin pump rover"))
                .contains("tenon unlock pump@rover");
        assertThat(laptop.run("unlock pump").err()).contains("no longer protected");
        laptop.does("checkin pump rover");
    }

    @Test
    void aLockWithoutAWorkspaceIsHeldInAnyOfItsDesigners() {
        try (WorkspaceFolder folder = WorkspaceFolder.open(alice.root())) {
            open(folder).publish("rover", "lock", "", (databases, transaction) -> {
                new Lock("pump", "rover", "alice", "2026-01-01T00:00:00Z", "", "").store(transaction.catalog());
                return true;
            });
        }

        assertThat(bob.refused("lock pump")).contains("by alice");
        assertThat(laptop().does("checkout pump", "lock pump")
                        .edit("pump", "two")
                        .does("checkin pump rover")
                        .json("locks"))
                .isEmpty();
    }

    private Workspace open(WorkspaceFolder folder) {
        Diagnostics quiet = new Diagnostics(new Output(OutputStream.nullOutputStream(), false, false, 80, () -> {}));
        return Workspace.open(folder, new Caller(() -> "alice", Desk.CLOCK, Map.of(), quiet), List.of());
    }

    @Test
    @Timeout(60)
    void readersDoNotWaitForAWriter() throws IOException {
        bob.does("sync", "enable_notify pump@rover:1 upon creation");
        alice.does("derive pump").edit("pump", "two").does("checkin pump rover");
        bob.does("sync");
        alice.does("derive pump").edit("pump", "three").does("checkin pump rover", "lock pump");

        ProcessLock writer = ProcessLock.acquire(bob.root().resolve(".tenon/lock"), Duration.ZERO)
                .orElseThrow();
        try (writer) {
            assertThat(bob.out("diff pump@rover:1 pump@rover:2")).contains("+two");
            assertThat(bob.each("designer", "locks")).containsExactly("alice");
            assertThat(bob.out("inbox")).contains("pump@rover:2 was created");
            bob.does("export pump@rover:2 ../out", "report pump@rover:2 -o ../report.html", "fsck --all", "status");
        }
    }

    @Test
    void aNonMemberGetsNoFileByAnyCommand() {
        alice.does("derive pump").edit("pump", "two").does("checkin pump rover");
        bob.does("sync", "diff pump@rover:1 pump@rover:2");
        alice.does("member add rover carol");

        assertThat(bob.does("sync").refused("diff pump@rover:1 pump@rover:2")).contains("bob is not a member of rover");
    }
}
