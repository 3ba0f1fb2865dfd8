package dev.tenon.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Two designers work at random on one product. {@link RandomTeamTest} predicts each number and parent; this checks after
 * every step what must hold whatever they type: no edit is lost silently, a release means one thing, and
 * the daily loop brings two folders together, whatever the papers' commands have done in between.
 */
class RandomWorkTest {
    private static final int STEPS = Integer.getInteger("tenon.steps", 24);

    private Company company;
    private Releases releases;
    private String designer;

    static IntStream seeds() {
        return Seeds.upTo(12);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void nothingIsLostAndAReleaseMeansOneThing(long seed, @TempDir Path folder) {
        company = new Company(seed, folder);
        releases = new Releases(company);
        try {
            for (int step = 0; step < STEPS; step++) {
                designer = company.pick(List.copyOf(company.desks.keySet()));
                Desk desk = company.desks.get(designer).does("sync");
                if (seed % 3 == 0 && step == STEPS / 2) {
                    SigningSteps.setPolicy(company);
                }
                act(company.pick(Company.NAMES));
                // Not by chance, so that each seed goes on telling the same story.
                if ((seed + step) % 8 == 0) {
                    type("gc --drop-fetched --including-undo").exits(0);
                }
                company.requireNoEditLost(designer);
                releases.sample(desk);
            }
            // An undo may have brought a context back, which holds parts on purpose.
            company.desks.values().forEach(desk -> desk.does("use_context"));
            new DailySteps(company, releases, designer).requireThePromise();
            releases.all();
            assertThat(company.succeeded)
                    .as("the kinds of command that succeeded")
                    .hasSizeGreaterThan(Math.min(4, STEPS / 4));
        } catch (AssertionError failure) {
            throw new AssertionError(
                    "seed " + seed + ": " + failure.getMessage() + "\n" + String.join("\n", company.story), failure);
        }
    }

    private Run type(String line) {
        return company.type(designer, line);
    }

    private String sometimes(String option) {
        return company.random.nextBoolean() ? " " + option : "";
    }

    private void act(String name) {
        switch (company.random.nextInt(27)) {
            case 24, 25, 26 -> new PaperSteps(company, designer).take(name);
            case 0, 1, 2, 3 -> {
                change(name);
                type("checkin " + company.pick(List.of(name, "top")) + " rover" + sometimes("--approve"));
            }
            case 4 -> {
                change(name);
                type("propagate top " + name);
            }
            case 5 -> {
                change(name);
                release(name + sometimes("--approve"));
            }
            case 6, 7 -> release(company.pick(List.of(name, "top")) + sometimes("--approve"));
            case 8 -> release(anyOf(name, "rover") + sometimes("--as-built") + sometimes("--approve"));
            case 9, 10 -> type("update");
            case 11, 12 -> merge(name);
            case 13 -> {
                type("undo");
                company.givesUp(designer, Company.NAMES);
            }
            case 14 -> company.type("alice", "retire " + anyOf(name, "rover") + " -m worn");
            case 16, 17, 18, 19, 20, 21, 22, 23 -> new DailySteps(company, releases, designer).take(name);
            default -> {
                type("define_context c " + anyOf(name, "rover"));
                type("use_context c");
                release("top --approve");
                type("use_context");
            }
        }
    }

    private String anyOf(String name, String database) {
        return company.pick(company.desks.get(designer).each("version", "log " + name + "@" + database));
    }

    private String open(String name) {
        return company.desks.get(designer).run("list --open").lines().stream()
                .filter(version -> version.startsWith(name + "@"))
                .findAny()
                .orElse(null);
    }

    /** False if the object is not open, as after an undo of its checkout. */
    private boolean makeTransient(String name) {
        String open = open(name);
        return open != null
                && (company.desks
                                .get(designer)
                                .json("resolve " + open)
                                .get("state")
                                .asText()
                                .equals("transient")
                        || type("derive " + open).code() == 0);
    }

    private void change(String name) {
        if (makeTransient(name)) {
            company.edit(designer, name);
            type("replace " + name);
        }
    }

    private void merge(String name) {
        if (makeTransient(name)
                && type("merge " + name + " " + anyOf(name, "rover")).code() != 0) {
            type("merge " + name + company.pick(List.of(" --ours", " --theirs")));
        }
    }

    private void release(String what) {
        String[] words = what.split(" ", 2);
        Run run = type("checkin " + words[0] + " public" + (words.length > 1 ? " " + words[1] : ""));
        if (company.hasPolicy && run.code() != 0) {
            run = new SigningSteps(company, designer).release(words[0], "v" + company.story.size());
        }
        if (run.code() == 0 && !run.err().contains("nothing to check in")) {
            releases.accepted(run.lines());
        }
    }
}
