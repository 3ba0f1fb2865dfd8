package dev.tenon.cli.commands.design;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures and sections of Peltonen et al., "An Object Model for Evolutionary Configuration Management". */
class PeltonenTest extends DesignTest {
    @Test
    void figure2CellByCell() {
        objects(
                "A", "declare: {x: int, y: string}",
                "B", "extends: A\ndeclare: {z: float}\nattributes: {x: 12, z: 2.5}",
                "C", "extends: B\nattributes: {y: abc}",
                "D", "extends: B\nattributes: {x: 5}");
        List<String> table = new ArrayList<>();
        for (String object : List.of("A", "B", "C", "D")) {
            table.add(Stream.of("x", "y", "z")
                    .map(attribute -> alice.attempt("get " + object + " " + attribute))
                    .map(run -> run.code() == 1 ? "error" : run.exits(0).out().strip())
                    .collect(Collectors.joining(" ")));
        }
        assertThat(table).containsExactly("unknown unknown error", "12 unknown 2.5", "12 abc 2.5", "5 unknown 2.5");
    }

    @Test
    void figures3And4SpecialiseAndGeneralise() {
        objects(
                "elevator", "sealed: true\ndeclare: {max_load: int}",
                "hydraulic", "extends: elevator",
                "hex", """
                extends: hydraulic
                declare:
                  fan_power: int  # watts
                constraints:
                  # The ram is rated for this.
                  load: 100 <= max_load <= 500
                """,
                "order-123", "# For the town hall.\nextends: hydraulic  # to be refined\n");
        assertThat(alice.refused("set order-123 fan_power=80")).contains("'fan_power' is not declared");
        alice.run("reparent order-123 hex");
        assertThat(validity("order-123")).isEqualTo("unknown");
        alice.run("set order-123 fan_power=80 max_load=600");
        assertThat(alice.attempt("check order-123").exits(1).out()).isEqualTo("""
                order-123@private:1: invalid

                order-123: load is false
                  100 <= max_load <= 500
                  declared in hex@private:1, objects/hex.yaml:6
                  max_load = 600
                """);

        alice.run("reparent order-123 hydraulic");
        assertThat(document("order-123")).isEqualTo("""
                # For the town hall.
                extends: hydraulic  # to be refined
                attributes:
                  fan_power: 80
                  max_load: 600
                declare:
                  # watts
                  fan_power: int
                constraints:
                  # The ram is rated for this.
                  load: 100 <= max_load <= 500
                """);
        assertThat(check("order-123").at("/findings/0/declared_in").asText()).isEqualTo("order-123@private:1");
        assertThat(validity("order-123")).isEqualTo("invalid");

        rewrite("order-123", document("order-123").replaceAll("(?s)constraints:.*", ""));
        assertThat(validity("order-123")).isEqualTo("valid");
        assertThat(get("order-123", "fan_power")).isEqualTo("80");
    }

    private void evolveType(String typeOfA) {
        objects(
                "S", "",
                "T", "extends: S\ndeclare: {a: int, b: int}\nconstraints: {positive: a > 0}\n",
                "X", "extends: T\nattributes: {a: 1, b: 2}\n",
                "T2", "extends: T\n");
        alice.run("reparent T2 S");
        assertThat(document("T2")).contains("a: int", "b: int");
        rewrite("T2", "extends: S\ndeclare: {a: " + typeOfA + ", c: int}\n");
    }

    @Test
    void figure5TypeEvolution() {
        evolveType("int");
        assertThat(alice.run("reparent X T2").err())
                .contains("name conflict", "'a'")
                .doesNotContain("'b'");
        assertThat(get("X", "[a, b, c, this <= T2, this <= T]")).isEqualTo("[1, 2, unknown, true, false]");

        alice.run("reparent X T2 --adopt a");
        assertThat(alice.json("show X").at("/document/declare")).hasToString("{\"b\":\"int\"}");
        assertThat(get("X", "a")).isEqualTo("1");
    }

    @Test
    void figure5KeepsBothAttributesByRenaming() {
        evolveType("string");
        assertThat(alice.refused("reparent X T2")).contains("'a' is int here and string in T2@private:1");
        alice.run("reparent X T2 --rename a=old_a");
        assertThat(get("X", "[old_a, a]")).isEqualTo("[1, unknown]");
        assertThat(document("X")).contains("positive: old_a > 0");
    }

    private void doors() {
        objects(
                "elevator_door", "",
                "xyz-door", "extends: elevator_door\ndeclare: {width: int}\nconstraints: {fits: 1000 <= width <= 1500}",
                "elevator", "declare: {door: component}\nconstraints: {has-door: door <= elevator_door}",
                "order-123", "extends: elevator\n",
                "order-456", "extends: order-123\n");
    }

    @Test
    void figures6And7AddAndCopyAComponent() {
        doors();
        assertThat(validity("order-123")).isEqualTo("unknown");
        alice.run("set order-123 door=xyz-door door.width=1600");
        assertThat(check("order-456").at("/findings/0/path")).hasToString("[\"order-456\",\"door\"]");
        alice.run("set order-123 door.width=1200");
        assertThat(validity("order-456")).isEqualTo("valid");
        assertThat(get("order-456", "door == `order-123@`.door")).isEqualTo("true");

        alice.does("reparent order-456 elevator", "set order-123 door.width=1400");
        assertThat(get("order-456", "[door.width, door == `order-123@`.door]")).isEqualTo("[1200, false]");
    }

