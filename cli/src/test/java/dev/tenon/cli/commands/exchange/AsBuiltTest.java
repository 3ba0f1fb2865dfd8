package dev.tenon.cli.commands.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.TeamTest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One answer to "what is in this release", whatever happens later. */
class AsBuiltTest extends TeamTest {
    private void releaseTwiceWithADeepChange() {
        alice.object("nut", "attributes: {v: 1}")
                .object("sub", "components: {n: nut}")
                .object("top", "components: {s: sub}")
                .does("checkin top public", "derive nut", "set nut v=2", "checkin top public --approve");
    }

    @Test
    void aRecallNamesExactlyTheReleasesThatWereBuiltWithThePart() {
        releaseTwiceWithADeepChange();

        assertThat(alice.run("where-used nut@public:1 --as-built --all").lines())
                .containsExactly("sub@public:1", "top@public:1");
        assertThat(alice.run("where-used nut@public:2 --as-built --all").lines())
                .containsExactly("top@public:2");
        assertThat(alice.run("where-used nut@private:2 --as-built --all").lines())
                .containsExactly("top@public:2");
        assertThat(alice.run("where-used nut@public:2 --as-built").err()).contains("top@public:2 had it deeper inside");
        assertThat(alice.run("where-used nut@public:1 --all").err())
                .contains("as released it differs in sub@public:1, top@public:1");
    }

    @Test
    void aComponentThatAnHeirReplacesIsNotInTheHeir() {
        alice.object("steel", "")
                .object("oak", "")
                .object("chair", "components: {leg: steel}")
                .object("deluxe", "extends: chair\ncomponents: {leg: oak}")
                .does("checkin deluxe public");

        assertThat(alice.run("where-used steel --as-built --all").lines()).containsExactly("chair@public:1");
        assertThat(alice.run("where-used chair --as-built --all").lines()).containsExactly("deluxe@public:1");
    }

