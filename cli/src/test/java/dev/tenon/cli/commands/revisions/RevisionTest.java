package dev.tenon.cli.commands.revisions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.TeamTest;
import dev.tenon.core.model.revisions.Revisions;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Ramakrishnan and Janaki Ram, sections 4, 5 and 6.1. */
class RevisionTest extends TeamTest {
    private static String a(int x, int y) {
        return "attributes: {x: " + x + ", y: " + y + "}\ndesign_attributes: [x]\n";
    }

    private static String next(Desk desk, String from, String name, String document) {
        desk.does("derive " + from).write("objects/" + name + ".yaml", document).does("replace " + name);
        return revision(desk, name);
    }

    private static String revision(Desk desk, String version) {
        return desk.json("resolve " + version).get("revision").asText();
    }

    @Test
    void figure7TheDefaultRetrievalIsEquivalent0UntilTheDesignerChangesIt() {
        assertThat(revision(alice.object("A", a(1, 1)), "A")).isEqualTo("A.0");
        assertThat(next(alice, "A", "A", a(2, 1))).isEqualTo("B.0");
        assertThat(next(alice, "A", "A", a(2, 2))).isEqualTo("B.1");

        assertThat(alice.out("resolve A@B")).isEqualTo("A@private:2");
        assertThat(alice.out("resolve A@private:B.1")).isEqualTo("A@private:3");
        assertThat(alice.does("set_default A@B to B.1").out("resolve A@B")).isEqualTo("A@private:3");
        assertThat(alice.refused("set_default A@B to A.0")).contains("must be one of its equivalents");

        assertThat(alice.each("revision", "log A@B")).containsExactly("B.0", "B.1");
        assertThat(alice.run("log A --designs").out()).isEqualTo("""
                design A in private
                  A.0  A@private:1  working  default
                design B in private: from A.0, by x
                  B.0  A@private:2  working
                  B.1  A@private:3  transient  default
                """);
    }

    @Test
    void aTransientsRevisionIsProvisional() {
        assertThat(next(alice.object("A", a(1, 1)), "A", "A", a(2, 1))).isEqualTo("B.0");

        assertThat(revision(alice.write("objects/A.yaml", a(1, 2)).does("replace A"), "A"))
                .isEqualTo("A.1");
        assertThat(next(alice, "A", "A", a(3, 2))).isEqualTo("B.0");
    }

    @Test
    void lettersFollowAsmeY1435() {
        assertThat(IntStream.rangeClosed(1, 22).mapToObj(Revisions::letter).collect(Collectors.joining(" ")))
                .isEqualTo("A B C D E F G H J K L M N P R T U V W Y AA AB");
        assertThat(Revisions.letter(420) + " " + Revisions.letter(421)).isEqualTo("YY AAA");
    }

    @Test
    void withNoDesignAttributesEverythingCountsButComments() {
        alice.part("p", "one");

        assertThat(next(alice, "p", "p", "# why\nfiles: [cad/p.txt]")).isEqualTo("A.1");
        assertThat(next(alice, "p", "p", "files: [cad/p.txt]\nconstraints: {always: 1 < 2}"))
                .isEqualTo("B.0");
        assertThat(revision(alice.does("derive p").edit("p", "two"), "p")).isEqualTo("C.0");
    }

    @Test
    void heirsInheritDesignAttributesAndMayAddToThem() {
        alice.object("wing", "declare: {span: {type: float, unit: m}}\ndesign_attributes: [span]");
        String heir =
                "refines: [wing]\ndesign_attributes: [area]\nderived: {area: chord * 2}\nattributes: {span: %s, chord: %d, paint: %s}";
        alice.object("left", heir.formatted("30 m", 4, "red"));

        assertThat(next(alice, "left", "left", heir.formatted("30000 mm", 4, "blue")))
                .isEqualTo("A.1");
        assertThat(next(alice, "left", "left", heir.formatted("31 m", 4, "blue")))
                .isEqualTo("B.0");
        assertThat(next(alice, "left", "left", heir.formatted("31 m", 5, "blue")))
                .isEqualTo("C.0");
        assertThat(alice.json("show left").get("design_changes").toString()).isEqualTo("[\"area\"]");
    }

    @Test
    void aMisspeltDesignAttributeIsPointedOut() {
        assertThat(alice.write("objects/w.yaml", "attributes: {span: 1}\ndesign_attributes: [spam]")
                        .run("create w")
                        .err())
                .contains("objects/w.yaml:2", "Did you mean 'span'?");
    }

    @Test
    void eachDatabaseAssignsItsOwnAndRivalsNeverShareOne() {
        alice.object("A", a(1, 1)).does("checkin A rover");
        next(alice, "A", "A", a(2, 1));
        next(alice, "A", "A", a(3, 1));
        bob.does("checkout A").write("objects/A.yaml", a(4, 1)).does("replace A", "checkin A rover");

        assertThat(alice.does("checkin A rover").each("revision", "log A"))
                .containsExactly("A.0", "B.0", "C.0", "A.0", "B.0", "C.0");
        assertThat(revision(alice.does("checkin A public"), "A@public")).isEqualTo("A.0");
    }

    @Test
    void aReferenceToADesignFollowsItsLetterUpward() {
        next(alice.object("A", a(1, 1)), "A", "A", a(2, 1));

        alice.object("top", "components: {a: A@B}").does("checkin top rover");

        assertThat(bob.does("checkout top").read("objects/top.yaml")).isEqualTo("components: {a: A@rover:A}");
        assertThat(bob.read("objects/A.yaml")).isEqualTo(a(2, 1));
    }

    @Test
    void statusAndDiffSayWhatThePendingEditIsAndWhy() {
        alice.object("A", a(1, 1)).does("derive A").write("objects/A.yaml", a(1, 2));
        assertThat(alice.out("status")).contains("an equivalent of A@private:1");
        assertThat(alice.out("diff A")).contains("an equivalent of A@private:1");

        alice.write("objects/A.yaml", a(2, 2));

        assertThat(alice.out("status")).contains("a new design: x changed");
        assertThat(alice.json("status").at("/pending/0/design_changes/0").asText())
                .isEqualTo("x");
        assertThat(alice.out("diff A")).contains("a new design: x changed");
        assertThat(alice.each("decides", "diff A")).containsExactly("true", "false");
        assertThat(modified(alice.write("objects/A.yaml", "[not a document"))).containsExactly("A");
    }

    @Test
    void figure12TheFourKindsOfBinding() {
        for (String name : List.of("B", "C")) {
            next(alice.object(name, a(1, 1)), name, name, a(1, 2));
            next(alice, name, name, a(2, 2));
        }
        alice.object(
                "A",
                "design_attributes: [equivalent, design]\ncomponents: {equivalent: B@A.0, design: B@A, version: C@2, open: C}");
        assertThat(components(alice, "A")).containsExactly("B@private:1", "B@private:1", "C@private:2", "C@private:3");

        alice.does("set_default B@A to A.1", "set_default C to 1");

        assertThat(components(alice, "A")).containsExactly("B@private:1", "B@private:2", "C@private:2", "C@private:1");
        assertThat(alice.run("resolve B --in A").lines()).containsExactly("B@private:1", "B@private:2");
        assertThat(revision(alice.does("derive A", "promote A"), "A")).isEqualTo("A.1");
    }
}
