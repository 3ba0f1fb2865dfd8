package dev.tenon.cli.output.graph;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import dev.tenon.testing.Needs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GraphFormatTest {
    private static final String HOSTILE = "a\"]; x -> y \\N &lt; <b>`$$ direction LR\\";

    @TempDir
    Path folder;

    private Team team;
    private Desk alice;

    @BeforeEach
    void setUp() {
        team = new Team(folder);
        alice = team.designer("alice");
    }

    /** The arrows as Graphviz draws them: "text of the tail > text of the arrow > text of the head". */
    private static List<String> arrows(Desk desk, String command) {
        desk.write("graph.dot", desk.out(command + " --format dot"));
        Run dot = Programs.run(desk.root(), Needs.program("dot").toString(), "-Tjson", "graph.dot")
                .exits(0);
        JsonNode objects = dot.json().get("objects");
        List<String> arrows = new ArrayList<>();
        dot.json()
                .path("edges")
                .forEach(edge -> arrows.add(text(objects.get(edge.get("tail").asInt())) + " >" + text(edge) + "> "
                        + text(objects.get(edge.get("head").asInt()))));
        return arrows;
    }

    private static String text(JsonNode drawn) {
        return String.join(" ", drawn.path("_ldraw_").findValuesAsText("text"));
    }

    @Test
    void theLogFollowsCopiesAcrossDatabases() {
        alice.part("wheel", "1").does("checkin wheel rover", "checkin wheel@rover:1 public");
        Desk bob = team.designer("bob").does("checkout wheel@rover:1");
        assertThat(arrows(bob, "log wheel"))
                .as("alice's private:1 is not bob's")
                .containsExactlyInAnyOrder(
                        "wheel@rover:1 A.0, working >checkout> wheel@private:1 A.0, transient",
                        "wheel@rover:1 A.0, working >checkin> wheel@public:1 A.0, released");

        bob.edit("wheel", "2").does("checkin wheel rover");
        assertThat(arrows(bob, "log wheel"))
                .hasSize(4)
                .contains("wheel@rover:1 A.0, working >> wheel@rover:2 B.0, working")
                .anyMatch(arrow -> arrow.matches("wheel@private:1 .*>checkin> wheel@rover:2.*"));
        assertThat(bob.out("log wheel@rover:B --designs --format dot"))
                .contains("design B in rover")
                .doesNotContain("rover:1");
    }

    @Test
    void theTreeHasEachSubassemblyOnceAtItsHighestLevel() {
        alice.object("bolt", "")
                .object("axle", "components: {bolt: {of: bolt, quantity: 4}}")
                .object("bogie", "components: {axle: axle}")
                .object("cart", "components: {bogie: bogie, spare: {of: axle, fitted: false}}");

        assertThat(arrows(alice, "tree cart --depth 2").stream()
                        .map(arrow -> arrow.replace("@private:1 A.0, transient", "")))
                .containsExactlyInAnyOrder(
                        "cart >> bogie", "cart >spare (not fitted)> axle", "bogie >> axle", "axle >× 4> bolt");
        assertThat(alice.out("tree cart --depth 1 --format dot"))
                .contains("axle@private:1 …")
                .doesNotContain("bolt");
        assertThat(alice.out("tree axle --format mermaid")).isEqualTo("""
                flowchart LR
                  n0("axle#64;private#58;1<br>A.0, transient"):::transient
                  n1("bolt#64;private#58;1<br>A.0, transient"):::transient
                  n0 -->|"× 4"| n1
                  classDef transient fill:#ffffff,stroke:#6b7280,color:#000000""");
    }

    @Test
    void namesStayText() {
        alice.write("objects/part.yaml", "name: '" + HOSTILE + "'\n")
                .write("objects/top.yaml", "components: {p: '" + HOSTILE + "'}\n")
                .does("create --all");

        assertThat(arrows(alice, "tree top"))
                .containsExactly("top@private:1 A.0, transient >p> " + HOSTILE + "@private:1 A.0, transient");
        String label = alice.run("tree top --format mermaid").lines().get(2).replaceAll("^  n1\\(\"|<br>.*", "");
        assertThat(label).matches("([a-zA-Z0-9 ]|#\\d+;)+").doesNotContain("direction LR");
        assertThat(Pattern.compile("#(\\d+);")
                        .matcher(label)
                        .replaceAll(
                                code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1))))))
                .isEqualTo(HOSTILE.replace("$$", "$\u2060$") + "@private:1");
    }

    @Test
    void optionsThatDoNotGoTogetherAreRefused() {
        alice.object("bolt", "");

        assertThat(alice.attempt("log bolt --format mermiad").exits(2).err()).contains("mermaid");
        assertThat(alice.attempt("log bolt --format dot --json").exits(2).err()).contains("--json");
        assertThat(alice.attempt("tree bolt --format dot --expand").exits(2).err())
                .contains("--expand");
        assertThat(alice.out("tree bolt --format text")).isEqualTo(alice.out("tree bolt"));
    }
}
