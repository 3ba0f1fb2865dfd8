package dev.tenon.cli.commands.signing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.session.Surroundings;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Run;
import dev.tenon.format.Hashes;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.yaml.Fields;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What the guard and a fetching workspace each refuse. Most cases are a real release, made again by hand with one thing altered. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ForgeryTest {
    private static final String RECORD = Forgery.of("cart", "release-" + Layout.key("v1") + ".yaml");
    private static final String LABELS = Forgery.of("cart", "labels.yaml");
    private static final String NOT_PROPOSED = "it is not what alice proposed";
    private static final String NOT_FOR_THIS = "the signature of kim is not for this release";

    private Firm firm;
    private Desk watcher;
    private String before;
    private String released;
    private String manifest;

    @BeforeAll
    void release(@TempDir Path folder) {
        firm = new Firm(folder, "public", "quality=2");
        firm.alice.does("member add public alice --role quality", "change open cart v1 -m First");
        firm.jon.does("change sign 1");
        firm.kim.does("change sign 1");
        manifest = firm.kim.json("change show 1").get("manifest").asText();
        before = firm.tip();
        watcher = firm.team.designer("watcher", "public");
        firm.alice.does("release cart v1");
        released = firm.tip();
    }

    @AfterEach
    void putMainBack() {
        moveMain(released);
    }

    private void moveMain(String commit) {
        firm.team.git("public", "update-ref", "refs/heads/main", commit);
    }

    private Forgery release() {
        return new Forgery(firm, before, released);
    }

    private Forgery after(String commit) {
        return new Forgery(firm, commit, commit);
    }

    private Forgery approvals(Function<List<Fields>, List<Fields>> change) {
        return release()
                .record(RECORD, record -> record.put("approvals", change.apply(record.items("approvals"))))
                .commit("alice");
    }

    /** In the place of kim's approval. */
    private Forgery second(String designer, String key, String namespace, String text) {
        return approvals(all -> List.of(
                all.get(0),
                all.get(1).put("designer", designer).put("signature", firm.keys.sign(key, namespace, text))));
    }

    private Forgery kimSigns(String pattern, String replacement) {
        assertThat(manifest).containsPattern(pattern);
        return second("kim", "kim", "tenon-release", manifest.replaceFirst(pattern, replacement));
    }

    /** The state before the release, changed by its administrator, and then the release itself. */
    private Forgery releaseAfter(Forgery earlier) {
        Stream.of("objects", "used-by").forEach(folder -> earlier.git("checkout", released, "--", folder));
        return earlier;
    }

    private Forgery withoutKim() {
        return after(before)
                .record(
                        "signers.yaml",
                        file -> file.put(
                                "signers",
                                file.items("signers").stream()
                                        .filter(signer ->
                                                !signer.text("designer").equals("kim"))
                                        .toList()))
                .commit("alice");
    }

    private Forgery weakened(String by) {
        Forgery forgery =
                after(before).replace("policy.yaml", "count: 2", "count: 1").commit(by);
        return releaseAfter(forgery)
                .record(
                        RECORD,
                        record -> record.put(
                                "approvals", record.items("approvals").subList(0, 1)))
                .commit(by)
                .replace("policy.yaml", "count: 1", "count: 2")
                .commit(by);
    }

    private String veto(String designer) {
        String hash = Hashes.sha256(manifest.replaceFirst("(?s).*# order: (\\w+).*", "$1"));
        return "vetoes/" + hash.substring(0, 2) + "/" + hash.substring(2, 32) + "/" + Layout.key(designer) + ".yaml";
    }

    private static Arguments forgery(String name, String words, Supplier<Forgery> forgery) {
        return Arguments.of(Named.of(name, forgery), words);
    }

    Stream<Arguments> commits() {
        return Stream.of(
                forgery("unsigned", "a change is not signed", () -> release().commit("alice", "")),
                forgery(
                        "unsigned, under a signed one",
                        "a change is not signed",
                        () -> after(before).commit("jon", "").commit("alice")),
                forgery(
                        "a colleague's key",
                        "not a key of its author",
                        () -> release().commit("alice", "jon")),
                forgery(
                        "a stranger who makes herself administrator",
                        "not a key of its author",
                        () -> after(before)
                                .replace("members.yaml", "alice", "eve")
                                .replace("signers.yaml", "alice", "eve")
                                .commit("eve")),
                forgery(
                        "a member who makes himself administrator",
                        "only an administrator",
                        () -> after(before)
                                .record("members.yaml", file -> file.put("administrators", List.of("alice", "jon")))
                                .commit("jon")),
                forgery("a policy weakened and restored", "only an administrator", () -> weakened("jon")),
                forgery(
                        "policy and format taken away",
                        "a change is not signed",
                        () -> after(before)
                                .remove("policy.yaml")
                                .commit("alice", "")
                                .commit("alice", "")),
                forgery(
                        "the format lowered",
                        "its format was lowered",
                        () -> after(before)
                                .replace("tenon.yaml", "format: 2", "format: 1")
                                .commit("alice")),
                forgery(
                        "a removed key's commit",
                        "not a key of its author",
                        () -> withoutKim().commit("kim")),
                forgery(
                        "no administrator's key left",
                        "no administrator is left",
                        () -> after(before)
                                .record("members.yaml", file -> file.put("administrators", List.of("nobody")))
                                .commit("alice")),
                forgery("a merge", "one parent", () -> {
                    Forgery forgery = after(before).commit("alice");
                    forgery.git(
                            "-c", "user.name=alice", "-c", "user.email=alice", "merge", "-q", "--no-commit", released);
                    return forgery.commit("alice");
                }));
    }

    Stream<Arguments> signatures() {
        return Stream.of(
                forgery(
                        "no signatures",
                        "it has no signatures",
                        () -> release().remove(RECORD).commit("alice")),
                forgery(
                        "no label",
                        "is in no approved release",
                        () -> release().remove(RECORD).remove(LABELS).commit("alice")),
                forgery("too few", "still needs quality=1", () -> approvals(all -> all.subList(0, 1))),
                forgery(
                        "one person twice",
                        "jon counts only once",
                        () -> approvals(all -> List.of(all.get(0), all.get(0)))),
                forgery("one key under two names", NOT_FOR_THIS, () -> second("kim", "jon", "tenon-release", manifest)),
                forgery(
                        "the author's own",
                        "own signature does not count",
                        () -> second("alice", "alice", "tenon-release", manifest)),
                forgery(
                        "without the role",
                        "still needs quality=1",
                        () -> second("lee", "lee", "tenon-release", manifest)),
                forgery("for another label", NOT_FOR_THIS, () -> kimSigns("label: v1", "label: v2")),
                forgery("for another object", NOT_FOR_THIS, () -> kimSigns("object: cart", "object: axle")),
                forgery(
                        "for another database",
                        NOT_FOR_THIS,
                        () -> kimSigns("database: \\w+", "database: " + Hashes.randomId())),
                forgery(
                        "a rejection shown as an approval",
                        NOT_FOR_THIS,
                        () -> kimSigns("decision: approve", "decision: reject")),
                forgery("for another program", NOT_FOR_THIS, () -> second("kim", "kim", "file", manifest)),
                forgery("all moved to another label", NOT_PROPOSED, () -> {
                    Forgery forgery =
                            release().replace(LABELS, "\"v1\"", "\"v2\"").replace(RECORD, "\"v1\"", "\"v2\"");
                    return forgery.write(
                                    Forgery.of("cart", "release-" + Layout.key("v2") + ".yaml"), forgery.read(RECORD))
                            .remove(RECORD)
                            .commit("alice");
                }));
    }

    Stream<Arguments> contents() {
        return Stream.of(
                forgery(
                        "a changed file",
                        NOT_PROPOSED,
                        () -> release()
                                .replace(
                                        Forgery.of("wheel", "1.yaml"),
                                        Hashes.sha256("wheel\0"),
                                        Hashes.sha256("other\0"))
                                .commit("alice")),
                forgery(
                        "a changed document",
                        NOT_PROPOSED,
                        () -> release()
                                .replace(Forgery.of("wheel", "1.document.yaml"), "2 kg", "1 kg")
                                .commit("alice")),
                forgery(
                        "a changed quantity",
                        NOT_PROPOSED,
                        () -> release()
                                .replace(Forgery.of("axle", "1.document.yaml"), "quantity: 2", "quantity: 1")
                                .commit("alice")),
                forgery(
                        "a changed list of parts",
                        NOT_PROPOSED,
                        () -> release().replace(RECORD, "wheel,4", "wheel,3").commit("alice")),
                forgery(
                        "a part bound to nothing as built",
                        "which is not in public",
                        () -> release()
                                .record(
                                        Forgery.of("cart", "1.yaml"),
                                        cart -> cart.put(
                                                "as_built",
                                                new Fields().put("axle@public:1", new Fields().put("wheel", "none"))))
                                .commit("alice")),
                forgery("a version that rides along", "wheel@public:2 is in no approved release", () -> {
                    Forgery forgery = release().replace(Forgery.of("wheel", "object.yaml"), "next: 2", "next: 3");
                    return forgery.write(
                                    Forgery.of("wheel", "2.yaml"),
                                    forgery.read(Forgery.of("wheel", "1.yaml")).replace("number: 1", "number: 2"))
                            .commit("alice");
                }));
    }

    Stream<Arguments> laterSteps() {
        return Stream.of(
                forgery(
                        "a removed key's approval",
                        "kim is not a member with a key",
                        () -> releaseAfter(withoutKim()).commit("alice")),
                forgery(
                        "an approval that was since rejected",
                        "kim rejected it",
                        () -> releaseAfter(after(before)
                                        .write(veto("kim"), "designer: kim\nrejected: true\n")
                                        .commit("kim"))
                                .commit("alice")),
                forgery(
                        "another's rejection removed",
                        "someone else's rejection",
                        () -> after(before)
                                .write(veto("kim"), "designer: kim\nrejected: true\n")
                                .commit("kim")
                                .remove(veto("kim"))
                                .commit("alice")),
                forgery(
                        "a label that hides the signed one",
                        "given twice",
                        () -> after(released)
                                .record(
                                        LABELS,
                                        file -> file.put(
                                                "labels",
                                                List.of(
                                                        file.items("labels")
                                                                .get(0)
                                                                .copy()
                                                                .put("label", "V1"),
                                                        file.items("labels").get(0))))
                                .commit("alice")),
                forgery(
                        "a table that leads its label elsewhere",
                        "names another object",
                        () -> after(released)
                                .replace(Forgery.of("cart", "object.yaml"), "\"cart\"", "\"axle\"")
                                .commit("jon")),
                forgery(
                        "signatures removed afterwards",
                        "were changed",
                        () -> after(released).remove(RECORD).commit("alice")));
    }

    private Run judge(String tip) {
        moveMain(before);
        return watcher.run(
                List.of("guard", "--judge", firm.team.repository("public").toString()),
                before + " " + tip + " refs/heads/main\n",
                Surroundings.Screen.NONE);
    }

    @ParameterizedTest
    @MethodSource({"commits", "signatures", "contents", "laterSteps"})
    void theGuardAndAWorkspaceEachRefuse(Supplier<Forgery> forgery, String words) {
        String tip = forgery.get().send();

        assertThat(judge(tip).exits(1).err()).contains(words);
        moveMain(tip);
        assertThat(watcher.attempt("sync").exits(3).err()).contains("refused to fetch public", words);
        assertThat(watcher.out("list --all")).isEmpty();
    }

    @Test
    void theSameReleaseMadeByHandIsTaken() {
        String tip = second("kim", "kim", "tenon-release", manifest).send();

        judge(tip).exits(0);
        moveMain(tip);
        firm.team.designer("newcomer", "public").does("verify cart@v1", "fsck public");
    }

    @Test
    void aFirstContactAndFsckSeeAPolicyThatWasStripped() {
        moveMain(after(released)
                .remove("policy.yaml")
                .replace("tenon.yaml", "format: 2", "format: 1")
                .commit("eve", "")
                .commit("eve", "")
                .send());

        assertThat(Firm.code(new Desk(firm.team.root().resolve("late"), "late"), 3, "clone ../public.git"))
                .isEqualTo("untrusted");
        Run fsck = watcher.attempt("fsck public");
        assertThat(fsck.code()).isNotZero();
        assertThat(fsck.out()).contains("a change is not signed");
    }

    @Test
    void anAdministratorWhoWeakensAndRestoresIsStoppedByTheGuardAndNamedToEveryone() {
        moveMain(before);
        Desk other = firm.team.designer("other", "public");
        moveMain(released);
        String tip = weakened("alice").send();

        assertThat(judge(tip).exits(1).err()).contains("changed and restored within one push");
        moveMain(tip);
        assertThat(other.run("sync").err())
                .containsSubsequence(
                        "alice changed the policy of public from quality=2 to quality=1",
                        "from quality=1 to quality=2");
        assertThat(other.out("verify cart@v1")).contains("It needed quality=1");
    }

    @Test
    void aLongHistoryIsCheckedJustAsAShortOne() {
        Forgery forgery = after(released);
        Programs.run(
                        forgery.clone,
                        "sh",
                        "-ec",
                        "for i in $(seq 100); do git -c user.name=jon -c user.email=jon -c gpg.format=ssh commit -q --allow-empty -m $i -S"
                                + firm.keys.key("jon") + "; done")
                .exits(0);
        moveMain(forgery.send());
        firm.team.designer("patient", "public");

        forgery.write("altered", forgery.git("cat-file", "commit", "HEAD").replaceFirst("100$", "101") + "\n");
        forgery.git("reset", "-q", "--soft", forgery.git("hash-object", "-w", "-t", "commit", "altered"));
        moveMain(forgery.remove("altered").commit("alice").send());
        assertThat(watcher.attempt("sync").exits(3).err()).contains("a change is not signed");
    }

    @Test
    void theInstalledGuardRefusesPlainGitAndTakesTenon(@TempDir Path folder) {
        Firm guarded = new Firm(folder, "public", "any=1");
        guarded.alice.does("change open cart v1", "guard ../public.git");
        Forgery forgery = new Forgery(guarded, guarded.tip(), guarded.tip())
                .replace("members.yaml", "alice", "eve")
                .commit("alice", "");

        assertThat(Programs.run(forgery.clone, "git", "push", "origin", "main")
                        .exits(1)
                        .err())
                .contains("Tenon's guard refuses this push: a change is not signed");
        guarded.jon.does("change sign 1");
        guarded.alice.does("release cart v1", "verify cart@v1");
    }
}
