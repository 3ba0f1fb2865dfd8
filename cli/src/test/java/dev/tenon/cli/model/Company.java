package dev.tenon.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Designers at work on one product, and the model of it: which edits each has made and not given up. */
final class Company {
    /** A product with every kind of link: components at two depths, a prototype, a named object and an inverse. */
    static final Map<String, String> PRODUCT = new TreeMap<>(Map.of(
            "top", "components:\n  arm: arm\n  leg: leg@1\nconstraints: {sum: arm.v + leg.hue < 15}\n",
            "arm", "components:\n  pin: pin\nderived: {reach: 'pin.v + `limit@`.v'}\n",
            "leg", "extends: paint\ncomponents:\n  pin: pin@1\n",
            "pin", "constraints: {fits: 'v <= `limit@`.v + 4', proven: state != \"released\" or v != 7}\n",
            "paint", "derived: {hue: 2 * 2}\n",
            "limit", "",
            "tag", "declare: {marks: {type: ref, to: pin, inverse: tags}}\n"));

    static final List<String> NAMES = List.copyOf(PRODUCT.keySet());

    /** An edit is an attribute of its own, so a document shows which edits went into it. */
    record Edit(String designer, String object, String attribute) {}

    final Random random;
    final Team team;
    final Map<String, Desk> desks = new TreeMap<>();
    final List<Edit> edits = new ArrayList<>();
    final List<String> story = new ArrayList<>();
    final Set<String> succeeded = new TreeSet<>();
    boolean hasPolicy;
    private int count;

    Company(long seed, Path folder) {
        // Neighbouring seeds would start alike.
        random = new Random(new SplittableRandom(seed).nextLong());
        team = new Team(folder);
        Desk first = team.designer("alice");
        PRODUCT.forEach((name, rest) -> first.write(name + ".bin", name + "\0")
                .write(
                        "objects/" + name + ".yaml",
                        "files: [" + name + ".bin]\n" + rest + "attributes:\n  v: 2\n"
                                + (name.equals("tag") ? "  marks: pin\n" : "")));
        first.does("create --all", "checkin --all rover", "checkin limit public");
        desks.put("alice", first);
        desks.put("bob", team.designer("bob").does("checkout top", "pull"));
        if (seed % 2 == 1) {
            desks.values().forEach(Desk::remembering);
        }
    }

    <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    /** A rule may refuse a command. Wrong usage, damage and faults of Tenon's own fail the test. */
    Run type(String designer, String line) {
        Run run = desks.get(designer).attempt(line);
        story.add(designer + ": " + line + " [" + run.code() + "] "
                + (run.out() + run.err()).strip().replace('\n', ' '));
        assertThat(run.code()).as(line).isIn(0, 1);
        if (run.code() == 0) {
            succeeded.add(line.split(" ")[0]);
        }
        return run;
    }

    /** Changes the working copy only. Two designers' values of v may conflict, as may their binary files. */
    void edit(String designer, String object) {
        Desk desk = desks.get(designer);
        String path = "objects/" + object + ".yaml";
        Edit edit = new Edit(designer, object, "e" + ++count);
        String text =
                desk.read(path).replaceFirst("(?m)^attributes:\n", "attributes:\n  " + edit.attribute() + ": 1\n");
        switch (random.nextInt(5)) {
            case 0, 1 -> text = text.replaceFirst("(?m)^  v: \\d", "  v: " + random.nextInt(10));
            case 2 ->
                desk.write(
                        (desk.has("moved/" + object + ".bin") ? "moved/" : "") + object + ".bin",
                        edit.attribute() + "\0");
            default -> {}
        }
        desk.write(path, text);
        edits.add(edit);
        story.add(designer + " edits " + object + ": " + edit.attribute());
    }

    boolean isInFolder(Edit edit, String designer) {
        String path = "objects/" + edit.object() + ".yaml";
        return desks.get(designer).has(path) && desks.get(designer).read(path).contains("  " + edit.attribute() + ": ");
    }

    /** For a command whose very purpose was to put the designer's own edits of some objects away. */
    void givesUp(String designer, Collection<String> objects) {
        edits.removeIf(edit ->
                edit.designer().equals(designer) && objects.contains(edit.object()) && !isInFolder(edit, designer));
    }

    /** Each edit is in its author's folder, as it is or in what came of it, or else status names its object. */
    void requireNoEditLost(String designer) {
        List<Edit> missing = edits.stream()
                .filter(edit -> edit.designer().equals(designer) && !isInFolder(edit, designer))
                .toList();
        if (!missing.isEmpty()) {
            JsonNode status = desks.get(designer).json("status");
            List<String> named = Stream.of("diverged", "set_aside")
                    .flatMap(key -> Desk.field(status.path(key), "").stream())
                    .map(name -> name.split("@")[0])
                    .toList();
            assertThat(missing)
                    .as("edits that left the folder without a word")
                    .allMatch(edit -> named.contains(edit.object()));
        }
    }
}
