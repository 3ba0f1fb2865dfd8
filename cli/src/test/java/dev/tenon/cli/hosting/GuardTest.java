package dev.tenon.cli.hosting;

import static dev.tenon.cli.hosting.Hosting.failure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the hook needs a Unix shell")
class GuardTest {
    /** Each with the words of its refusal. */
    private static final Map<String, UnaryOperator<Tampering>> BREACHES = Map.of(
            "wheel@public:1 was changed",
            clone -> clone.replace("wheel", "1.document.yaml", "^", "role: spare\n")
                    .commit(),
            "wheel@public:1 was deleted",
            clone -> clone.remove("wheel", "1.yaml")
                    .remove("wheel", "1.document.yaml")
                    .commit(),
            "numbers of wheel were given back",
            clone -> clone.replace("wheel", "object.yaml", "next: 2", "next: 1").commit(),
            "history was rewritten",
            clone -> clone.does("commit", "-q", "--amend", "-m", "someone else's release"));

    @TempDir
    Path root;

    private Team team;
    private Desk alice;
    private Path repository;

    @BeforeEach
    void release() {
        team = new Team(root);
        repository = team.repository("public");
        alice = team.designer("alice").part("wheel", "round").does("checkin wheel public");
    }

    private static void assertRefused(Run push, String reason) {
        assertThat(push.exits(1).err()).contains("guard refuses", reason);
    }

    private String vault() {
        return team.git("public", "for-each-ref", "--format=%(refname:short)", "refs/heads/vault")
                .strip();
    }

    @Test
    void theGuardRefusesEachBreach() {
        alice.does("guard " + repository);
        String before = team.git("public", "show-ref");
        BREACHES.forEach((reason, breach) ->
                assertRefused(breach.apply(new Tampering(repository)).push(), reason));
        assertRefused(new Tampering(repository).push(":main"), "cannot be deleted");
        Tampering hidden = BREACHES.get("wheel@public:1 was changed").apply(new Tampering(repository));
        assertRefused(hidden.does("revert", "--no-edit", "HEAD").push(), "was changed");
        assertThat(team.git("public", "show-ref")).isEqualTo(before);
    }

    @Test
    void withoutAGuardClientsRefuseTheSameAndKeepTheLastGoodState() {
        String good = team.git("public", "rev-parse", "main").strip();
        BREACHES.forEach((reason, breach) -> {
            breach.apply(new Tampering(repository)).push().exits(0);
            assertThat(failure(alice, 3, "sync")).isEqualTo("rewritten");
            assertThat(alice.attempt("sync").err()).contains(reason);
            assertThat(alice.out("show wheel@public:1")).doesNotContain("spare");
            Run fsck = alice.attempt("fsck public").exits(3);
            assertThat(fsck.out() + fsck.err()).contains(reason);
            team.git("public", "update-ref", "refs/heads/main", good);
            alice.does("sync");
        });
    }

    @Test
    void aNumberThatWasSkippedCannotBeFilledInLater() {
        new Tampering(repository)
                .replace("wheel", "object.yaml", "next: 2", "next: 3")
                .commit()
                .push()
                .exits(0);
        alice.does("sync");
        new Tampering(repository)
                .copy("wheel", "1.yaml", "2.yaml", "number: 1", "number: 2")
                .commit()
                .push()
                .exits(0);
        assertThat(alice.attempt("sync").exits(3).err()).contains("number 2 of wheel was given out again");
    }

    @Test
    void aNewVersionNeedsItsContentOnAVaultBranch() throws Exception {
        alice.does("guard " + repository);
        Tampering clone = new Tampering(repository).addVersion("wheel");
        clone.replace("wheel", "2.yaml", "blob: .*", "blob: " + "a".repeat(40));
        assertRefused(clone.commit().push(), "wheel@public:2: the content of cad/wheel.txt is missing");

        clone = new Tampering(repository).addVersion("wheel");
        clone.replace("wheel", "2.yaml", "sha256: .*", "sha256: " + "a".repeat(64));
        assertRefused(clone.commit().push(), "does not match its SHA-256");

        clone = new Tampering(repository).addVersion("wheel").replace("wheel", "2.yaml", "released", "transient");
        assertRefused(clone.commit().push(), "a transient version cannot be in public");
        new Tampering(repository).addVersion("wheel").commit().push().exits(0);
    }

