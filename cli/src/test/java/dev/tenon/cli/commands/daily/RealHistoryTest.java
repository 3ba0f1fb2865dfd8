package dev.tenon.cli.commands.daily;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Team;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real designs through the daily loop. */
class RealHistoryTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"greatfet, 147", "freecad, 25"})
    void twoDesignersReplayAHistoryAndEveryStateComesBack(String history, int count) throws IOException {
        Path states = Files.createDirectory(folder.resolve("states"));
        Needs.program("xz");
        Programs.run(
                        states,
                        "tar",
                        "xf",
                        Needs.shared("data/history/" + history + ".tar.xz").toString())
                .exits(0);
        Team team = new Team(folder);
        List<Desk> desks = List.of(team.cloning("alice"), team.cloning("bob"));
        List<Path> steps;
        try (Stream<Path> children = Files.list(states)) {
            steps = children.filter(Files::isDirectory).sorted().toList();
        }
        assertThat(steps).hasSize(count);
        Map<Path, String> roots = new LinkedHashMap<>();
        for (Path state : steps) {
            Desk desk = desks.get(roots.size() % 2);
            Desk other = desks.get((roots.size() + 1) % 2);
            withoutDocuments(desk.files()).keySet().stream()
                    .filter(path -> !Files.exists(state.resolve(path)))
                    .forEach(desk::remove);
            FileUtils.copyDirectory(state.toFile(), desk.root().toFile(), false);
            desk.does("commit --all -m " + state.getFileName(), "push");

            assertThat(other.does("pull").designFiles()).as("after " + state).isEqualTo(desk.designFiles());
            roots.put(state, other.out("resolve rover@rover"));
        }
        Desk carol = team.cloning("carol");
        for (Map.Entry<Path, String> root : roots.entrySet()) {
            Path out = folder.resolve("out");
            carol.does("export " + root.getValue() + " ../out");
            assertThat(withoutDocuments(Desk.files(out))).as(root.toString()).isEqualTo(Desk.files(root.getKey()));
            FileUtils.deleteDirectory(out.toFile());
        }
    }

    private static Map<String, String> withoutDocuments(Map<String, String> files) {
        files.keySet().removeIf(path -> path.startsWith("objects/"));
        return files;
    }
}
