package dev.tenon.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The daily loop's commands for {@link RandomWorkTest}, and the promise that they make. */
record DailySteps(Company company, Releases releases, String designer) {
    private Run type(String line) {
        return company.type(designer, line);
    }

    private Desk desk() {
        return company.desks.get(designer);
    }

    void take(String name) {
        String extra = "extra" + company.random.nextInt(3);
        boolean isOpen = desk().has("objects/" + name + ".yaml");
        switch (company.random.nextInt(12)) {
            case 0, 1, 2 -> {
                edit(name, isOpen);
                type("commit");
                type("push");
            }
            case 3 -> {
                edit(name, isOpen);
                pull();
            }
            case 4 -> pull();
            case 5 -> {
                desk().write("more/" + extra + ".step", designer + company.story.size() + "\0");
                type(company.pick(List.of("add more", "commit --all")));
            }
            case 6 ->
                type(company.pick(
                        List.of("rm " + extra, "mv " + extra + " " + extra + designer, "mv " + name + ".bin moved/")));
            case 7 -> {
                edit(name, isOpen);
                type("revert " + name);
                company.givesUp(designer, List.of(name));
            }
            case 8, 9 -> {
                type("commit");
                String label = "v" + company.story.size();
                Run run = company.hasPolicy
                        ? new SigningSteps(company, designer).release("top", label)
                        : type("release top " + label + " --approve");
                if (run.code() == 0 && run.lines().size() > 1) {
                    releases.accepted(run.lines());
                }
            }
            default -> requireThePromise();
        }
    }

    private void edit(String name, boolean isOpen) {
        if (isOpen) {
            company.edit(designer, name);
        }
    }

    /** Whichever side is chosen, each edit's own attribute is in no conflict and must stay. */
    private void pull() {
        settle();
        type("pull");
        settle();
    }

    private void settle() {
        for (String version : new TreeSet<>(Desk.field(desk().json("status").get("conflicts"), "version"))) {
            String name = version.split("@")[0];
            if (!desk().json("resolve " + version).get("state").asText().equals("transient")) {
                type("derive " + version);
            }
            type("merge " + name + company.pick(List.of(" --ours", " --theirs")))
                    .exits(0);
        }
    }

    private void share() {
        settle();
        type("commit --all").exits(0);
        pull();
        type("commit").exits(0);
        type("push").exits(0);
    }

    /** After both have shared and pulled, the folders hold the same files, and each assembly uses what is there. */
    void requireThePromise() {
        List<DailySteps> both = company.desks.keySet().stream()
                .map(name -> new DailySteps(company, releases, name))
                .toList();
        both.forEach(DailySteps::share);
        both.get(0).share();
        both.forEach(steps -> steps.type("pull").exits(0));
        assertThat(both.get(1).desk().designFiles())
                .as("the two folders")
                .isEqualTo(both.get(0).desk().designFiles());
        for (DailySteps steps : both) {
            JsonNode status = steps.desk().json("status");
            Stream.of("modified", "unshared", "stale_pins", "conflicts")
                    .forEach(key -> assertThat(status.get(key))
                            .as(key + " of " + steps.designer)
                            .isEmpty());
            company.requireNoEditLost(steps.designer);
        }
    }
}
