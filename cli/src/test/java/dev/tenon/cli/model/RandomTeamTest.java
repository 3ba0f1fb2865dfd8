package dev.tenon.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.cli.model.Model.Item;
import dev.tenon.cli.model.Model.Ref;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Three designers type random commands over two projects and public. After each, the product must agree with the model. */
class RandomTeamTest {
    /** An object uses only those after it, so there are no cycles. */
    private static final List<String> NAMES = List.of("a", "b", "c", "d");

    private static final int STEPS = 90;

    private final Model model = new Model();
    private final Map<String, String> released = new HashMap<>();
    private final Set<String> done = new TreeSet<>();
    private Random random;
    private String designer;
    private Desk desk;

    @ParameterizedTest
    @MethodSource("seeds")
    void theProductAgreesWithTheModel(long seed, @TempDir Path folder) {
        random = new Random(seed);
        Team team = new Team(folder).withProject("lander");
        Map<String, Desk> desks = new HashMap<>();
        List<String> designers = List.of("alice", "bob", "carol");
        designers.forEach(name -> desks.put(name, team.designer(name, "rover", "lander", "public")));
        for (int step = 0; step < STEPS; step++) {
            designer = pick(designers);
            desk = desks.get(designer).does("sync");
            act("s" + step);
            compare();
        }
        assertThat(done).as("the run did something of each kind").contains("checkin", "checkout", "create", "derive");
    }

    static IntStream seeds() {
        return Seeds.upTo(5);
    }

    private <T> T pick(List<T> items) {
        return items.isEmpty() ? null : items.get(random.nextInt(items.size()));
    }

    private List<Item> visible(String name) {
        return Stream.concat(Stream.of("private"), Model.SHARED.stream())
                .flatMap(database -> model.versions(designer, database, name).stream())
                .toList();
    }

    private void act(String content) {
        String name = pick(NAMES);
        Item item = pick(visible(name));
        if (item == null) {
            List<Ref> refs = write(name, content);
            expect("create " + name, model.add(designer, "private", name, null, content, refs));
            return;
        }
        boolean own = item.database.equals("private");
        boolean mayChange = own || (designer.equals("alice") && !item.database.equals("public"));
        switch (random.nextInt(12)) {
            case 0, 1, 2 -> branch(item, content);
            case 3 -> replace(item, content);
            case 4 -> allowed(own, "promote " + item, () -> item.state = "working");
            case 5 ->
                allowed(
                        true,
                        "set_default " + name + " in " + item.database + " to " + item.number,
                        () -> model.setDefault(item));
            case 6 -> allowed(mayChange, "delete " + item + " --force", () -> model.delete(item));
            case 7 -> allowed(mayChange, "split " + item, () -> item.parent = null);
            default -> checkin(item, pick(Model.SHARED));
        }
    }

    private List<Ref> write(String name, String content) {
        List<Ref> refs = new ArrayList<>();
        for (String used : NAMES.subList(NAMES.indexOf(name) + 1, NAMES.size())) {
            Item target = pick(visible(used));
            if (target != null && random.nextInt(3) > 0) {
                refs.add(new Ref(used, random.nextInt(3) == 0 ? target : null));
            }
        }
        String components = refs.stream().map(ref -> ref.name() + ": " + ref).collect(Collectors.joining(", "));
        desk.write("objects/" + name + ".yaml", "files: [" + name + "]\ncomponents: {" + components + "}")
                .write(name, content);
        return refs;
    }

    private void branch(Item item, String content) {
        if (item.database.equals("private")) {
            Item child = model.add(designer, "private", item.name, item, item.content, item.refs);
            expect("derive " + item + " --force", child);
            replace(child, content);
            return;
        }
        Item parent = pick(model.versions(designer, "private", item.name));
        Item copy = model.add(designer, "private", item.name, parent, item.content, item.refs);
        copy.source = item;
        expect(
                "checkout " + item + " --alone --force" + (parent == null ? "" : " --as-child-of " + parent.number),
                copy);
        assertThat(desk.read(item.name)).isEqualTo(item.content);
    }

    private void replace(Item item, String content) {
        desk.does("open " + item + " --alone --force");
        assertThat(desk.read(item.name)).isEqualTo(item.content);
        List<Ref> refs = write(item.name, content);
        allowed(item.state.equals("transient"), "replace " + item.name, () -> {
            item.content = content;
            item.refs = refs;
        });
        desk.does("open " + item + " --alone --force");
    }

    private void checkin(Item item, String target) {
        String command = "checkin " + item + " " + target + " --approve";
        boolean upward = item.database.equals("private") || item.database.equals(target) || target.equals("public");
        if (!upward || model.tree(designer, item, same -> same).contains("?")) {
            desk.refused(command);
            return;
        }
        String printed = desk.run(command).lines().get(0);
        done.add("checkin");
        Item copy = model.checkin(designer, item, target);
        assertThat(printed).as(command).isEqualTo(copy.toString());
    }

    private void expect(String command, Item made) {
        assertThat(desk.out(command)).as(command).isEqualTo(made.toString());
        done.add(command.split(" ")[0]);
    }

    private void allowed(boolean allowed, String command, Runnable effect) {
        desk.attempt(command).exits(allowed ? 0 : 1);
        if (allowed) {
            effect.run();
        }
    }

    private void compare() {
        List<String> listed = new ArrayList<>();
        desk.json("list --all")
                .forEach(record -> listed.add(record.get("version").asText()
                        + record.get("state").asText()
                        + record.get("parent").asInt()));
        List<Item> all = NAMES.stream().flatMap(name -> visible(name).stream()).toList();
        assertThat(listed)
                .isEqualTo(all.stream()
                        .map(item -> item + item.state + (item.parent == null ? 0 : item.parent.number))
                        .toList());
        Item item = pick(all);
        if (item != null) {
            assertThat(tree(desk.json("tree " + item))).isEqualTo(model.tree(designer, item, same -> same));
            if (item.built != null) {
                assertThat(tree(desk.json("tree " + item + " --as-built"))).isEqualTo(item + item.built);
                checkShared(item);
            }
        }
        // The cached status must equal one worked out from nothing.
        String status = desk.out("status --json");
        Desk.io(() -> PathUtils.deleteFile(desk.root().resolve(".tenon/cache/open-objects")));
        assertThat(desk.out("status --json")).isEqualTo(status);
    }

    private void checkShared(Item item) {
        JsonNode shown = desk.json("show " + item + " --as-built");
        String stored = shown.get("text").asText() + shown.get("files") + shown.get("references");
        for (String database : List.of("private", "rover", "lander")) {
            assertThat(database.equals(item.database) || !stored.contains("@" + database))
                    .as("%s points only upward: %s", item, stored)
                    .isTrue();
        }
        if (item.state.equals("released")) {
            assertThat(released.computeIfAbsent(item.toString(), first -> stored))
                    .isEqualTo(stored);
        }
    }

    private static String tree(JsonNode node) {
        List<String> components = new ArrayList<>();
        node.get("components").forEach(component -> components.add(tree(component)));
        return node.get("version").isNull() ? "?" : node.get("version").asText() + components;
    }
}
