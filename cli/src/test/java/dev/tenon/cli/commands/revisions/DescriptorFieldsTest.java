package dev.tenon.cli.commands.revisions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.TeamTest;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The fields by which a site extends the version descriptor (Biliris, section 3). */
class DescriptorFieldsTest extends TeamTest {
    private static String archived(Desk desk, String version) {
        return desk.out("get " + version + " 'field(\"archived\")'");
    }

    @Test
    void aSiteRecordsWhetherAndWhenAVersionWasArchived() {
        alice.part("wing", "1")
                .part("tail", "1")
                .does("commit", "release wing v1", "release tail v1")
                .shows("""
                $ tenon annotate wing@v1 --field archived=2026-03-01 --field 'shelf=B 12'
                Annotated wing@public:1.
                $ tenon get wing@v1 'field("Archived") + 30 d'
                2026-03-31
                $ tenon get wing@public:1 'field("shelf")'
                B 12
                $ tenon get tail@v1 'field("archived")'
                note: tail@public:1 has no field 'archived'
                unknown
                $ tenon find 'field("archived") < date("2026-04-01")' --in public
                VERSION        REVISION  STATE     CREATOR
                wing@public:1  A.0       released  alice
                $ tenon annotate wing --field checked=true
                note: this changes only your own copy; for colleagues to see it, annotate wing@rover:1
                Annotated wing@private:1.
                $ tenon annotate wing@v1 --field archived
                error: 'archived' is not a field with a value
                hint: Write --field archived=2026-03-01, or to take one away, --field archived --remove.
                [exit 2]
                $ tenon annotate wing@v1 --field shelf=B 12
                error: --field takes no remark and no section; put a value with spaces in quotes
                hint: See 'tenon help annotate'.
                [exit 2]
                $ tenon annotate wing@v1 --field shelf --remove
                Removed shelf from wing@public:1.
                $ tenon annotate wing@v1 --field shelf --remove
                error: wing@public:1 has no field 'shelf'
                hint: Give the name alone. 'tenon show wing@public:1' lists the fields.
                [exit 1]
                """);
        assertThat(alice.out("show wing@v1")).contains("field         archived = 2026-03-01 (alice)");
        assertThat(bob.does("sync", "fsck public")
                        .json("show wing@v1")
                        .get("fields")
                        .toString())
                .isEqualTo(
                        "[{\"name\":\"archived\",\"value\":\"2026-03-01\",\"by\":\"alice\",\"time\":\"2026-03-01T09:00:00Z\"}]");
    }

    @Test
    void aFieldGoesWithCopiesButNotWithEditsDerivationsOrMerges() {
        alice.write("cad/wing.txt", "1\n2\n3\n4\n5\n")
                .does("create wing cad/wing.txt", "annotate wing --field archived=A");
        alice.edit("wing", "1\n2\n3\n4\n5\n6\n")
                .does("checkin wing rover", "checkin wing@rover:1 public", "derive wing");
        assertThat(List.of(archived(alice, "wing@public:1"), archived(alice, "wing")))
                .containsExactly("A", "unknown");
        assertThat(archived(bob.does("sync", "checkout wing"), "wing")).isEqualTo("A");
        assertThat(archived(bob.edit("wing", "one\n2\n3\n4\n5\n6\n"), "wing")).isEqualTo("unknown");
        assertThat(archived(bob.does("undo"), "wing")).isEqualTo("A");
        alice.edit("wing", "1\n2\n3\n4\n5\nsix\n").does("annotate wing --field archived=B", "push");
        bob.does("revert wing", "set wing span=3", "commit", "push");
        assertThat(alice.does("sync").out("get wing@rover '[v.field(\"archived\") for v in version_set]'"))
                .isEqualTo("[\"A\", \"B\", unknown, unknown]");
    }

    @Test
    void aSettingIsUndoneAndFollowsARenaming() {
        alice.part("wing", "1")
                .does("annotate wing --field archived=A", "annotate wing --field ARCHIVED=B", "undo", "mv wing plane");
        assertThat(archived(alice, "plane")).isEqualTo("A");
    }

    @Test
    void anOlderSettingNeverComesBackAndARivalOneIsNamed() {
        alice.part("wing", "1").does("annotate wing --field archived=A", "checkin wing rover");
        bob.does("sync", "annotate wing@rover:1 --field archived=B");
        assertThat(alice.run("checkin wing rover").err()).doesNotContain("keeps");
        assertThat(alice.does("annotate wing --field archived=C")
                        .run("checkin wing rover")
                        .err())
                .contains("wing@rover:1 keeps archived=B, which bob set");
        assertThat(archived(alice, "wing@rover:1")).isEqualTo("B");
        bob.does("annotate wing@rover:1 --field archived --remove");
        assertThat(archived(alice.does("checkin wing rover"), "wing@rover:1")).isEqualTo("unknown");
    }

    @Test
    void itNeverChangesTheValidityOfAReleaseAsBuilt() {
        alice.object("wing", "constraints: {live: not known(field(\"archived\"))}\n")
                .object("plane", "components: {wing: wing}\n")
                .does("commit", "release plane v1", "annotate wing@public:1 --field archived=2026-03-01");
        bob.does("sync", "check plane@v1 --strict", "check plane@public:1 --as-built --strict")
                .refused("check plane@public:1");
        assertThat(archived(bob, "--as-built wing@public:1")).isEqualTo("unknown");
    }

    @Test
    void aReleaseInAProjectMustBeValidWithTheFieldsThatItWasBuiltWith() {
        Desk carol = team.designer("carol", "rover")
                .object("wing", "constraints: {signed: known(field(\"checked\"))}\n")
                .does("commit", "push", "annotate wing@rover:1 --field checked=yes");
        assertThat(carol.refused("release wing v1")).contains("signed is false");
        carol.does(
                "derive wing",
                "set wing span=2",
                "annotate wing --field checked=yes",
                "release wing v1",
                "check wing@v1");
    }
}
