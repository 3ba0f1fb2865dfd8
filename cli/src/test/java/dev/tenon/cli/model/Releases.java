package dev.tenon.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What was said of each shared version as built, which must be said again by anyone at any later time. */
final class Releases {
    private final Company company;
    private final Desk stranger;
    private final Map<String, String> answers = new TreeMap<>();

    /** For each shared version, all that its tree as built holds. */
    private final Map<String, Set<String>> contents = new TreeMap<>();

    Releases(Company company) {
        this.company = company;
        stranger = company.team.designer("stranger", "public");
    }

    /** {@code added} is what a release printed, the named version first. */
    void accepted(List<String> added) {
        String release = added.get(0);
        if (answers.containsKey(release)) {
            return;
        }
        stranger.does(
                "sync",
                "check " + release,
                "check " + release + " --as-built",
                "export " + release + " ../out-" + answers.size() + " --as-built");
        assertThat(stranger.json("tree " + release).findValues("flags"))
                .as("the flags of " + release)
                .allMatch(JsonNode::isEmpty);
        added.forEach(version -> answers.put(version, answer(stranger, version)));
    }

    private static String answer(Desk desk, String release) {
        JsonNode tree = desk.json("tree " + release + " --as-built");
        // A retirement is news about a release, and no part of it.
        tree.findParents("retired").forEach(node -> ((ObjectNode) node).remove("retired"));
        JsonNode check = desk.attempt("check --json --as-built " + release).json();
        String expression =
                release.startsWith("pin@") ? "'count(tags)'" : release.startsWith("arm@") ? "reach" : "'total(v)'";
        Run value = desk.attempt("get --as-built " + release + " " + expression);
        return tree + " " + check.get("validity") + check.get("findings") + " " + value.code() + value.out();
    }

    /** One release and one recall, chosen at random. */
    void sample(Desk desk) {
        learn(desk);
        if (!answers.isEmpty()) {
            requireUnchanged(desk, company.pick(List.copyOf(answers.keySet())));
        }
        requireInverse(desk, company.pick(List.copyOf(contents.keySet())));
    }

    /** Every release and every recall, in a workspace that has seen nothing before. */
    void all() {
        Desk fresh = company.team.designer("fresh");
        learn(fresh);
        answers.keySet().forEach(release -> requireUnchanged(fresh, release));
        contents.keySet().forEach(version -> requireInverse(fresh, version));
    }

    private void requireUnchanged(Desk desk, String release) {
        assertThat(answer(desk, release)).as(release + " as built").isEqualTo(answers.get(release));
    }

    private void learn(Desk desk) {
        for (String version : desk.run("list --all").lines()) {
            if (!version.contains("@private") && !contents.containsKey(version)) {
                Set<String> held = new TreeSet<>();
                collect(desk.json("tree " + version + " --as-built"), held);
                contents.put(version, held);
            }
        }
    }

    private static void collect(JsonNode node, Set<String> held) {
        held.addAll(Desk.field(node.path("depends_on"), ""));
        node.get("components").forEach(component -> {
            held.add(component.get("version").asText());
            collect(component, held);
        });
    }

    private void requireInverse(Desk desk, String version) {
        assertThat(desk.run("where-used " + version + " --as-built --all").lines())
                .as("what was built with " + version)
                .containsExactlyInAnyOrderElementsOf(contents.keySet().stream()
                        .filter(user -> contents.get(user).contains(version))
                        .toList());
    }
}
