package dev.tenon.cli.commands.design;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.cli.testing.Desk;
import java.util.List;
import org.junit.jupiter.api.Test;

class ValidityTest extends DesignTest {
    private void catalogue() {
        objects(
                "acme", "",
                "standard", "declare: {load: int, maker: ref}\nconstraints: {rated: load <= 500}\n",
                "order", "extends: standard@1\nattributes: {load: 600, maker: acme@1}\n");
    }

    @Test
    void anInvalidVersionMayBeSharedButNotReleased() {
        catalogue();
        assertThat(alice.run("checkin order rover").lines())
                .containsExactlyInAnyOrder("order@rover:1", "standard@rover:1", "acme@rover:1");
        assertThat(alice.json("show order@rover").get("text").asText()).contains("standard@rover:1", "acme@rover:1");
        for (String what : List.of("order public --allow-unknown", "order@rover public", "--all public")) {
            assertThat(alice.refused("checkin " + what)).contains("invalid", "rated is false");
        }
        alice.does("derive order", "set order load=400", "checkin order public");
    }

    @Test
    void unknownValidityIsReleasedOnlyOnRequestAndRecorded() {
        catalogue();
        assertThat(alice.refused("checkin standard public")).contains("--allow-unknown");
        alice.run("checkin standard public --allow-unknown");
        assertThat(team.designer("bob").out("show standard@public:1"))
                .containsPattern("allowed-unknown +by alice .*rated is unknown");
    }

    @Test
    void aReleaseWaitsForTheObjectsThatItsConstraintsName() {
        objects("asbestos", "", "pad", "", "brake", "components: {pad: pad}\nconstraints: {safe: not pad <= asbestos}");
        assertThat(alice.refused("checkin brake public")).contains("names asbestos, which is not released");
        alice.does("checkin asbestos public", "checkin brake public");
        assertThat(team.designer("bob").out("check brake")).isEqualTo("brake@public:1: valid");
    }

    @Test
    void aChangedTypeFlagsItsHeirsAndShowsInTheirCheck() {
        objects(
                "type",
                "declare: {size: float}\n",
                "follows",
                "refines: type\nattributes: {size: 1.5}",
                "pinned",
                "refines: type@1\nattributes: {size: 1.5}");
        alice.does("checkin follows rover", "derive type");
        rewrite("type", "declare: {size: int}\n");
        assertThat(Desk.field(alice.json("status").get("inconsistent"), "version"))
                .containsExactly("follows@private:1");
        assertThat(alice.attempt("check follows").exits(1).out())
                .containsOnlyOnce("expected int, as type@private:2 declares");
        assertThat(validity("pinned")).isEqualTo("valid");
        assertThat(validity("follows@rover --as-built")).isEqualTo("valid");
    }

    @Test
    void whatCannotBeEvaluatedIsInvalid() {
        objects(
                "gone",
                "",
                "heir",
                "extends: gone",
                "user",
                "components: {a: gone}",
                "loop",
                "derived: {a: b, b: a}\nconstraints: {c: a > 0}");
        alice.run("delete gone");
        assertThat(alice.attempt("check heir").exits(1).out()).contains("'gone' does not resolve");
        assertThat(validity("user")).isEqualTo("invalid");
        assertThat(alice.attempt("check loop").exits(1).out()).contains("a > b > a");
    }

    @Test
    void anHeirCannotDropAConstraintByReusingItsName() {
        objects("base", "constraints: {rule: false}", "heir", "extends: base\nconstraints: {rule: true}");
        assertThat(validity("heir")).isEqualTo("invalid");
        assertThat(alice.does("reparent heir --root").attempt("check heir").out())
                .contains("rule-2 is false");
    }

    @Test
    void copiedReferencesKeepTheirMeaning() {
        objects("bolt", "attributes: {size: 6}\n", "kit", "components: {a: bolt, b: bolt@1}");
        alice.run("checkin kit public");
        Desk bob = team.designer("bob").does("checkout bolt", "set bolt size=8").object("order", "extends: kit\n");
        assertThat(bob.does("instantiate order").out("get order '[a.size, b.size]'"))
                .isEqualTo("[6, 6]");
        assertThat(bob.read("objects/order.yaml")).contains("a: bolt@public\n", "b: bolt@public:1");
    }

    /** With 2^40 paths, this ends only if the work follows the references. */
    @Test
    void aLadderIsCheckedAndTotalledWithoutWalkingItsPaths() {
        alice.write(
                "objects/rung0.yaml",
                "attributes: {mass: 1 g}\nconstraints: {fits: {within: top, check: mass < limit}}\n");
        for (int level = 1; level <= 40; level++) {
            String below = "rung" + (level - 1);
            alice.write(
                    "objects/rung" + level + ".yaml",
                    "components: {a: " + below + ", b: " + below + "}\n"
                            + "constraints:\n  c: total(mass) > 0 and size(comps('*')) > 1\n");
        }
        objects("top", "attributes: {limit: 2 g}\ncomponents: {ladder: rung40}\n");
        assertThat(get("top", "total(mass)")).isEqualTo((1L << 40) + " g");
        assertThat(validity("top")).isEqualTo("valid");
        JsonNode failing = alice.does("set top 'limit=1 g'")
                .attempt("check top --json")
                .exits(1)
                .json();
        assertThat(failing.get("truncated").asBoolean()).isTrue();
        assertThat(failing.at("/findings/0/path")).hasSize(42);
    }
}
