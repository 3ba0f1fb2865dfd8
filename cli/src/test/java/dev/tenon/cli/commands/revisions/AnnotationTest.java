package dev.tenon.cli.commands.revisions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.TeamTest;
import java.util.List;
import org.junit.jupiter.api.Test;

class AnnotationTest extends TeamTest {
    private static List<String> texts(Desk desk, String version) {
        return Desk.field(desk.json("show " + version).get("annotations"), "text");
    }

    @Test
    void theyTravelWithCheckinAndCheckoutAndMakeNoVersion() {
        alice.part("wing", "one")
                .does(
                        "annotate wing --section manufacture 'Mill from 7075'",
                        "annotate wing --section Design Longer tips");
        alice.does("checkin wing rover");
        assertThat(texts(bob.does("checkout wing"), "wing")).containsExactly("Longer tips", "Mill from 7075");

        bob.does(
                "annotate wing --section maintenance 'Inspect yearly'",
                "annotate wing --remove 'Longer tips'",
                "checkin wing rover");

        assertThat(texts(alice.does("checkin wing rover"), "wing@rover"))
                .containsExactly("Mill from 7075", "Inspect yearly");
        assertThat(alice.json("log wing@rover")).hasSize(1);
        assertThat(team.git("rover", "log", "-p", "main")).contains("Longer tips");
        assertThat(texts(alice.does("derive wing"), "wing")).isEmpty();
    }

    @Test
    void aReleasedVersionTakesThemAndTheyCanBeSearched() {
        alice.object("wing", "").object("aircraft", "components: {w: wing}").does("checkin aircraft public");
        alice.does(
                "annotate wing@public --section maintenance 'Grease the Flap tracks'",
                "annotate aircraft@public --section design 'Wider flap'");
        bob.does("sync");

        assertThat(bob.each("version", "annotations FLAP")).containsExactly("aircraft@public:1", "wing@public:1");
        assertThat(bob.each("version", "annotations flap --section maintenance"))
                .containsExactly("wing@public:1");
        assertThat(bob.each("text", "annotations --of aircraft")).containsExactly("Wider flap");
        assertThat(bob.attempt("annotate wing --section desing x").exits(2).err())
                .contains("Did you mean 'design'?");
        assertThat(bob.refused("annotate wing --remove other")).contains("no such annotation");
    }

    @Test
    void showPutsThemWithTheDerivationAndTheChangedDesignAttributes() {
        alice.object("wing", "attributes: {span: 28}")
                .does("derive wing")
                .write("objects/wing.yaml", "attributes: {span: 29}");

        alice.does("replace wing", "annotate wing --section design 'Wing tip extended'");

        assertThat(alice.out("show wing"))
                .contains(
                        "derived from  wing@private:1",
                        "new design    span changed",
                        "design        Wing tip extended");
    }
}
