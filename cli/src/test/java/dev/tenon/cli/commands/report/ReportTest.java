package dev.tenon.cli.commands.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @TempDir
    Path folder;

    private Team team;
    private Desk alice;

    @BeforeEach
    void setUp() {
        team = new Team(folder);
        alice = Carts.draw(team.designer("alice"));
    }

    @Test
    void itReplacesOnlyAnUntrackedReport() throws IOException {
        alice.does(
                        "report cart -o page.html",
                        "report axle -o page.html",
                        "report cart -o sent.html",
                        "create sent sent.html")
                .write("notes.html", "<p>mine");
        assertThat(alice.read("page.html"))
                .isEqualTo(alice.run("report axle -o -").out());
        Needs.unix();
        Files.createSymbolicLink(alice.root().resolve("link.html"), Path.of("sent.html"));
        Desk bob = Carts.draw(team.designer("bob"));
        alice.remove("cad/deck.dxf");
        Map<String, String> before = alice.files();

        for (String tracked :
                List.of("sent.html", "link.html", "cad/../SENT.html", "cad/deck.dxf", "objects/cart.yaml")) {
            assertThat(alice.refused("report axle -o " + tracked)).contains("belongs to");
        }
        assertThat(bob.refused("report axle -o ../alice/sent.html")).contains("belongs to sent@private:1");
        assertThat(alice.refused("report axle -o notes.html")).contains("is not a report");
        for (String unwritable : List.of("cad", "nowhere/page.html", ".tenon/page.html")) {
            assertThat(alice.attempt("report axle -o " + unwritable).exits(2).err())
                    .contains("cannot write");
        }
        assertThat(alice.files()).isEqualTo(before);
    }

    @Test
    void anUnreadableDrawingIsSaidSoAndTheOthersAreShown() {
        alice.write("cad/torn.DXF", "not a drawing").does("create torn cad/torn.DXF cad/deck.dxf");

        JsonNode result = alice.json("report torn -o page.html");

        assertThat(Desk.field(result.get("warnings"), ""))
                .singleElement()
                .asString()
                .startsWith("cad/torn.DXF cannot be shown: ");
        assertThat(alice.read("page.html")).contains("cad/torn.DXF cannot be shown", "100 × 25 mm");
    }

    @Test
    void aDrawingThatCannotBeFetchedDoesNotStopTheReport() throws IOException {
        alice.does("checkin cart rover");
        Desk bob = team.designer("bob");
        Files.move(team.repository("rover"), folder.resolve("away.git"));

        assertThat(bob.out("report cart -o -"))
                .contains("could not be fetched from rover", "7.53 kg")
                .doesNotContain("rover.git");
    }

    @Test
    void anUnresolvedComponentCostsOnlyTheBom() {
        alice.does("delete bell");

        Run run = alice.run("report cart --against axle -o -");

        assertThat(run.err()).contains("The bill of materials cannot be shown");
        assertThat(run.out()).contains(">unresolved<", ">invalid<", "100 × 25 mm");
    }

    @Test
    void aRenamedDrawingIsLaidOverItsPredecessor() {
        alice.does("derive deck")
                .write("cad/deck-b.dxf", Carts.deck(70))
                .write("objects/deck.yaml", "files: [cad/deck-b.dxf]\n")
                .does("replace deck");

        assertThat(alice.out("report deck --against deck@1 -o -"))
                .contains("Compared with cad/deck.dxf", ">1 unchanged<");
    }

    @Test
    void columnsAndSumsCanBeChosen() {
        alice.object("pipe", "attributes: {length: 2 m, supplier: Acme}\n")
                .object("run", "components: {p: {of: pipe, quantity: 3}}\n");

        assertThat(alice.out("report run -o -")).contains("Acme").doesNotContain("Total length");
        assertThat(alice.out("report run --columns length --sum length -o -"))
                .contains("Total length", ">6 m<")
                .doesNotContain("Acme");
        assertThat(alice.run("report run --sum supplier -o -").err()).contains("supplier cannot be added up");
        assertThat(alice.attempt("report run --sum lenght -o page.html")
                        .exits(2)
                        .err())
                .contains("length");
        assertThat(alice.has("page.html")).isFalse();
    }

    @Test
    void aContextDecidesWhatIsReported() {
        alice.does("derive bolt")
                .write("objects/bolt.yaml", "attributes: {mass: 20 g}\n")
                .does("replace bolt", "define_context old bolt@1");

        assertThat(alice.out("report cart -o -")).contains("7.66 kg");
        assertThat(alice.out("report cart --context old -o -")).contains("7.53 kg", "in the context old");
    }
}
