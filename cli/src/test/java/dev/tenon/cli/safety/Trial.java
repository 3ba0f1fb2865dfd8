package dev.tenon.cli.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.KeyRing;
import dev.tenon.cli.testing.Snapshot;
import dev.tenon.cli.testing.Team;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Label;
import dev.tenon.core.wiring.Rules;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.WorkspaceFolder;
import dev.tenon.format.Caller;
import dev.tenon.format.Reporter;
import dev.tenon.format.catalog.Catalog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;

/** One command to be interrupted: the world before it, the world after it, and the check of whatever a fault leaves. */
final class Trial {
    /** The commands that must survive. */
    enum Step {
        CREATE("create car cad/car.txt cad/car.bin"),
        REPLACE("replace wheel"),
        DERIVE("derive wheel"),
        CHECKIN("checkin wheel rover"),
        CHECKOUT("checkout wheel"),
        MERGE("merge wheel wheel@rover:2"),
        COMMIT("commit --all"),
        PUSH("push"),
        PULL("pull"),
        RELEASE("release wheel v1"),
        SIGNED_RELEASE("release wheel v1"),
        GC_PRIVATE("gc private"),
        GC_SHARED("gc rover");

        final String line;

        Step(String line) {
            this.line = line;
        }
    }

    /** What a designer would call the state: each part must be wholly old or wholly new. */
    private record Facts(List<Object> workspace, List<Object> shared) {}

    final Desk desk;
    final Step step;
    final Snapshot start;
    private final Facts before;
    private final Facts after;

    Trial(Path folder, Step step) {
        this.step = step;
        Team team = new Team(folder);
        Desk bob = team.designer("bob", "rover");
        bob.write("cad/wheel/a.txt", "1")
                .write("cad/wheel/old/b.txt", "1")
                .write("cad/wheel/c.bin", Torture.noise(70_000, 1));
        bob.does("create wheel cad/wheel", "checkin wheel rover", "derive wheel");
        desk = team.designer("alice", "rover").does("checkout wheel");
        bob.write("cad/wheel/a.txt", "2").remove("cad/wheel/old/b.txt").write("cad/wheel/new/b.txt", "2");
        bob.does("replace wheel", "checkin wheel rover");
        switch (step) {
            case CREATE -> desk.write("cad/car.txt", "car").write("cad/car.bin", Torture.noise(200_000, 2));
            case REPLACE -> desk.write("cad/wheel/c.bin", Torture.noise(200_000, 3));
            case COMMIT ->
                desk.object("cart", "components: {w: wheel@1}")
                        .does("commit")
                        .write("cad/wheel/c.bin", Torture.noise(200_000, 3))
                        .write("cad/hub.step", "new");
            case RELEASE, SIGNED_RELEASE ->
                desk.does("pull")
                        .write("cad/wheel/c.bin", Torture.noise(200_000, 3))
                        .does("commit");
            case CHECKOUT -> desk.part("hub", "untouched");
            default -> desk.write("cad/wheel/c.bin", Torture.noise(200_000, 3)).does("replace wheel");
        }
        if (step == Step.RELEASE) {
            // The push that it starts with has a trial of its own, and is a state between the old and the new.
            desk.does("push");
        }
        if (step == Step.SIGNED_RELEASE) {
            KeyRing keys = new KeyRing(team);
            keys.signsWith(desk, "alice")
                    .does(
                            "member add rover alice" + keys.option("alice"),
                            "member add rover bob" + keys.option("bob"),
                            "policy rover --require any=1",
                            "change open wheel v1");
            keys.signsWith(bob, "bob").does("change sign 1");
        }
        if (step == Step.GC_PRIVATE || step == Step.GC_SHARED) {
            desk.does("checkin wheel rover");
        }
        Desk.io(() -> PathUtils.deleteDirectory(bob.root()));
        Desk.io(() -> PathUtils.deleteDirectory(team.repository("public")));
        start = Snapshot.of(folder);
        before = facts();
        start.restore();
        desk.does(step.line);
        after = facts();
        start.restore();
    }

    /** Checks the world as a fault has left it. {@code finished} is whether the command gave its result before. */
    void verify(String fault, boolean finished) {
        Snapshot left = Snapshot.of(start.root());
        try {
            desk.does("fsck private", "fsck rover");
            Facts found = facts();
            assertThat(found.workspace()).isIn(finished ? after.workspace() : before.workspace(), after.workspace());
            assertThat(found.shared()).isIn(finished ? after.shared() : before.shared(), after.shared());
            if (!finished) {
                left.restore();
                desk.does(step.line, "fsck private", "fsck rover");
                assertThat(facts()).as("after running it again").isEqualTo(after);
            }
        } catch (AssertionError e) {
            throw new AssertionError(step.line + ", " + fault + ": " + e.getMessage(), e);
        }
    }

    private Facts facts() {
        desk.does("sync");
        Caller caller = new Caller(() -> "alice", Desk.CLOCK, Map.of(), new Silence());
        try (WorkspaceFolder folder = WorkspaceFolder.open(desk.root())) {
            Workspace workspace = Workspace.open(folder, caller, Rules.ALL);
            Databases databases = workspace.databases();
            List<Object> own = contents(databases, "private");
            own.add(new OpenVersions(databases).all().toString());
            own.add(desk.files());
            return new Facts(own, contents(databases, "rover"));
        }
    }

    private static List<Object> contents(Databases databases, String database) {
        List<Object> contents = new ArrayList<>();
        Catalog catalog = databases.catalog(database);
        for (String name : catalog.names()) {
            catalog.versions(name)
                    .forEach(version -> contents.add(List.of(
                            version.toString(),
                            version.state(),
                            version.parent(),
                            databases.text(version),
                            version.files().stream()
                                    .map(file -> file.path() + " " + file.sha256())
                                    .toList())));
        }
        catalog.names()
                .forEach(name -> contents.add(Label.of(catalog, name).stream()
                        .map(label -> label.text() + " " + label.version())
                        .toList()));
        return contents;
    }

    private static final class Silence implements Reporter {
        @Override
        public void note(String text) {}

        @Override
        public void warn(String text) {}

        @Override
        public void progress(String task, long done, long total) {}
    }
}