    @Test
    void figure7CopiesOwnedComponentsRecursively() {
        doors();
        alice.write("cad/x.txt", "door");
        objects(
                "hinge",
                "attributes: {pins: 2}",
                "x",
                "# made to measure\nextends: xyz-door\nattributes: {width: 1200}\nfiles: [cad/x.txt]\n"
                        + "components: {hinge: {of: hinge, owned: true}}\n");
        rewrite("order-123", "extends: elevator\ncomponents: {door: {of: x, owned: true}}\n");
        assertThat(alice.run("reparent order-456 elevator").lines())
                .containsExactly("order-456@private:1", "order-456-door-hinge@private:1", "order-456-door@private:1");
        alice.does("set x width=1", "set hinge pins=9");
        assertThat(get("order-456", "[door.width, door.hinge.pins]")).isEqualTo("[1200, 2]");
        assertThat(document("order-456-door")).startsWith("# made to measure");
        assertThat(validity("order-456")).isEqualTo("valid");
        assertThat(alice.json("status").get("modified")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"'', valid", "--keep-parent, invalid"})
    void figure8SharesOneCarUntilInstantiated(String option, String underNewConstraint) {
        objects(
                "car_x", "role: car",
                "model_elevator", "role: elevator\ncomponents:\n  cabin: {of: car_x, attributes: {colour: red}}\n",
                "elevator_1", "extends: model_elevator  # east shaft\n",
                "elevator_2", "extends: model_elevator\n",
                "group", "components: {east: elevator_1, west: elevator_2}");
        assertThat(get("group", "size(comps(\"*/car\"))")).isEqualTo("1");
        alice.run("set model_elevator cabin.colour=blue");
        assertThat(get("group", "comps(\"elevator\").cabin.colour")).isEqualTo("[\"blue\", \"blue\"]");

        alice.does("instantiate elevator_1 " + option, "instantiate elevator_2 " + option);
        alice.does("set elevator_1 cabin.colour=green", "set model_elevator cabin.colour=black");
        assertThat(get("group", "comps(\"*/car\").colour")).isEqualTo("[\"green\", \"blue\"]");
        assertThat(document("elevator_1")).contains("# east shaft");
        rewrite("model_elevator", document("model_elevator") + "constraints: {never: false}\n");
        assertThat(validity("group")).isEqualTo(underNewConstraint);
    }

    @Test
    void section35SpecialisesAComponent() {
        doors();
        rewrite("order-123", """
                extends: elevator
                components:
                  door:
                    of: xyz-door  # from the catalogue
                    attributes:
                      width: 1200  # measured on site
                """);
        alice.run("specialize order-123 door --as wide-door");
        assertThat(get("wide-door", "[width, this <= `xyz-door`]")).isEqualTo("[1200, true]");
        assertThat(get("order-456", "door")).isEqualTo("wide-door@private:1");
        assertThat(document("order-123"))
                .contains("of: wide-door  # from the catalogue", "# measured on site")
                .doesNotContain("1200");
        assertThat(alice.refused("specialize order-123 door --as wide-door")).contains("already an object");
    }

    private void luxury() {
        objects(
                "motor", "role: motor\nattributes: {max_load: 900 kg}",
                "special_motor", "extends: motor",
                "car", "role: car\nattributes: {weight: 500 kg}",
                "luxury_car", """
                extends: car
                constraints:
                  special-motor:
                    within: elevator
                    check: let m = comps("*/motor") in size(m) == 1 and m[1] <= special_motor
                """,
                "elevator", """
                role: elevator
                constraints:
                  strong-enough: |
                    let c = comps("*/car"), m = comps("*/motor")
                    in size(c) == 1 and size(m) == 1 and c[1].weight <= m[1].max_load
                """,
                "model", "extends: elevator\ncomponents: {cabin: luxury_car}",
                "drive", "components: {engine: special_motor}",
                "good", "extends: model\ncomponents: {drive: drive}",
                "plain", "extends: model\ncomponents: {engine: motor}",
                "group", "components: {a: good, b: plain, c: plain}");
    }

    @Test
    void sections41And42FindComponentsByRole() {
        luxury();
        assertThat(validity("good")).isEqualTo("valid");
        alice.run("set special_motor 'max_load=0.4 t'");
        assertThat(check("good").at("/findings/0/values"))
                .hasToString("{\"c[1].weight\":\"500 kg\",\"m[1].max_load\":\"0.4 t\"}");
    }

    @Test
    void sections43And44CheckAGlobalConstraintOnEachPath() {
        luxury();
        assertThat(validity("luxury_car")).isEqualTo("valid");
        assertThat(validity("plain")).isEqualTo("invalid");
        JsonNode findings = check("group").get("findings");
        assertThat(findings.findValues("path"))
                .map(JsonNode::toString)
                .containsExactly("[\"group\",\"b\",\"cabin\"]", "[\"group\",\"c\",\"cabin\"]");
        assertThat(findings.at("/0/declared_in").asText()).isEqualTo("luxury_car@private:1");
        assertThat(findings.at("/0/values/m[1]").asText()).isEqualTo("motor@private:1");
    }

    @Test
    void section45HoldsAlternativesAgainstOneSpecification() {
        objects(
                "specification", "declare: {stops: int}\nconstraints: {reaches-the-roof: stops >= 6}",
                "tall", "extends: specification\nattributes: {stops: 8}",
                "short", "extends: specification\nattributes: {stops: 4}");
        assertThat(Stream.of("specification", "tall", "short").map(this::validity))
                .containsExactly("unknown", "valid", "invalid");
        alice.run("check specification");
        alice.attempt("check specification --strict").exits(1);
    }
}
