package dev.tenon.cli.commands.design;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.TeamTest;
import org.junit.jupiter.api.Test;

/** Biliris's {@code own ref} for attributes, and the sets of his Figure 2. */
class OwnedRefTest extends TeamTest {
    private static final String OWNER = "declare:\n  plate: {type: ref, owned: true}\n";

    private static String owning(String name) {
        return OWNER + "attributes:\n  plate: " + name + "\n";
    }

    @Test
    void figure2Depts1HoldsLargeDepartmentsOnly() {
        alice.write("objects/Employee.yaml", "declare: {worksIn: {type: ref, to: Department, inverse: emps}}\n")
                .write("objects/Department.yaml", "constraints: {c1: emps.count >= 1}\n")
                .write("objects/sales.yaml", "refines: Department\n")
                .write("objects/legal.yaml", "refines: Department\n");
        for (int i = 0; i <= 101; i++) {
            alice.write(
                    "objects/e" + i + ".yaml",
                    "refines: Employee\nattributes: {worksIn: " + (i == 0 ? "legal" : "sales") + "}\n");
        }
        String set = "declare:\n  members: {type: set, of: ref, to: Department, owned: true}\n";
        alice.write(
                        "objects/Depts1.yaml",
                        set
                                + "attributes: {members: [sales]}\nconstraints:\n  c1: all(d.emps.count > 100 for d in members)\n")
                .write("objects/Depts2.yaml", set + "attributes: {members: [legal]}\n")
                .does("create --all", "check Depts1", "check Depts2");
        assertThat(alice.refused("set Depts1 'members=[sales, legal]'"))
                .contains("'legal' is owned by Depts2@private:1");
        assertThat(alice.refused("set Depts1 'members=[e1]'")).contains("does not inherit from Department");
        alice.does("set Depts2 'members=[]'", "set Depts1 'members=[sales, legal]'");
        assertThat(alice.attempt("check Depts1").exits(1).out())
                .contains("c1 is false", "d = legal@private:1", "d.emps.count = 1");
        assertThat(alice.run("delete Depts1").lines())
                .containsExactly("Depts1@private:1", "sales@private:1", "legal@private:1");
    }

    @Test
    void itHasOneOwnerAndGoesWithItsLastVersionUntilUndone() {
        alice.part("tag", "serial")
                .object("pump", owning("tag"))
                .write("objects/fan.yaml", "components: {t: {of: tag, owned: true}}\n");
        assertThat(alice.refused("create fan")).contains("owned by pump@private:1");
        alice.write("objects/fan.yaml", owning("tag"))
                .does("derive pump")
                .write("cad/tag.txt", "unsaved")
                .shows("""
                $ tenon create fan
                error: objects/fan.yaml:4: 'tag' is owned by pump@private:2, and can have one owner only
                hint: Give fan an object of its own that extends it, or first take it out of pump.
                [exit 1]
                $ tenon delete pump@private:2
                note: pump@private:1 is open now
                Deleted pump@private:2. 'tenon undo' takes this back.
                $ tenon delete pump
                note: the files of pump stay in the workspace, untracked
                note: the files of tag stay in the workspace, untracked
                note: what pump owned is deleted with it: tag@private:1
                Deleted pump@private:1, tag@private:1. 'tenon undo' takes this back.
                """);
        assertThat(alice.read("cad/tag.txt")).isEqualTo("unsaved");
        assertThat(alice.does("undo").out("get pump plate")).isEqualTo("tag@private:1");
        alice.does("promote tag", "freeze tag");
        assertThat(alice.refused("delete pump")).contains("tag@private:1 cannot be deleted");
    }

    @Test
    void aDeclarationCannotDropOwnershipOrGiveTwoOwnersOrACircle() {
        alice.object("tag", "")
                .object("kind", "declare: {plate: ref}\n")
                .object("pump", OWNER)
                .object("a", "refines: kind\nattributes: {plate: tag}\n")
                .object("b", "refines: kind\nattributes: {plate: tag}\n");
        assertThat(alice.write("objects/kind.yaml", OWNER).refused("replace kind"))
                .contains("can have one owner only");
        assertThat(alice.write("objects/bad.yaml", "refines: pump\ndeclare: {plate: ref}\n")
                        .refused("create bad"))
                .contains("declares it owned ref");
        assertThat(alice.write("objects/bad.yaml", "declare: {n: {type: int, owned: true}}\n")
                        .attempt("create bad")
                        .exits(2)
                        .err())
                .contains("'owned' does not go with int");
        alice.object("valve", owning("pump"));
        assertThat(alice.refused("set pump plate=valve")).contains("would own itself");
        assertThat(alice.refused("set pump plate=pump")).contains("would own itself");
    }

