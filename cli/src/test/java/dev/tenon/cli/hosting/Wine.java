package dev.tenon.cli.hosting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Hold;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Run;
import dev.tenon.testing.Needs;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;

/** A Windows of the test's own under Wine, with a real Java for Windows and Tenon unpacked from the zip. */
final class Wine implements AutoCloseable {
    private static final Path BUILT = Needs.projectRoot().resolve("cli/target");
    private static final Path JAVA = BUILT.resolve("windows-java/sonar-scanner-5.0.1.3006-windows/jre");

    private final Path root;
    private final Path wine = Needs.file(Path.of("/usr/lib/wine/wine64"));
    private final Path installed;
    private final Map<String, String> environment = new HashMap<>();

    Wine(Path root) {
        this.root = root;
        String version = System.getProperty("tenon.packaged");
        Needs.that(version != null, "needs the packages, which -Dquick leaves out");
        Needs.file(JAVA);
        installed = root.resolve("programs/tenon-" + version);
        Programs.run(
                        root,
                        Needs.program("unzip").toString(),
                        "-q",
                        BUILT.resolve("tenon-" + version + ".zip").toString(),
                        "-d",
                        installed.getParent().toString())
                .exits(0);
        environment.put("WINEPREFIX", root.resolve("wine").toString());
        environment.put("WINEDEBUG", "-all");
        // Otherwise Wine offers to download Mono and Gecko, and adds entries to the account's menus.
        environment.put("WINEDLLOVERRIDES", "mscoree=;mshtml=;winemenubuilder.exe=");
        environment.put("WINEPATH", path(installed.resolve("bin")));
        environment.put("JAVA_HOME", path(JAVA));
        environment.put("TENON_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        environment.put("TENON_USER", "wanda");
        environment.put("NO_COLOR", "1");
        environment.put("TERM", "xterm");
    }

    static String path(Path file) {
        return "Z:" + file.toString().replace('/', '\\');
    }

    Path installed() {
        return installed;
    }

    Run type(Desk desk, String line) {
        return type(desk, line, Map.of());
    }

    /** Types a line into cmd. It goes through a variable, since Wine would quote it anew. INPUT names its input. */
    Run type(Desk desk, String line, Map<String, String> variables) {
        Map<String, String> all = with(line);
        all.putAll(variables);
        return Programs.run(desk.root(), all, List.of("sh", "-c", wine + " cmd /c %LINE% <${INPUT:-/dev/null}"));
    }

    /** The same in a console window. */
    Run typeInConsole(Desk desk, String line) {
        return Programs.run(
                desk.root(),
                with(line),
                List.of(
                        Needs.program("script").toString(),
                        "-qec",
                        "stty cols 100 rows 40; " + wine + " cmd /c %LINE%",
                        "/dev/null"));
    }

    private Map<String, String> with(String line) {
        Map<String, String> all = new HashMap<>(environment);
        all.put("LINE", line);
        return all;
    }

    /** Has a Windows program keep one file open for reading, and let nobody else open a second, until it is closed. */
    Hold hold(Path open, Path exclusive) {
        return Desk.io(() -> {
            Path classes = Path.of(CadProgram.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            ProcessBuilder builder = new ProcessBuilder(
                            wine.toString(),
                            JAVA.resolve("bin/java.exe").toString(),
                            "-cp",
                            path(classes),
                            CadProgram.class.getName())
                    .redirectError(ProcessBuilder.Redirect.DISCARD);
            builder.environment().putAll(environment);
            builder.environment().putAll(Map.of("OPEN", path(open), "EXCLUSIVE", path(exclusive)));
            Process program = builder.start();
            assertThat(program.inputReader().readLine()).isEqualTo("open");
            return () -> {
                IOUtils.closeQuietly(program.getOutputStream());
                program.onExit().join();
            };
        });
    }

    /** Runs under Wine, and holds the files until its input ends. */
    static final class CadProgram {
        private CadProgram() {}

        public static void main(String[] unused) throws IOException, ReflectiveOperationException {
            OpenOption alone = (OpenOption) Class.forName("com.sun.nio.file.ExtendedOpenOption")
                    .getField("NOSHARE_READ")
                    .get(null);
            try (InputStream open = new FileInputStream(System.getenv("OPEN"));
                    InputStream exclusive = Files.newInputStream(Path.of(System.getenv("EXCLUSIVE")), alone)) {
                System.out.println("open");
                System.in.readAllBytes();
            }
        }
    }

    /** Ends this Windows, and no other. */
    @Override
    public void close() {
        for (String option : List.of("-k", "-w")) {
            Programs.run(
                    root,
                    environment,
                    List.of(wine.resolveSibling("wineserver64").toString(), option));
        }
    }
}