    @Test
    void readingAReleaseWithTodaysPartsWarns() {
        releaseTwiceWithADeepChange();

        bob.does("sync").shows("""
                $ tenon bom top@public:1
                warning: this is not top@public:1 as it was released: it has nut@public:2 in place of nut@public:1; --as-built reads it as released
                QUANTITY  VERSION       REVISION
                       1  nut@public:2  B.0
                $ tenon tree top@public:2
                top@public:2 B.0
                └─ s: sub@public:1 A.0
                   └─ n: nut@public:2 B.0
                $ tenon diff top@public:1 top@public:2 --as-built
                top@public:1 -> top@public:2
                changed reference sub > nut: nut@public:1 -> nut@public:2
                This is a new design: s changed since top@public:1.
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"public", "rover"})
    void namedObjectsInversesAndMarksAreThoseOfTheCheckin(String database) {
        alice.object("limit", "attributes: {max: 10}")
                .does("checkin limit public")
                .object("shaft", "attributes: {v: 5}\nconstraints: {k: v <= `limit@`.max and not retired}")
                .object("tag", "declare: {on: {type: ref, to: shaft, inverse: tags}}\nattributes: {on: shaft}")
                .does("checkin tag " + database)
                .object("label", "extends: tag")
                .does(
                        "checkin label " + database,
                        "derive limit",
                        "set limit max=1",
                        "checkin limit public",
                        "retire shaft@" + database + ":1");
        String shaft = "shaft@" + database + ":1";

        for (Desk desk : List.of(alice, bob.does("sync"))) {
            assertThat(desk.out("check " + shaft + " --as-built")).isEqualTo(shaft + ": valid");
            assertThat(desk.out("get " + shaft + " '`limit@`.max' --as-built")).isEqualTo("10");
            assertThat(desk.out("get " + shaft + " tags.count --as-built")).isEqualTo("1");
            assertThat(desk.out("get " + shaft + " tags.count")).isEqualTo("2");
            assertThat(desk.attempt("check " + shaft).exits(1).err().contains("was released, this was valid"))
                    .isEqualTo(database.equals("public"));
        }
    }

    @Test
    void aDeepChangeMakesANewDesignAndTellsThoseWhoDependOnIt() {
        alice.object("jig", "")
                .object("spar", "attributes: {t: 1}")
                .object("wing", "components: {s: spar}\ndesign_attributes: [s]")
                .object("air", "components: {w: wing}\ndesign_attributes: [w]\nnotify_to: [jig]")
                .does(
                        "checkin --all public",
                        "derive spar",
                        "set spar t=2",
                        "checkin air public --approve",
                        "derive air",
                        "promote air");

        assertThat(alice.out("get air@public:2 revision")).isEqualTo("B.0");
        assertThat(alice.out("get air@private:2 revision")).isEqualTo("B.0");
        assertThat(bob.does("sync").out("show jig@public:1")).contains("air@public:2 is a new design");
    }

    @Test
    void aDeepChangeOutsideTheDesignAttributesLeavesAnEquivalent() {
        alice.object("spar", "attributes: {t: 1, note: a}\ndesign_attributes: [t]")
                .object("wing", "components: {s: spar}")
                .object("air", "components: {w: wing}")
                .does("checkin air public", "derive spar", "set spar note=b", "checkin air public --approve");

        assertThat(alice.out("get air@public:2 revision")).isEqualTo("A.1");
    }

    @Test
    void aChangeInAPrototypesPrototypeShowsInTreeAndDiff() {
        alice.object("paint", "attributes: {c: red}")
                .object("body", "extends: paint")
                .object("door", "extends: body")
                .object("car", "components: {door: door}")
                .does("checkin car rover", "derive paint", "set paint c=blue", "checkin paint rover");

        assertThat(alice.out("tree car@rover"))
                .contains("door@rover:1 A.0  ! inconsistent: body@rover:1: paint is now paint@rover:2");
        alice.does("checkin door rover --approve");
        assertThat(alice.out("diff door@rover:1 door@rover:2 --as-built"))
                .contains("changed inherited c: red -> blue", "body > paint: paint@rover:1 -> paint@rover:2");
        assertThat(alice.out("tree car@rover")).doesNotContain("body@rover:1");
    }

    @Test
    void aRetirementTravelsAndShowsInEveryList() {
        alice.object("ring", "")
                .object("hub", "components: {ring: ring}")
                .object("top", "components: {hub: hub}")
                .does("checkin top rover", "retire hub@rover:1 -m cracks", "checkin top@rover public");
        Desk buyer = team.designer("buyer", "public");

        assertThat(buyer.out("show hub")).contains("retired", "cracks");
        assertThat(buyer.out("tree top")).contains("hub@public:1 A.0  ! retired: cracks");
        assertThat(buyer.out("bom top")).contains("in the retired hub@public:1: cracks");
        assertThat(buyer.out("bom top --indented --format csv")).contains("fitted,retired", ",retired: cracks");
        assertThat(buyer.each("retired", "bom top")).containsExactly("in the retired hub@public:1: cracks");
        assertThat(buyer.run("export top out").err()).contains("hub@public:1 was retired");
        assertThat(alice.run("retire ring@rover:1").err()).contains("run 'tenon retire ring@public:1' too");
        assertThat(alice.out("show ring@public:1")).contains("retired");
    }

    @Test
    void aRetirementInAnExportedListBecomesNoAttribute() {
        alice.object("ring", "")
                .object("top", "components: {ring: ring}")
                .does("checkin top rover", "retire ring@rover:1 -m cracks");
        Desk other = team.designer("other", "public");
        other.write("top.csv", alice.out("bom top@rover:1 --indented --format csv"))
                .does("import top.csv");
        assertThat(other.read("top.csv")).contains("retired: cracks");
        assertThat(other.out("show ring")).doesNotContain("cracks");

        other.write("own.csv", "version,name,quantity,retired\npin@rover:1,pin,1,last May\n")
                .does("import own.csv");

        assertThat(other.out("show pin")).contains("last May");
    }
}
