package dev.tenon.cli.commands.signing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.KeyRing;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Team;
import dev.tenon.format.catalog.Policy;
import dev.tenon.format.catalog.Signer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PolicyTest {
    @TempDir
    Path folder;

    @Test
    void aWorkspaceSaysWhomItTrustsOnceAndKeepsThatThroughABackupAndAMove() {
        Firm firm = new Firm(folder, "public", "quality=1");
        firm.alice.does(firm.add("ida") + " --admin");
        Desk bob = new Desk(folder.resolve("bob"), "bob").does("init");

        assertThat(bob.run("remote add ../public.git").err())
                .contains(
                        "by another route",
                        firm.keys.fingerprint("alice") + "  alice, who set it",
                        firm.keys.fingerprint("ida") + "  ida, administrator");
        firm.designer("ida").does("member remove public alice");
        Programs.run(folder, "git", "clone", "-q", "--mirror", "public.git", "moved.git")
                .exits(0);
        assertThat(bob.run("remote set-url public ../moved.git").err()).isEmpty();
        bob.does("remote set-url public ../public.git", "backup ../bob.git");
        Desk restored = new Desk(folder.resolve("restored"), "bob").does("restore ../bob.git");
        firm.team.git(
                "public",
                "update-ref",
                "refs/heads/main",
                new Forgery(firm, firm.tip(), firm.tip()).commit("alice").send());
        assertThat(Firm.code(restored, 3, "sync")).isEqualTo("untrusted");
    }

    @Test
    void anAdministratorCannotLockEverybodyOutByAccident() {
        Team team = new Team(folder);
        KeyRing keys = new KeyRing(team);
        Desk alice = team.designer("alice")
                .does("member add public alice" + keys.option("old"), "member add public ida --admin");
        keys.signsWith(alice, "new");
        assertThat(Firm.code(alice, 1, "policy public --require any=1")).isEqualTo("wrong_key");
        assertThat(team.git("public", "show", "main:tenon.yaml")).contains("format: 1");

        assertThat(keys.signsWith(alice, "old")
                        .run("policy public --require qualty=1")
                        .err())
                .contains(
                        "ida cannot write to public without a key",
                        "leave qualty=1 unfilled",
                        "only one key can change");
        alice.does("member add public alice" + keys.option("new"));
        Stream.of("", " --admin", keys.option("old"))
                .forEach(what -> assertThat(Firm.code(alice, 1, "member remove public alice" + what))
                        .isEqualTo("would_lock_out"));
        assertThat(Firm.code(alice, 1, "member add public ida" + keys.option("new")))
                .isEqualTo("key_taken");
        keys.signsWith(alice, "new").does("member remove public alice --key " + keys.fingerprint("old"));

        assertThat(alice.out("policy public"))
                .isEqualTo("public requires qualty=1.\nalice (administrator)\n  " + keys.fingerprint("new"));
        assertThat(team.git("public", "show", "main:tenon.yaml")).contains("format: 2");
        assertThat(team.git("rover", "show", "main:tenon.yaml")).contains("format: 1");
    }

    @Test
    void aSigningProgramThatIsMissingIsNamedAndNothingIsWritten() {
        Firm firm = new Firm(folder, "public", "any=1");
        String tip = firm.tip();
        firm.alice.write("../home-alice/.gitconfig", "[gpg \"ssh\"]\nprogram = absent-signer\n");

        assertThat(firm.alice.attempt("member remove public jon").exits(2).err())
                .contains("the program absent-signer");
        assertThat(firm.tip()).isEqualTo(tip);
    }

    @Test
    void aRemovedKeyStaysGoodForItsReleasesAndForNothingElse() {
        Firm firm = new Firm(folder, "public", "quality=1");
        firm.alice.does("change open cart v1", "change open cart v2");
        firm.jon.does("change sign 1", "change sign 2");
        assertThat(Firm.code(firm.jon, 1, "policy public --require any=1")).isEqualTo("not_an_administrator");
        firm.alice.does("release cart v1", "member remove public jon", "member add public jon");

        assertThat(firm.team.designer("late").run("verify cart@v1").err())
                .contains("the key of jon was removed after this release");
        assertThat(Firm.code(firm.alice, 1, "release cart v2")).isEqualTo("not_approved");
        assertThat(Firm.code(firm.jon, 1, "change sign 2")).isEqualTo("no_key");

        firm.alice.does("policy public --remove", "release cart v3");
        assertThat(firm.kim.run("sync").err()).contains("alice removed the policy of public");
        assertThat(Firm.code(firm.kim.does("verify cart@v1", "fsck public"), 1, "verify cart@v3"))
                .isEqualTo("not_signed");
        firm.alice.does("policy public --require any=1");
        assertThat(firm.kim.run("sync").err()).contains("now trusts these keys");
    }

    @Test
    void aRestoredHostDoesNotBringARemovedKeyBack() {
        Firm firm = new Firm(folder, "public", "quality=1");
        String old = firm.tip();
        firm.alice.does(
                "policy public --require any=1", "policy public --require quality=1", "member remove public jon");
        firm.kim.does("sync");
        firm.team.git("public", "update-ref", "refs/heads/main", old);
        firm.kim.does("sync --restored public");
        assertThat(firm.team.git("public", "show", "main:members.yaml")).doesNotContain("jon");

        firm.team.git(
                "public",
                "update-ref",
                "refs/heads/main",
                new Forgery(firm, old, old).commit("jon").send());
        assertThat(Firm.code(firm.kim, 3, "sync --restored public --accept-loss"))
                .isEqualTo("untrusted");
        Desk again = firm.keys.signsWith(new Desk(folder.resolve("again"), "alice"), "alice");
        again.does("init", "remote add ../public.git", "member remove public jon");
        firm.kim.does("sync --restored public --accept-loss", "sync");
    }

    @Test
    void aKeyIsReadHoweverItWasSavedAndAPrivateOneNever() {
        Team team = new Team(folder);
        KeyRing keys = new KeyRing(team);
        Desk alice = team.designer("alice");
        keys.key("jon", "ecdsa");
        String line = alice.read("../keys/jon.pub").strip();
        alice.write("powershell.pub", ("\ufeff" + line + "\r\n").getBytes(StandardCharsets.UTF_16LE))
                .write("noted.pub", "\ufeff# Jön's\r\n\r\n  " + line + " Jön\r\n")
                .write(
                        "putty.pub",
                        Programs.run(folder, "ssh-keygen", "-e", "-f", "keys/jon.pub")
                                .exits(0)
                                .out()
                                .replace("\n", "\r\n"))
                .write("short.pub", line.substring(0, 100))
                .write("empty.pub", "");

        for (String key : List.of("powershell.pub", "noted.pub", "putty.pub", "'" + line + "'")) {
            alice.does("member add public jon --key " + key);
            assertThat(alice.out("member list public")).as(key).endsWith("jon\t" + keys.fingerprint("jon"));
            alice.does("member remove public jon --key " + key);
        }
        Stream.of("../keys/jon", "short.pub", "empty.pub", "absent.pub", ".")
                .forEach(key -> assertThat(Firm.code(alice, 2, "member add public jon --key " + key))
                        .as(key)
                        .isEqualTo("bad_key"));
        assertThat(alice.out("member list public")).endsWith("\njon");
    }

    /** Against trying every way to seat them. */
    @Property(tries = 200, seed = "20")
    void aPolicyIsMetJustWhenEachPlaceCanHaveAPersonOfItsOwn(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> roles = List.of("a", "b", "c", Policy.ANY);
        List<String> places =
                random.ints(1 + random.nextInt(4), 0, 4).mapToObj(roles::get).toList();
        List<Signer> people = IntStream.range(0, random.nextInt(6))
                .mapToObj(i -> new Signer(
                        "p" + i,
                        false,
                        List.of(),
                        roles.subList(0, 3).stream()
                                .filter(role -> random.nextBoolean())
                                .toList()))
                .toList();
        Policy policy = new Policy(
                new TreeMap<>(places.stream().collect(Collectors.toMap(role -> role, role -> 1, Integer::sum))));

        assertThat(policy.lacking(people).isEmpty()).isEqualTo(canSeat(places, people));
    }

    private static boolean canSeat(List<String> places, List<Signer> people) {
        return places.isEmpty()
                || people.stream()
                        .anyMatch(person -> person.has(places.get(0))
                                && canSeat(
                                        places.subList(1, places.size()),
                                        people.stream()
                                                .filter(other -> !other.equals(person))
                                                .toList()));
    }
}
