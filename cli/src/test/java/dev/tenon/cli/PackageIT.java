package dev.tenon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Run;
import dev.tenon.testing.Needs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packages, unpacked outside the checkout and used by someone who can write neither there nor to a home. */
class PackageIT {
    private static final String VERSION = System.getProperty("tenon.packaged");
    private static final String TOP = "tenon-" + VERSION;
    private static final Path BUILT = Needs.projectRoot().resolve("cli/target");

    private Desk place;

    @BeforeEach
    void makeAPlace(@TempDir Path folder) {
        Needs.that(VERSION != null, "needs the packages, which -Dquick leaves out");
        place = new Desk(folder.resolve("my programs"), "alice");
        run("chmod", "a+rx", "..");
    }

    @AfterEach
    void letItBeRemoved() {
        if (place != null) {
            run("chmod", "-R", "u+w", ".");
        }
    }

    private Run run(String... command) {
        return Programs.run(place.root(), command).exits(0);
    }

    private void unpackTar() {
        run("tar", "-xzf", BUILT.resolve(TOP + ".tar.gz").toString());
    }

    private Run asOrdinaryUser(String... command) {
        run("chmod", "-R", "a-w", ".");
        List<String> line = new ArrayList<>();
        if (run("id", "-u").out().strip().equals("0")) {
            line.addAll(
                    List.of(Needs.program("setpriv").toString(), "--reuid=65534", "--regid=65534", "--clear-groups"));
        }
        line.addAll(List.of(
                "env",
                "-i",
                "PATH=/usr/bin:/bin",
                "HOME=/nonexistent",
                "TENON_RESIDENT=0",
                "JAVA_HOME=" + System.getProperty("java.home")));
        line.addAll(List.of(command));
        return Programs.run(place.root(), Map.of(), line).exits(0);
    }

    @Test
    void theTarRunsTheMainJobWithoutAClassArchive() {
        unpackTar();
        run("cp", "-R", Needs.projectRoot().resolve("examples").toString(), ".");
        run("ln", "-s", TOP + "/bin/tenon", "tenon");

        Run job = asOrdinaryUser("examples/team.sh");

        assertThat(job.out()).contains("cart@public:1", "Carol has exactly what was released");
        assertThat(job.out() + job.err()).doesNotContain("WARNING", "[warning]", "VM warning", "SLF4J", "denied");
        assertThat(Desk.files(place.root().resolve(TOP + "/share/tenon")))
                .containsOnlyKeys("tenon.jar", "run.sh", "java.sh", "client.pl", "spawn.pl");
    }

    @Test
    void theZipHoldsWhatTheTarDoes() {
        unpackTar();
        run(Needs.program("unzip").toString(), "-q", BUILT.resolve(TOP + ".zip").toString(), "-d", "zip");

        assertThat(Desk.files(place.root().resolve("zip/" + TOP)))
                .containsKey("bin/tenon.cmd")
                .isEqualTo(Desk.files(place.root().resolve(TOP)));
    }

    @Test
    void theDebHasTheManualAndCompletionAndRuns() {
        String deb = BUILT.resolve("tenon_" + VERSION + "_all.deb").toString();
        run(Needs.program("dpkg-deb").toString(), "--extract", deb, ".");

        assertThat(Desk.files(place.root().resolve("usr/share/man")))
                .isEqualTo(Desk.files(Needs.projectRoot().resolve("man")));
        assertThat(Desk.files(place.root().resolve("usr/share")))
                .containsKeys(
                        "bash-completion/completions/tenon",
                        "zsh/vendor-completions/_tenon",
                        "fish/vendor_completions.d/tenon.fish",
                        "doc/tenon/tenon-document.schema.json");
        Run version = asOrdinaryUser("usr/bin/tenon", "--version");
        assertThat(version.out()).startsWith("tenon " + VERSION);
        assertThat(version.err()).isEmpty();
    }

    @Test
    void everyBundledLibraryHasItsLicence() {
        unpackTar();
        String folder = TOP + "/share/doc/tenon/licenses/";
        List<String> rows = place.read(folder + "README.md")
                .lines()
                .filter(line -> line.startsWith("| `"))
                .toList();
        List<String> libraries = Pattern.compile("(\\S+):jar:")
                .matcher(place.read(folder + "versions.txt"))
                .results()
                .map(found -> found.group(1))
                .toList();

        assertThat(rows.stream().map(row -> row.split("`", 3)[1]))
                .as("the libraries in cli/src/package/licenses/README.md")
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(libraries);
        for (String row : rows) {
            String text = row.replaceFirst(row.contains("its folder") ? ".*?:(.*?)`.*" : ".*`(.*\\.txt)`.*", "$1");
            assertThat(place.root().resolve(folder + text)).exists();
        }
    }
}
