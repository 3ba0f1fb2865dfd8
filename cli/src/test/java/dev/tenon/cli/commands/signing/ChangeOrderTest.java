package dev.tenon.cli.commands.signing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Team;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChangeOrderTest {
    @TempDir
    Path folder;

    private static String state(Desk desk, int number) {
        return desk.json("change show " + number).get("state").asText();
    }

    @Test
    void aSecondReleaseIsReviewedRejectedSignedAndMade() {
        Firm firm = new Firm(folder, "public", "quality=1");
        firm.alice.does("change open cart v1");
        firm.jon.does("change sign 1");
        firm.alice
                .does("release cart v1", "inbox")
                .object("barrow", "components: {wheel: wheel}\n")
                .does("push")
                .write("cad/wheel.step", "stronger\0")
                .write("objects/wheel.yaml", "files: [cad/wheel.step]\nattributes: {mass: 3 kg}\n")
                .write("objects/axle.yaml", "components:\n  wheels: {of: wheel, quantity: 4}\n")
                .does("commit -m Stronger");

        firm.alice.shows("""
                $ tenon release cart v2
                error: public takes only approved releases, and cart@v2 has no open change order
                hint: Nothing was released. Run 'tenon change open cart v2 -m REASON', and have it signed.
                [exit 1]
                $ tenon change open cart v2 -m 'Twin wheels'
                Change order 2 for cart@v2 still needs quality=1, from jon, kim.
                $ tenon change sign 2
                error: you opened change order 2, and an author's own signature does not count
                hint: Ask a colleague to sign. To take it back, run 'tenon change withdraw 2'.
                [exit 1]
                """);
        jonReviewsAndRejects(firm);
        firm.kim.does("change sign 2");
        firm.alice.shows("""
                $ tenon release cart v2
                error: the release is refused: change order 2 was rejected by jon
                hint: Nothing was released. See 'tenon change show 2'.
                [exit 1]
                $ tenon inbox
                change_order: jon rejected change order 2 for cart@v2: No test report; see 'tenon change show 2'
                change_order: kim signed change order 2 for cart@v2; see 'tenon change show 2'
                $ tenon status
                Change orders ('tenon change show NUMBER')
                  2 for cart@v2: rejected by jon, signed by kim
                """);
        firm.jon.does("change sign 2 -m 'Report 12 read'");
        firm.alice
                .does("sync", "report cart -o ../plain.html", "report cart --change 2 -o ../frozen.html")
                .shows("""
                $ tenon release cart v2
                cart@v2 is cart@public:2, revision B.0, signed by kim, jon. For a supplier:
                  'tenon package cart@v2 -o FILE.zip'.
                $ tenon package cart@v2 -o ../cart.zip
                Packed cart@public:2 into ../cart.zip: 4 files, signed by kim, jon.
                $ tenon change list --all
                ORDER  RELEASE  STATE     AUTHOR  REASON
                1      cart@v1  released  alice
                2      cart@v2  released  alice   Twin wheels
                $ tenon change reject 2
                error: change order 2 is released
                hint: A release cannot be taken back; 'tenon retire' marks it obsolete.
                [exit 1]
                """);
        Stream.of("../plain.html", "../frozen.html")
                .forEach(page -> assertThat(firm.alice.read(page))
                        .contains(
                                "Change order 2",
                                "Twin wheels",
                                "Changes since cart@v1",
                                "wheel: 4 -&gt; 8",
                                "barrow: wheel",
                                "Report 12 read"));
        assertThat(firm.alice.read("../frozen.html")).contains("Design change report");
        assertThat(firm.kim.json("change show 2").get("since").asText()).isEqualTo("cart@v1");
    }

    private static void jonReviewsAndRejects(Firm firm) {
        firm.jon.shows("""
                $ tenon change list
                ORDER  RELEASE  STATE  AUTHOR  REASON
                2      cart@v2  open   alice   Twin wheels
                message: alice asks you to sign change order 2 for cart@v2: Twin wheels; see 'tenon change show 2'
                $ tenon status
                Change orders ('tenon change show NUMBER')
                  2 for cart@v2: alice asks you to sign
                $ tenon change show 2
                Change order 2 for cart@v2 still needs quality=1, from jon, kim.
                alice froze cart@rover:2 for public at 2026-03-01T09:00:00Z.

                Reason
                  Twin wheels

                Changes since cart@v1
                  changed axle > wheels: 2 × wheel (public:1) -> 4 × wheel (public:2)
                  changed wheel > mass: 2 kg -> 3 kg
                  changed wheel > cad/wheel.step: 6 bytes, 18de7404ad39 -> 9 bytes, 0061166592fd

                Quantities to order
                  wheel: 4 -> 8

                Other products that use these parts
                  barrow: wheel

                Release checks
                  passed

                Signatures
                  none
                $ tenon change reject 2 -m 'No test report'
                Change order 2 for cart@v2 was rejected by jon.
                """);
    }

    @Test
    void anyChangeAfterSigningNeedsANewOrderAndWhatWasFrozenCanStillBeReleased() {
        Firm firm = new Firm(folder, "public", "quality=1");
        assertThat(firm.alice.out("change open cart v1")).isEqualTo("1");
        assertThat(firm.alice.out("change open cart V1")).isEqualTo("1");
        assertThat(firm.alice.out("completion fish -- tenon change s")).contains("show", "sign");
        assertThat(firm.alice.out("completion fish -- tenon change sign ''")).contains("1\tcart@v1");
        firm.jon.does("change sign 1");
        String tip = firm.tip();

        Map.of(
                        "cad/wheel.step",
                        "thinner\0",
                        "objects/axle.yaml",
                        "components:\n  wheels: {of: wheel, quantity: 3}\n",
                        "objects/wheel.yaml",
                        "files: [cad/wheel.step]\nattributes: {mass: 2 kg} # checked\n")
                .forEach((path, text) -> {
                    String signed = firm.alice.read(path);
                    firm.alice.write(path, text).does("commit");
                    assertThat(Firm.code(firm.alice, 1, "release cart v1"))
                            .as(path)
                            .isEqualTo("changed_since_signing");
                    assertThat(Firm.code(firm.alice, 1, "checkin cart public"))
                            .as(path)
                            .isEqualTo("not_approved");
                    firm.alice.write(path, signed).does("commit");
                });
        assertThat(Firm.code(firm.alice, 1, "release cart v9")).isEqualTo("not_approved");
        assertThat(Firm.code(firm.alice, 1, "release axle v1")).isEqualTo("not_approved");
        assertThat(firm.tip()).isEqualTo(tip);

        firm.alice
                .write("cad/wheel.step", "later\0")
                .does("commit", "push", "release cart@rover:1 v1 --approve", "export cart@v1 ../out");
        assertThat(firm.alice.read("../out/cad/wheel.step")).isEqualTo("wheel\0");
        assertThat(Firm.code(firm.alice, 1, "release cart@v1 EVT")).isEqualTo("not_approved");
        assertThat(Firm.code(firm.alice, 1, "change open cart v1")).isEqualTo("label_taken");
        firm.alice.does("change open cart@v1 EVT");
        firm.kim.does("change sign 2", "release cart@v1 EVT");
        assertThat(Desk.field(firm.jon.json("verify cart@EVT").get("signatures"), "designer"))
                .containsExactly("kim");
    }

    @Test
    void aCheckinIsBoundTooAndTakesTheLabelOfItsOrder() {
        Firm firm = new Firm(folder, "public", "any=2");
        firm.alice.does("change open cart v1");
        firm.jon.does("change sign 1", "change sign 1");

        assertThat(firm.alice.refused("checkin cart public")).contains("still needs any=1, from kim, lee");
        firm.kim.does("change sign 1");
        firm.alice.write("objects/spare.yaml", "").does("create spare");
        Stream.of("checkin --all public", "checkin wheel public", "checkin spare public --dry-run")
                .forEach(firm.alice::refused);
        firm.alice.does(
                "checkin cart@rover:1 public",
                "verify cart@v1",
                "checkin cart public",
                "set_default wheel in public to 1",
                "annotate cart@public:1 Good",
                "retire wheel@public:1 -m Worn",
                "gc public",
                "fsck public");
        assertThat(firm.jon.run("verify cart@v1").err()).contains("wheel@public:1 was retired");
    }

    @Test
    void eachTakesBackWhatIsTheirOwn() {
        Firm firm = new Firm(folder, "public", "quality=1");
        firm.alice.does("change open cart v1");
        assertThat(Firm.code(firm.jon, 1, "change withdraw 1")).isEqualTo("not_the_author");
        firm.jon.does("change sign 1", "change reject 1");
        firm.kim.does("change sign 1");
        assertThat(Firm.code(firm.alice, 1, "release cart v1")).isEqualTo("rejected");
        firm.jon.does("change withdraw 1");
        assertThat(state(firm.alice, 1)).isEqualTo("approved");
        firm.kim.does("change withdraw 1");
        assertThat(state(firm.alice, 1)).isEqualTo("open");

        firm.kim
                .does("change sign 1", "pull")
                .write("cad/wheel.step", "kim's\0")
                .does("commit");
        assertThat(Firm.code(firm.kim, 1, "change open cart v1")).isEqualTo("order_exists");
        firm.alice.does("pull");
        assertThat(firm.alice.out("change open cart v1")).isEqualTo("2");
        assertThat(firm.alice.each("state", "change list --all")).containsExactly("withdrawn", "open");
        firm.alice.does("change withdraw 2", "change withdraw 2");
        assertThat(Firm.code(firm.jon, 1, "change sign 2")).isEqualTo("order_closed");
        assertThat(firm.jon.json("status").get("change_orders")).isEmpty();
        assertThat(firm.jon.json("inbox")).isEmpty();
    }

    @Test
    void aRejectionHoldsThoughTheProjectIsMadeToForgetIt() {
        Firm firm = new Firm(folder, "public", "quality=1");
        firm.alice.does("change open cart v1");
        firm.jon.does("change sign 1");
        String approved = firm.team.git("rover", "rev-parse", "main").strip();
        firm.jon.does("change reject 1");
        firm.team.git("rover", "update-ref", "refs/heads/main", approved);

        assertThat(Firm.code(firm.alice, 1, "release cart v1")).isEqualTo("rejected");
    }

    @Test
    void twoSignersAtOnceBothCount() {
        Firm firm = new Firm(folder, "public", "quality=2");
        firm.alice.does("change open cart v1");
        // Each waits while signing until the other has fetched too, so one of them loses the race.
        Path meeting = folder.resolve("meet");
        Desk.io(
                () -> Files.writeString(
                        meeting,
                        "#!/bin/sh\ntouch \"$0.$TENON_USER\"\n"
                                + "for i in $(seq 600); do [ -e \"$0.jon\" ] && [ -e \"$0.kim\" ] && exec ssh-keygen \"$@\"; sleep 0.05; done\nexit 1\n"));
        meeting.toFile().setExecutable(true);
        Stream.of("jon", "kim")
                .forEach(name -> firm.alice.write(
                        "../home-" + name + "/.gitconfig", "[gpg \"ssh\"]\nprogram = " + meeting + "\n"));

        CompletableFuture<Desk> other =
                CompletableFuture.supplyAsync(() -> firm.kim.does("change sign 1"), task -> new Thread(task).start());
        firm.jon.does("change sign 1");
        other.join();

        assertThat(List.of(folder.resolve("meet.jon"), folder.resolve("meet.kim")))
                .allMatch(Files::exists);
        assertThat(Desk.field(
                        firm.alice
                                .does("release cart v1")
                                .json("verify cart@v1")
                                .get("signatures"),
                        "designer"))
                .containsExactlyInAnyOrder("jon", "kim");
    }

    @Test
    void aProjectsPolicyBindsItsBaselinesAndSignsItsDailyWork() {
        Firm firm = new Firm(folder, "rover", "quality=1");
        firm.alice.write("cad/wheel.step", "two\0").does("commit", "push", "lock wheel", "unlock wheel");
        assertThat(Firm.code(firm.alice, 1, "release cart v1")).isEqualTo("not_approved");
        firm.alice.does("change open cart v1");
        firm.jon.does(
                "change reject 1",
                "change sign 1",
                "pull",
                "release cart v1",
                "package cart@v1 -o ../cart.zip",
                "verify ../cart.zip");
        firm.alice
                .write("cad/wheel.step", "three\0")
                .does("commit", "push", "delete wheel@rover:2 --force", "verify cart@v1", "fsck rover");

        firm.kim.environment().remove("TENON_SIGNING_KEY");
        firm.kim.does("pull").write("objects/spare.yaml", "").does("create spare");
        assertThat(Firm.code(firm.kim, 1, "push")).isEqualTo("no_signing_key");
        firm.team.git(
                "rover",
                "update-ref",
                "refs/heads/main",
                new Forgery(firm, firm.tip(), firm.tip())
                        .replace("changes/1.yaml", "\"v1\"", "\"v2\"")
                        .commit("alice")
                        .send());
        assertThat(firm.jon.attempt("sync").exits(3).err()).contains("the change order changes/1.yaml was changed");
    }

    @Test
    void anOrderShowsWhatTheGateFindsAndIsVoidOnceItsNumbersAreTaken() {
        Firm firm = new Firm(folder, "public", "quality=1");
        firm.alice.object("heavy", "components: {w: wheel@1}\nconstraints: {light: w.mass < 1 kg}\n");
        assertThat(firm.alice.run("change open heavy v1").err()).contains("the release checks would refuse this");
        assertThat(Desk.field(firm.jon.json("change show 1").get("findings"), "code"))
                .containsExactly("invalid");
        firm.jon.does("change sign 1");
        assertThat(Firm.code(firm.alice, 1, "release heavy v1")).isEqualTo("invalid");

        firm.alice.write("cad/wheel.step", "two\0").does("commit", "change open wheel v1");
        firm.jon.does("change sign 2");
        firm.alice.does("release wheel v1");
        assertThat(state(firm.kim, 1)).isEqualTo("void");
        assertThat(Firm.code(firm.kim, 1, "change sign 1")).isEqualTo("order_closed");
    }

    @Test
    void wrongWordsGetTheNextStep() {
        Desk alice = new Team(folder).designer("alice").object("cart", "");

        alice.shows("""
                $ tenon change open cart v1
                error: public has no policy, so nobody has to sign a release
                hint: Run 'tenon release' at once, or have an administrator set one with 'tenon policy public --require any=1'.
                [exit 1]
                $ tenon change sing 1
                error: 'sing' is not an action
                hint: Did you mean 'sign'? See 'tenon help change'.
                [exit 2]
                $ tenon change sign cart
                error: 'cart' is not the number of a change order
                hint: 'tenon change list' shows them.
                [exit 2]
                $ tenon change show 7
                error: there is no change order 7
                hint: 'tenon change list' shows them.
                [exit 1]
                $ tenon change open cart
                error: give 'change open NAME LABEL'
                hint: See 'tenon help change'.
                [exit 2]
                $ tenon change list
                No change order is open.
                $ tenon verify cart
                error: cart@private:1 is not a signed release
                hint: Name a release as NAME@LABEL. It is signed only if its database had a policy when it was made.
                [exit 1]
                $ tenon verify cart.zip
                error: there is no file cart.zip
                hint: Give the path of the zip file.
                [exit 2]
                $ tenon policy public
                public has no policy.
                $ tenon policy public --require quality
                error: 'quality' is not a requirement
                hint: Write ROLE=COUNT, as in quality=1 or any=2, with a count from 1 to 99.
                [exit 2]
                $ tenon policy public --require any=1
                error: signing for public needs a key of alice, and it has none
                hint: An administrator can run 'tenon member add public alice --key FILE.pub'.
                [exit 1]
                """);
    }
}
