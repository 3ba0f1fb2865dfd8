package dev.tenon.cli.commands.reading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.TeamTest;
import dev.tenon.format.Hashes;
import java.math.BigInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StructureTest extends TeamTest {
    @Test
    void quantitiesAreExactAtEveryLevel() {
        alice.object("dye", "")
                .object("paint", "components: {d: {of: dye, quantity: 0.0275}}")
                .object("can", "components: {p: {of: paint, quantity: 0.311}}")
                .object("order", "components: {c: {of: can, quantity: 1000000}}");

        assertThat(alice.out("bom order --json")).contains("\"quantity\":8552.5,");
        assertThat(alice.out("bom order")).contains(" 8552.5  dye@private:1");
    }

    @Test
    void fractionsStayFractionsAndWholeNumbersStayWhole() {
        alice.object("panel", "")
                .object("board", "components: {p: {of: panel, quantity: 1/6}}")
                .object("six", "components: {b: {of: board, quantity: 6}}")
                .object("many", "components: {b: {of: board, quantity: 600.0}}");

        assertThat(alice.out("bom board --json")).contains("\"quantity\":\"1/6\",");
        assertThat(alice.out("bom six --json")).contains("\"quantity\":1,");
        assertThat(alice.out("bom many --json")).contains("\"quantity\":100,");
    }

    @Test
    void onePartOnTwoLinesAddsUpAndEachLineIsComparedOnItsOwn() {
        String loom =
                "components:\n  short: {of: wire, quantity: 1 m}\n  long: {of: lead, quantity: 3}\n  spare: {of: wire, quantity: 0 m}\n";
        alice.object("wire", "")
                .object("lead", "components: {w: {of: wire, quantity: 2 m}}")
                .object("loom", loom);
        assertThat(alice.each("quantity", "bom loom")).containsExactly("7 m");

        assertThat(alice.write("objects/loom.yaml", loom.replace("1 m", "0.25 m"))
                        .each("name", "diff loom"))
                .containsExactly("short");
    }

    @Test
    void anUnfittedLineIsListedAndMarkedOrLeftOut() {
        alice.object("R1", "attributes: {value: 10k}")
                .object("R2", "attributes: {value: 10k}")
                .object("board", "components: {a: R1, b: R2, c: {of: R2, quantity: 2, fitted: false}}");

        assertThat(alice.each("fitted", "bom board")).containsExactly("true", "true", "false");
        assertThat(alice.each("quantity", "bom board")).containsExactly("1", "1", "2");
        assertThat(alice.each("name", "bom board --fitted")).containsExactly("R1", "R2");
    }

    @Test
    void treeExpandsASharedSubassemblyOnceForAPersonAndEverywhereInJson() {
        alice.object("bolt", "")
                .object("wheel", "components: {bolt: {of: bolt, quantity: 5}}")
                .object("cart", "components: {left: wheel, right: wheel}");

        assertThat(alice.onTerminal("tree cart")).isEqualTo("""
                cart@private:1 A.0
                ├─ left: wheel@private:1 A.0
                │  └─ 5 × bolt@private:1 A.0
                └─ right: wheel@private:1 A.0 …
                """);
        assertThat(alice.json("tree cart")
                        .at("/components/1/components/0/quantity")
                        .asInt())
                .isEqualTo(5);
    }

    @Test
    void aLadderWithTrillionsOfPathsHasABomAndATreeOrAQuickRefusal() {
        alice.write("objects/l0.yaml", "");
        IntStream.rangeClosed(1, 70)
                .forEach(
                        i -> alice.write("objects/l" + i + ".yaml", "components: {a: l%d, b: l%1$d}".formatted(i - 1)));
        alice.does("create --all");

        assertThat(alice.each("quantity", "bom l70"))
                .containsExactly(BigInteger.TWO.pow(70).toString());
        assertThat(alice.run("tree l70").lines()).hasSize(141);
        assertThat(alice.refused("tree l70 --json")).contains("--once");
        assertThat(alice.json("where-used l0 --all")).hasSize(70);
    }

    @Test
    void whereUsedFindsDirectUsersOrAllAboveInEveryDatabase() {
        alice.object("bolt", "")
                .object("wheel", "components: {b: bolt@1}")
                .object("cart", "components: {w: wheel}")
                .does("checkin cart rover");
        alice.does("derive bolt", "derive wheel")
                .write("objects/wheel.yaml", "")
                .does("replace wheel")
                .object("seat", "components: {b: bolt}");

        assertThat(alice.run("where-used bolt").lines())
                .containsExactly("seat@private:1", "wheel@private:1", "wheel@rover:1");
        assertThat(alice.run("where_used bolt@private:1 --all").lines()).containsExactly("wheel@private:1");
        assertThat(alice.each("version", "where-used bolt@rover:1 --all"))
                .containsExactly("cart@rover:1", "wheel@rover:1");
        assertThat(alice.refused("where-used nut")).contains("no object named 'nut'");
    }

    @Test
    void diffShowsAttributesOccurrencesAndFiles() {
        alice.object("bolt", "")
                .object("nut", "")
                .write("w/notes", "a\nb\n")
                .write("w/model", new byte[] {1, 0, 2, 3, 0})
                .object("wheel", "attributes: {mass: 2 kg, old: x}\ncomponents: {b: bolt}\nfiles: [w/]")
                .does("derive wheel");
        alice.write("w/notes", "a\nc\n")
                .write("w/model", new byte[] {1, 0, 2, 3})
                .write(
                        "objects/wheel.yaml",
                        "attributes: {mass: 3 kg}\ncomponents: {b: {of: bolt, quantity: 2}, n: nut}\nfiles: [w/]");
        String changes = """
                changed attribute mass: 2 kg -> 3 kg
                removed attribute old: x
                changed occurrence b: 1 × bolt -> 2 × bolt
                added occurrence n: 1 × nut (private:1)
                changed file w/model: 5 bytes, sha256 %s -> 4 bytes, sha256 %s
                changed file w/notes
                --- a/w/notes
                +++ b/w/notes
                @@ -1,2 +1,2 @@
                 a
                -b
                +c
                """.formatted(
                        Hashes.sha256(new byte[] {1, 0, 2, 3, 0}).substring(0, 12),
                        Hashes.sha256(new byte[] {1, 0, 2, 3}).substring(0, 12));

        assertThat(alice.run("diff wheel").out())
                .startsWith("wheel@private:2 -> working copy\n")
                .contains(changes);
        assertThat(alice.does("replace wheel").run("diff wheel@1 wheel@2").out())
                .contains(changes);
        assertThat(alice.out("diff wheel")).isEmpty();
        assertThat(bob.json("diff")).isEmpty();
    }

    @Test
    void diffOfTheBomReachesEveryLevel() {
        alice.object("bolt", "")
                .object("nut", "")
                .object("pin", "")
                .object("wheel", "components: {b: bolt, p: pin}")
                .object("cart", "components: {w: wheel}")
                .does("checkin cart rover", "derive wheel");
        alice.write("objects/wheel.yaml", "components: {b: {of: bolt, quantity: 5}, n: nut}")
                .does("replace wheel", "checkin cart rover");

        assertThat(alice.run("diff cart@rover:1 cart@rover:2 --bom --as-built").lines())
                .containsExactly(
                        "changed wheel > bolt: quantity 1 -> 5",
                        "added wheel > 1 × nut",
                        "removed wheel > 1 × pin",
                        "",
                        "BEFORE  AFTER  CHANGE  TOTAL OF",
                        "     1      5      +4  bolt",
                        "     0      1      +1  nut",
                        "     1      0      -1  pin");
    }
}
