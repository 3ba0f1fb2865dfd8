package dev.tenon.cli.commands.design;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.cli.testing.Desk;
import dev.tenon.format.disk.OwnFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class GeneralisationTest {
    private static final List<String> NUMBERS = List.of("a", "b", "c");

    /** A chain of prototypes with random declarations, values, formulas, types, components and constraints. */
    @Property(seed = "1993", tries = 30, shrinking = ShrinkingMode.OFF)
    void generalisingChangesNoValueAndNoValidity(@ForAll Random random) throws IOException {
        Path folder = Files.createTempDirectory("generalise");
        try {
            Desk desk = new Desk(folder.resolve("desk"), "alice").does("init");
            desk.write("objects/part.yaml", "declare: {w: int}\nattributes: {w: 1}\nconstraints: {w: w < 8}");
            desk.write("objects/type.yaml", "attributes: {t: 1}\nderived: {h: 5}\nconstraints: {k: h != 3}");
            int depth = 2 + random.nextInt(4);
            for (int level = 0; level <= depth; level++) {
                desk.write("objects/p" + level + ".yaml", document(random, level));
            }
            desk.run("create --all");
            String heir = "p" + depth;
            List<String> before = observe(desk, heir);

            int target = random.nextInt(depth) - 1;
            desk.run("reparent " + heir + (target < 0 ? " --root" : " p" + target));

            assertThat(desk.out("get " + heir + " 'this <= p" + (target + 1) + "'"))
                    .isEqualTo("false");
            assertThat(observe(desk, heir)).isEqualTo(before);
            assertThat(desk.read("objects/" + heir + ".yaml")).contains("# level " + depth, "# parent");
        } finally {
            OwnFolder.remove(folder);
        }
    }

    private static String document(Random random, int level) {
        String name = NUMBERS.get(random.nextInt(NUMBERS.size()));
        int digit = random.nextInt(10);
        List<List<String>> choices = List.of(
                List.of("refines: type"),
                List.of("role: r" + digit),
                List.of("interface: {h: " + digit + "}"),
                List.of("design_attributes: [" + name + "]"),
                List.of("declare:\n  m: {type: float, unit: kg}", "declare: {" + name + ": int, r: any}"),
                List.of(
                        "attributes:\n  " + name + ": " + digit + "\n  m: " + digit + "00 g",
                        "attributes: {" + name + ": ~, s: 9.81 m/s^2, r: ['1', 0603, {x: 5 %}]}",
                        "attributes:\n  s: |\n    two # lines\n    of text"),
                List.of("derived:\n  f: max(" + name + ", " + digit + ")", "derived: {g: total(w)}"),
                List.of(
                        "components: {k" + digit % 3 + ": part}",
                        "components:\n  k" + digit % 3 + ":\n    of: part@1\n    quantity: 2\n    attributes: {w: "
                                + digit + "}"),
                List.of(
                        "constraints: {k: " + name + " >= " + digit / 2 + "}",
                        "constraints: {k: {within: r1, check: false}}"));
        StringBuilder text = new StringBuilder("# level " + level + "\n");
        text.append(level == 0 ? "declare: {a: int, b: int, c: int}\n" : "extends: p" + (level - 1) + " # parent\n");
        for (List<String> forms : choices) {
            String form = forms.get(random.nextInt(forms.size()));
            if (random.nextInt(3) > 0 && !(level == 0 && form.startsWith("declare"))) {
                text.append(form).append('\n');
            }
        }
        return text.toString();
    }

    private static List<String> observe(Desk desk, String version) {
        List<String> seen = new ArrayList<>();
        desk.json("show --resolved " + version)
                .at("/resolved/attributes")
                .properties()
                .forEach(attribute ->
                        seen.add(attribute.getKey() + " " + attribute.getValue().get("value") + " "
                                + attribute.getValue().get("type")));
        JsonNode check = desk.attempt("check --json " + version).json();
        seen.add(check.get("validity").asText());
        check.get("findings")
                .forEach(finding ->
                        seen.add(finding.get("path") + " " + finding.get("expression") + finding.get("result")));
        seen.add(desk.out("get " + version + " '[role, comps(\"*\").role, comps(\"*\").w, total(1), this <= type]'"));
        Collections.sort(seen);
        return seen;
    }
}
