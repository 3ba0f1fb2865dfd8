package dev.tenon.cli.commands.binding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.TeamTest;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Chou and Kim, section 4.2. */
class NameBindingTest extends TeamTest {
    @Test
    void theFourContextsOfADesignWithComponentsABAndC() {
        alice.object("A", "").object("B", "").object("C", "").does("derive A", "derive C");
        alice.object("design", "components: {a: A, b: B, c: C}");

        for (int a = 1; a <= 2; a++) {
            for (int c = 1; c <= 2; c++) {
                alice.does("DEFINE_CONTEXT a%dc%d where A is private %1$d B is private 1 C is private %2$d"
                        .formatted(a, c));
                List<String> expected = List.of("A@private:" + a, "B@private:1", "C@private:" + c);

                assertThat(components(alice, "design --context a" + a + "c" + c))
                        .isEqualTo(expected);
                assertThat(components(alice.does("USE_CONTEXT a" + a + "c" + c), "design"))
                        .isEqualTo(expected);
            }
        }
        assertThat(alice.does("use_context a1c1").each("active", "contexts"))
                .containsExactly("true", "false", "false", "false");
        assertThat(components(alice.does("use-context"), "design"))
                .containsExactly("A@private:2", "B@private:1", "C@private:2");
    }

    @Test
    void aPrivateVersionSearchesPrivateThenProjectThenPublic() {
        bob.object("B", "").does("checkin B public");
        alice.does("sync").object("A", "components: {b: B}");
        assertThat(components(alice, "A")).containsExactly("B@public:1");

        bob.does("checkin B rover");
        assertThat(components(alice.does("sync"), "A")).containsExactly("B@rover:1");

        assertThat(components(alice.does("checkout B"), "A")).containsExactly("B@private:1");
    }

    @Test
    void aProjectVersionSearchesProjectThenPublicAndNeverPrivate() {
        bob.object("B", "").does("checkin B public");
        alice.does("sync").object("A", "components: {b: B}").does("checkin A rover", "checkout B");
        assertThat(components(alice, "A@rover")).containsExactly("B@public:1");

        assertThat(components(alice.does("checkin B rover"), "A@rover")).containsExactly("B@rover:1");
    }

    @Test
    void aReleasedVersionSearchesPublicAlone() {
        alice.object("B", "").object("A", "components: {b: B}").does("checkin A public", "derive B", "checkin B rover");

        assertThat(components(alice, "A@public")).containsExactly("B@public:1");
    }

    @Test
    void projectsAreSearchedInTheOrderAdded() {
        Desk carol = team.withProject("lander").designer("carol", "public", "lander", "rover");
        alice.object("B", "").does("checkin B rover", "checkin B public", "remote add ../lander.git");
        assertThat(carol.does("sync").out("resolve B")).isEqualTo("B@rover:1");

        alice.does("checkin B lander");

        assertThat(carol.does("sync").out("resolve B")).isEqualTo("B@lander:1");
    }

    @Test
    void aStaticReferenceIsRewrittenToTheCopy() {
        alice.object("Vb", "");
        for (int release = 1; release <= 2; release++) {
            alice.write("objects/Vb.yaml", "role: r" + release).does("replace Vb", "checkin Vb public", "derive Vb");
        }
        alice.does("derive Vb", "derive Vb")
                .write("objects/Vb.yaml", "role: last")
                .does("replace Vb");
        alice.object("Va", "components: {b: Vb@private:5}");

        assertThat(alice.run("checkin Va public").lines()).containsExactly("Va@public:1", "Vb@public:3");

        assertThat(alice.json("show Va@public").get("text").asText()).isEqualTo("components: {b: Vb@public:3}");
        assertThat(alice.json("show Va@private").get("text").asText()).isEqualTo("components: {b: Vb@private:5}");
    }

    @Test
    void aDynamicReferenceThatNamesADatabaseFollowsItsObjectUpward() {
        alice.object("B", "")
                .object(
                        "A",
                        "components: {x: B@private, y: 'B@private:most_recent_transient_version', z: B@private:A.0}");

        alice.does("checkin A rover", "checkin A@rover public");

        assertThat(alice.json("show A@public").get("text").asText())
                .isEqualTo("components: {x: B@public, y: \"B@public:most_recent_version\", z: B@public:A.0}");
    }

    @Test
    void theDefaultIsTheMostRecentUnlessSetAndARuleStaysARule() {
        alice.object("B", "").does("derive B", "derive B@1");
        assertThat(alice.out("resolve B")).isEqualTo("B@private:3");

        assertThat(alice.does("set_default B to 2").out("resolve B")).isEqualTo("B@private:2");
        assertThat(alice.out("resolve B@private:latest")).isEqualTo("B@private:3");
        assertThat(alice.does("SET_DEFAULT B IN private TO MOST_RECENT_WORKING_VERSION")
                        .out("resolve B"))
                .isEqualTo("B@private:1");
        assertThat(alice.does("promote B@3").out("resolve B")).isEqualTo("B@private:3");
        assertThat(alice.does("set-default B to most_recent_transient_version").out("resolve B"))
                .isEqualTo("B@private:2");
        assertThat(alice.does("set_default B to most_recent_version", "derive B@1")
                        .out("resolve B"))
                .isEqualTo("B@private:4");
        assertThat(alice.refused("set_default B to 9")).contains("no version B@private:9");
    }

    @Test
    void aProjectsDefaultIsTheSameForEveryoneAndLapsesWithItsVersion() {
        alice.part("B", "1").does("checkin B rover");
        for (String content : List.of("2", "3")) {
            alice.does("derive B@1").edit("B", content).does("checkin B rover");
        }

        alice.does("set_default B in rover to 2");
        assertThat(bob.does("sync").out("resolve B")).isEqualTo("B@rover:2");

        assertThat(alice.does("delete B@rover:2").out("resolve B@rover")).isEqualTo("B@rover:3");
    }

    @Test
    void aPublishedContextNamesSharedCopiesOnly() {
        alice.part("B", "1").object("A", "components: {b: B}").does("define_context old B@1");
        assertThat(alice.refused("define_context old --in rover")).contains("others cannot see");

        alice.does("checkin A rover", "derive B")
                .edit("B", "2")
                .does("checkin B rover", "define_context old --in rover");

        assertThat(bob.does("sync", "use_context old", "checkout A").read("cad/B.txt"))
                .isEqualTo("1");
        assertThat(components(bob.does("use_context"), "A")).containsExactly("B@rover:2");
    }

    @Test
    void aContextLetsASharedVersionBeTriedWithAPrivateOneButNeverStoredSo() {
        alice.part("C", "1")
                .object("B", "components: {c: C}")
                .object("A", "components: {b: B}")
                .does("checkin A rover");
        bob.does("checkout A", "checkout C").edit("C", "2").does("define_context mine C@private:1", "use_context mine");
        assertThat(bob.each("version", "bom A")).containsExactly("C@private:1");

        assertThat(bob.does("approve B@rover").run("checkin A rover").lines())
                .containsExactly("A@rover:2", "C@rover:2");

        assertThat(alice.does("sync").each("version", "bom A@rover:2 --as-built"))
                .containsExactly("C@rover:2");
        assertThat(team.git("rover", "grep", "-h", "private", "main", "--", "objects")
                        .lines())
                .allMatch(line -> line.startsWith("origin: "));
    }
}