    @Test
    void aVaultBranchStaysWhileItIsNeededAndFoldingPasses() {
        alice.part("axle", "long").does("checkin axle public", "guard " + repository);
        String vault = vault();
        Tampering clone = new Tampering(repository);
        assertRefused(clone.push(":" + vault), "holds content of axle@public:1");
        assertRefused(clone.push("origin/" + vault + "^:refs/heads/" + vault), "holds content of axle@public:1");

        team.designer("bob").part("hub", "small").does("checkin hub public");
        assertThat(alice.json("gc public").at("/0/folded").asInt()).isEqualTo(2);
        assertThat(vault()).isEqualTo("vault/folded");
        assertRefused(clone.push(":vault/folded"), "holds content of");
        alice.does("fsck public");
    }

    @Test
    void anEarlierHookGoesOnRunningAndComesBack() throws Exception {
        Path hook = Hosting.script(
                repository.resolve("hooks/pre-receive"),
                "cat >" + root + "/seen; echo closed for the holidays; exit 1");
        String earlier = Files.readString(hook);
        alice.does("guard " + repository, "guard " + repository);
        assertThat(new Tampering(repository).commit().push().exits(1).err()).contains("closed for the holidays");
        assertThat(root.resolve("seen")).content().matches("[0-9a-f]{40} [0-9a-f]{40} refs/heads/main\n");
        alice.does("guard --remove " + repository);
        assertThat(hook).hasContent(earlier).isExecutable();
    }

    @Test
    void whereAHookWouldNotRunNoneIsInstalled() {
        assertThat(failure(alice, 2, "guard ssh://127.0.0.1:1/public.git")).isEqualTo("not_a_folder");
        assertThat(failure(alice, 3, "guard " + root)).isEqualTo("not_a_database");
        team.git("public", "config", "core.hooksPath", root.toString());
        assertThat(failure(alice, 1, "guard " + repository)).isEqualTo("hooks_elsewhere");
        Hosting.git(root, "clone", "-q", "public.git", "tree").exits(0);
        assertThat(failure(alice, 1, "guard ../tree/.git")).isEqualTo("not_bare");
        Hosting.git(root, "init", "-q", "--bare", "--object-format=sha256", "long.git")
                .exits(0);
        assertThat(failure(alice, 1, "guard ../long.git")).isEqualTo("cannot_guard");
        Programs.run(team.repository("rover"), "sh", "-ec", "mkdir -m 700 hooks; chmod g+w refs")
                .exits(0);
        assertThat(failure(alice, 1, "guard ../rover.git")).isEqualTo("cannot_guard");
        assertThat(List.of("public.git", "tree/.git", "long.git", "rover.git"))
                .noneMatch(folder -> Files.exists(root.resolve(folder + "/hooks/pre-receive")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"global", "system"})
    void hooksThatAreSetElsewhereForAllRepositoriesStopItUntilTheRepositorySaysOtherwise(String scope) {
        alice.write("../settings", "[include]\npath = more\n").write("../more", "[core]\nhooksPath = /etc/hooks\n");
        alice.environment().put("GIT_CONFIG_" + scope.toUpperCase(Locale.ROOT), root + "/settings");
        alice.shows("""
                $ tenon guard ../public.git
                error: git's %s settings have core.hooksPath, so git would not run a hook in …/public.git/hooks
                hint: Run 'git config core.hooksPath hooks' in …/public.git, and then this again. The hooks in /etc/hooks then no longer run for that repository.
                [exit 1]
                """.formatted(scope));
        team.git("public", "config", "core.hooksPath", "hooks");
        alice.does("guard ../public.git");
    }

    @Test
    void removingItLeavesTheSettingsAsTheyWere() {
        String before = alice.read("../public.git/config");
        alice.does("guard ../public.git", "guard ../public.git");
        assertThat(team.git("public", "config", "--get-all", "core.hooksPath")).isEqualTo("hooks\n");
        assertThat(alice.does("guard --remove ../public.git").read("../public.git/config"))
                .isEqualTo(before);
    }
}
