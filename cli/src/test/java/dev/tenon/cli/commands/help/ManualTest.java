package dev.tenon.cli.commands.help;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.Commands;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Run;
import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.document.Reference;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
    private static final String REGENERATE = "mvn -q -Dquick test -Dtest=ManualTest -Dmanual=write";
    private static final Path MAN = Needs.projectRoot().resolve("man");
    private static final Path GENERATED = MAN.resolve("man1");
    private static final Map<String, String> PAGES =
            Manual.pages(LocalDate.now(ZoneOffset.UTC).toString());

    @BeforeAll
    static void regenerateIfAsked() throws IOException {
        if ("write".equals(System.getProperty("manual"))) {
            Files.createDirectories(GENERATED);
            for (String name : outOfDate()) {
                if (PAGES.containsKey(name)) {
                    Files.writeString(GENERATED.resolve(name), PAGES.get(name));
                } else {
                    Files.delete(GENERATED.resolve(name));
                }
            }
        }
    }

    /** A page's date is that of its last change, so it does not count as one. */
    private static List<String> outOfDate() {
        TreeSet<String> names = new TreeSet<>(PAGES.keySet());
        files(GENERATED).forEach(file -> names.add(file.getFileName().toString()));
        return names.stream()
                .filter(name -> !PAGES.containsKey(name)
                        || !Files.exists(GENERATED.resolve(name))
                        || !undated(read(GENERATED.resolve(name))).equals(undated(PAGES.get(name))))
                .toList();
    }

    private static String undated(String page) {
        return page.replaceFirst("\\d{4}-\\d\\d-\\d\\d", "");
    }

    private static List<Path> files(Path folder) {
        try (Stream<Path> walk = Desk.io(() -> Files.walk(folder))) {
            return walk.filter(Files::isRegularFile).toList();
        }
    }

    private static String read(Path file) {
        return Desk.io(() -> Files.readString(file));
    }

    @Test
    void theGeneratedPagesAreUpToDate() {
        assertThat(outOfDate()).as("Pages to regenerate with: " + REGENERATE).isEmpty();
    }

    @Test
    void mandocFindsNoFault() {
        List<String> command = new ArrayList<>(List.of(Needs.program("mandoc").toString(), "-T", "lint"));
        files(MAN).forEach(file -> command.add(file.toString()));

        Run lint = Programs.run(MAN, Map.of(), command).exits(0);

        assertThat(lint.out() + lint.err()).isEmpty();
    }

    @Test
    void theWrittenPagesNameOnlyPagesThatExist() {
        for (String page : List.of("man5/tenon-document.5", "man7/tenon-concepts.7")) {
            assertThat(Pattern.compile("\\.BR tenon\\\\-(\\S+) \\(1\\)")
                            .matcher(read(MAN.resolve(page)))
                            .results()
                            .map(found -> found.group(1).replace("\\", "")))
                    .isNotEmpty()
                    .isSubsetOf(Commands.ALL.names());
        }
    }

    @Test
    void theWrittenPagesCoverEveryKeyAndRule() {
        String document = read(MAN.resolve("man5/tenon-document.5"));

        Stream.concat(Document.KEYS.stream(), Occurrence.KEYS.stream())
                .forEach(key -> assertThat(document).contains(".TP\n.B " + key + "\n"));
        assertThat(read(MAN.resolve("man7/tenon-concepts.7"))).contains(Reference.RULES);
    }

    @Test
    void theExampleOfADocumentIsValid(@TempDir Path folder) {
        String page = read(MAN.resolve("man5/tenon-document.5"));
        String examples = page.substring(page.indexOf(".SH EXAMPLES")).replace("\\-", "-");
        Desk desk = new Desk(folder, "alice").does("init");
        Pattern.compile("(?s)\\.EX\n# (\\S+)\n(.*?)\\.EE")
                .matcher(examples)
                .results()
                .forEach(found -> desk.write(found.group(1), found.group(2)));

        desk.write("cad/wheel.step", "solid").does("create --all", "check cart --strict");

        assertThat(desk.out("get cart mass")).isEqualTo("14 kg");
    }

    @Test
    void theFirstStepsWork(@TempDir Path folder) {
        Desk desk = new Desk(folder.resolve("work"), "alice").write("cad/wheel.step", "thick");

        Manual.FIRST_STEPS.forEach(step -> desk.run(step.substring("tenon ".length())));
        desk.write("cad/wheel.step", "thin");
        Manual.NEXT_STEPS.forEach(step -> desk.run(step.substring("tenon ".length())));

        assertThat(desk.out("resolve wheel@rover:latest")).isEqualTo("wheel@rover:2");
        assertThat(folder.resolve("rover-1.0.zip")).isNotEmptyFile();
    }
}