    @Test
    void ofTwoDesignersWhoClaimItTheFirstToShareOwnsIt() {
        alice.object("tag", "")
                .object("pump", OWNER)
                .object("fan", OWNER)
                .does("push", "derive pump", "set pump plate=tag", "commit");
        bob.does("pull", "checkout fan", "set fan plate=tag", "commit");
        alice.does("derive fan")
                .write("objects/fan.yaml", OWNER + "role: blower\n")
                .does("commit", "push");
        assertThat(bob.refused("push")).contains("'tag' is owned by pump@rover:2");
        assertThat(bob.refused("checkin fan rover")).contains("'tag' is owned by pump@rover:2");
        assertThat(bob.run("pull").err()).contains("fan and pump@rover:2 both own tag");
        bob.does(
                "derive fan",
                "set fan --unset plate",
                "commit",
                "push",
                "checkout pump",
                "set pump size=2",
                "commit",
                "push");
        assertThat(alice.does("pull", "fsck rover").run("find 'plate == tag'").lines())
                .singleElement()
                .asString()
                .startsWith("pump@");
    }

    @Test
    void itChangesHandsAndFollowsRenamings() {
        alice.object("tag", "")
                .object("pump", owning("tag"))
                .object("fan", OWNER)
                .does("commit", "release pump v1");
        alice.does("mv pump blower", "mv tag badge", "commit", "push", "release blower v2");
        assertThat(bob.does("pull", "checkout fan").refused("set fan plate=badge"))
                .contains("owned by blower@rover:1");
        assertThat(bob.refused("rm badge")).contains("blower needs badge for 'plate'");
        bob.does("checkout blower", "set blower --unset plate", "set fan plate=badge", "commit", "push");
        assertThat(bob.refused("release fan v1")).contains("owned by blower@public:1");
        bob.does("release blower v3", "release fan v1");
        assertThat(alice.does("sync").run("delete blower@rover:1").lines())
                .containsExactly("blower@rover:1", "blower@rover:2");
        assertThat(alice.out("get pump@v1 plate")).isEqualTo("tag@public:1");
    }

    @Test
    void aMergeCannotBringInAClaimToWhatAnotherOwns() {
        alice.object("tag", "")
                .object("pump", OWNER)
                .object("fan", OWNER)
                .does(
                        "derive pump",
                        "set pump plate=tag",
                        "promote pump",
                        "derive pump@1",
                        "set pump size=2",
                        "merge pump pump@2");
        assertThat(alice.refused("set fan plate=tag")).contains("owned by pump@private:3");
        alice.does("undo", "set fan plate=tag");
        assertThat(alice.refused("merge pump pump@2")).contains("owned by fan@private:1");
    }

    @Test
    void anHeirSharesItUntilItIsInstantiated() {
        alice.part("chip", "id")
                .object("tag", owning("chip"))
                .object("pump", owning("tag"))
                .object("order", "extends: pump\n");
        assertThat(alice.out("get order plate")).isEqualTo("tag@private:1");
        assertThat(alice.does("instantiate order").out("get order '[plate, plate.plate]'"))
                .isEqualTo("[order-plate@private:1, order-plate-plate@private:1]");
        assertThat(alice.run("delete order").lines())
                .containsExactly("order@private:1", "order-plate@private:1", "order-plate-plate@private:1");
    }

    @Test
    void removingItsOwnerTakesItOutOfTheFolderUnlessItHasEdits() {
        alice.part("tag", "1").object("pump", owning("tag")).does("commit", "push", "rm pump");
        assertThat(alice.has("cad/tag.txt")).isFalse();
        assertThat(alice.does("undo").write("cad/tag.txt", "2").run("rm pump").err())
                .contains("stays here because it holds your work");
        assertThat(alice.read("cad/tag.txt")).isEqualTo("2");
    }

    @Test
    void anImportCannotGiveItASecondOwner() {
        alice.object("tag", "")
                .object("pump", owning("tag"))
                .object("fan", OWNER)
                .write("bom.csv", "Part Number,Quantity,plate\nfan,1,tag\n");
        assertThat(alice.refused("import bom.csv --name rig")).contains("'tag' is owned by pump@private:1");
    }

    @Test
    void aLinesAttributeIsOwnedByTheAssembly() {
        alice.object("tag", "")
                .object("pump", OWNER)
                .object("rig", "components: {p: {of: pump, attributes: {plate: tag}}}\n");
        assertThat(alice.refused("set pump plate=tag")).contains("owned by rig@private:1");
        alice.object("order", "extends: rig\n").does("instantiate order");
        assertThat(alice.out("get order p.plate")).isEqualTo("order-p-plate@private:1");
    }

    @Test
    void deletingAnOwnerSparesAReleaseAndWorkThatAnotherCopyOfItStillOwns() {
        Desk carol = team.designer("carol", "rover")
                .part("tag", "1")
                .object("pump", owning("tag"))
                .object("rig", "components: {tag: tag}\n")
                .does("commit", "push", "release rig v1");
        bob.does("sync", "checkout pump", "checkout tag").edit("tag", "2");
        assertThat(bob.run("delete pump@private:1").lines()).containsExactly("pump@private:1");
        assertThat(bob.read("cad/tag.txt")).isEqualTo("2");
        Run deletion = alice.does("sync").run("delete pump@rover:1");
        assertThat(deletion.lines()).containsExactly("pump@rover:1");
        assertThat(deletion.err()).contains("tag@rover:1 stays, since the release rig@v1 was built with it");
        carol.does("sync", "check rig@rover:1");
    }
}
