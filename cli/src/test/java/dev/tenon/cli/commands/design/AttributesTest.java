package dev.tenon.cli.commands.design;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.cli.testing.Desk;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttributesTest extends DesignTest {
    @Test
    void aValueIsConvertedToItsDeclaredUnit() {
        objects("part", "declare: {mass: {type: float, unit: kg}}\nattributes: {mass: 300 g, length: 2 m}\n");
        assertThat(get("part", "mass")).isEqualTo("0.3 kg");
        assertThat(alice.refused("get part 'mass + length'")).contains("cannot add 0.3 kg (a mass) and 2 m (a length)");
        assertThat(alice.refused("set part 'mass=2 m'")).contains("objects/part.yaml:2", "cannot convert");
        alice.run("set part mass=1.50");
        assertThat(get("part", "mass")).isEqualTo("1.50 kg");
    }

    @Test
    void valuesKeepTheirSpelling() {
        alice.object("part", "");
        for (String value : List.of(
                "0603", "012.10", "1E5", "NO", "1.10", "8R3m", "a: b # c", "1,5", "9.81 m/s^2", "-12V", "*x", "")) {
            alice.run("set part 'Part Number=" + value + "'");
            assertThat(get("part", "Part Number")).isEqualTo(value);
            JsonNode json = alice.json("get part 'Part Number'");
            assertThat(json.get("text").asText()).isEqualTo(value);
            assertThat(json.get("value").isNumber()).isEqualTo(value.equals("1.10"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            int                                 | 4.0           | 4.0        | 4.5
            float                               | 1/3           | 1/3        | 2 kg
            string                              | 12            | 12         | [a]
            bool                                | Yes           | true       | 1
            date                                | 2024-02-29    | 2024-02-29 | 2023-02-29
            {type: list, of: int, unit: mm}     | [1 cm, 2]     | [10 mm, 2 mm] | [a]
            {type: set, of: float}              | [1, 1.0, 2]   | [1, 2]     | {a: 1}
            {type: tuple, fields: {a: int, b: int}} | {b: 1}    | {a: unknown, b: 1} | {c: 1}
            ref                                 | part          | part@private:1 | nothing
            """)
    void eachTypeTakesItsValuesAndRefusesOthers(String type, String good, String shown, String bad) {
        alice.object("part", "declare:\n  x: " + type + "\n").run("set part 'x=" + good + "'");
        assertThat(get("part", "x")).isEqualTo(shown);
        assertThat(alice.refused("set part 'x=" + bad + "'")).contains("objects/part.yaml:4");
    }

    @Test
    void mistakesInADocumentAreRefusedAtTheirLine() {
        objects("base", "declare: {n: int, x: float, door: {type: component, to: base}}", "other", "");
        assertThat(refusal("\ndeclare: {n: flaot}", 2)).contains("bad.yaml:2", "Did you mean 'float'");
        assertThat(refusal("declare: {n: {type: string, unit: kg}}", 2)).contains("does not go with string");
        assertThat(refusal("constraints:\n  c: n <= * 2", 2)).contains("bad.yaml:2", "column 6");
        assertThat(refusal("extends: base\ndeclare: {n: float}", 1)).contains("may only narrow");
        assertThat(refusal("extends: base\ncomponents: {door: other}", 1)).contains("expected component to base");
        assertThat(refusal("components: {b: {of: base, attributes: {n: x}}}", 1))
                .contains("expected int");
        assertThat(refusal("attributes: {a: 1}\nderived: {a: 2}", 1)).contains("both derived and assigned");
        assertThat(refusal("sealed: true\ndeclare: {mass: int}\nattributes: {mas: 1}", 1))
                .contains("Did you mean 'mass'");
        assertThat(refusal("extends: bad", 1)).contains("a cycle");
        alice.object("narrow", "extends: base\ndeclare: {x: int}");
    }

    @Test
    void aMissingComponentIsNotReadFromTheLibrary() {
        objects("motor", "attributes: {power: 5}", "lift", "components: {motor: motor}", "stairs", "");
        assertThat(alice.out("find 'motor.power > 1'")).isEqualTo("lift@private:1");
        assertThat(alice.out("find 'motor <= motor'")).isEqualTo("lift@private:1");
        assertThat(alice.refused("find 'powr > 1'")).contains("no object has");
        assertThat(get("stairs", "`motor@`.power")).isEqualTo("5");
    }

    @Test
    void setLeavesUnsavedEditsAndFinishedVersionsAlone() {
        objects("base", "attributes: {a: 1}", "part", "extends: base\nattributes:\n  a: 2  # tried 3\n");
        alice.run("set part --unset a");
        assertThat(document("part")).isEqualTo("extends: base\n# tried 3\n");
        assertThat(get("part", "a")).isEqualTo("1");
        alice.run("undo");
        assertThat(get("part", "a")).isEqualTo("2");
        assertThat(alice.write("objects/part.yaml", "role: new\n").refused("set part a=3"))
                .contains("unsaved edits");
        assertThat(document("part")).isEqualTo("role: new\n");
        assertThat(alice.does("promote base").refused("set base a=3")).contains("derive");
    }

    @Test
    void treesAndListsSeeInheritedComponents() {
        objects(
                "steel",
                "attributes: {alloy: A2}",
                "bolt",
                "extends: steel",
                "nut",
                "",
                "kit",
                "components: {bolt: {of: bolt, quantity: 4}}",
                "big-kit",
                "extends: kit\ncomponents: {nut: nut}",
                "other-kit",
                "extends: kit\ncomponents: {bolt: nut}");
        assertThat(Desk.field(alice.json("tree big-kit").get("components"), "name"))
                .containsExactly("nut", "bolt");
        assertThat(alice.each("quantity", "bom big-kit")).containsExactly("4", "1");
        assertThat(alice.each("alloy", "bom kit --columns alloy")).containsExactly("A2");
        assertThat(alice.each("name", "where-used bolt")).containsExactly("big-kit", "kit");
    }

    @Test
    void aBomSumsThroughQuantitiesAndOccurrences() {
        objects(
                "bolt", "attributes: {mass: 10 g}",
                "rope", "attributes: {mass: 0.5 kg/m}",
                "kit", """
                components:
                  short: {of: bolt, quantity: 4}
                  long: {of: bolt, attributes: {mass: 25 g}}
                  spare: {of: bolt, fitted: false}
                  rope: {of: rope, quantity: 200 mm}
                """,
                "crate", "components: {kit: {of: kit, quantity: 2}}");
        assertThat(get("crate", "total(mass)")).isEqualTo("0.33 kg");
        assertThat(alice.each("sum", "bom crate --sum mass")).containsExactly("130 g", "0", "0.2 kg");
        assertThat(alice.out("bom crate --sum mass")).endsWith("0.33 kg");
    }

    @Test
    void showNamesWhereEachValueCameFrom() {
        objects(
                "base",
                "declare: {c: int}\nattributes: {a: 1, b: 1}\nderived: {d: a + b}",
                "part",
                "extends: base\nattributes: {b: 2}");
        JsonNode attributes = alice.json("show part --resolved").at("/resolved/attributes");
        assertThat(Stream.of("a", "b", "c", "d")
                        .map(attributes::get)
                        .map(one -> one.get("value") + " " + one.get("from").asText()))
                .containsExactly("1 base@private:1", "2 part@private:1", "null base@private:1", "3 base@private:1");
        assertThat(alice.out("show part --resolved")).containsPattern("d +base@private:1 +3  = a \\+ b");
    }
}
