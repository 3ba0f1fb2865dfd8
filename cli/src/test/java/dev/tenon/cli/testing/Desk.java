package dev.tenon.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.cli.Tenon;
import dev.tenon.cli.arguments.ShellWords;
import dev.tenon.cli.session.Surroundings;
import dev.tenon.core.workspace.Shelf;
import dev.tenon.format.Hashes;
import dev.tenon.testing.Needs;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;

/** One designer's folder, where tests type commands. They run in-process, on real repositories. */
public final class Desk {
    public static final Clock CLOCK = Clock.fixed(Instant.parse("2026-03-01T09:00:00Z"), ZoneOffset.UTC);

    private static final String PROMPT = "$ tenon ";

    private static final Pattern SCRATCH_PATH = Pattern.compile("…\\S+");

    private static final Pattern WINDOWS_PATH = Pattern.compile("\\b[A-Z]:\\\\\\S+");

    private final Path root;
    private Shelf shelf = new Shelf(Boolean.getBoolean("tenon.shelf") ? 1 : 0);
    private final Map<String, String> environment = new HashMap<>();

    public Desk(Path root, String designer) {
        this.root = root;
        environment.put("TENON_USER", designer);
        environment.put("PATH", System.getenv("PATH"));
        environment.put("HOME", root.resolveSibling("home-" + designer).toString());
        io(() -> Files.createDirectories(root));
    }

    /** From now on each command hands what it has read to the next, as in the resident process. */
    public Desk remembering() {
        shelf = new Shelf(1);
        return this;
    }

    public Path root() {
        return root;
    }

    /** The variables that its commands see; a test may change them. */
    public Map<String, String> environment() {
        return environment;
    }

    /** Runs a command line, quoted as in a shell, whatever comes of it. */
    public Run attempt(String line) {
        return run(ShellWords.split(withSlashes(WINDOWS_PATH, line)).orElseThrow(), "", Surroundings.Screen.NONE);
    }

    public Run run(List<String> arguments, String input, Surroundings.Screen screen) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        InputStream in = new ByteArrayInputStream(input.getBytes(UTF_8));
        int code = Tenon.run(
                new Surroundings(root, environment, in, out, err, screen, CLOCK).with(ProcessBuilder::start, shelf),
                arguments);
        return new Run(arguments, code, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Runs a command that must succeed. */
    public Run run(String line) {
        return attempt(line).exits(0);
    }

    /** Runs commands that must all succeed. */
    public Desk does(String... lines) {
        Stream.of(lines).forEach(this::run);
        return this;
    }

    /** The standard output of a command that must succeed, without its last line end. */
    public String out(String line) {
        return run(line).out().stripTrailing();
    }

    public JsonNode json(String line) {
        return run("--json " + line).json();
    }

    /** One field of each item of a command's JSON array. */
    public List<String> each(String field, String line) {
        return field(json(line), field);
    }

    public static List<String> field(JsonNode array, String field) {
        List<String> values = new ArrayList<>();
        array.forEach(item -> values.add((field.isEmpty() ? item : item.get(field)).asText()));
        return values;
    }

    /** The standard error of a command that a rule must refuse. */
    public String refused(String line) {
        return attempt(line).exits(1).err();
    }

    /** What a person sees on a terminal of 80 columns without colour. */
    public String onTerminal(String line) {
        environment.put("NO_COLOR", "1");
        return run(ShellWords.split(line).orElseThrow(), "", new Surroundings.Screen(true, false, 80))
                .exits(0)
                .out();
    }

    /**
     * Types each line of a transcript that starts with {@code $ tenon}, and requires the rest to be all that a person then
     * sees: both streams in their order, on 80 columns without colour, and the exit code unless it is 0.
     */
    public Desk shows(String transcript) {
        environment.put("NO_COLOR", "1");
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        Surroundings terminal = new Surroundings(
                root,
                environment,
                InputStream.nullInputStream(),
                screen,
                screen,
                new Surroundings.Screen(true, false, 80),
                CLOCK);
        transcript.lines().filter(line -> line.startsWith(PROMPT)).forEach(line -> {
            screen.writeBytes((line + "\n").getBytes(UTF_8));
            int code = Tenon.run(
                    terminal, ShellWords.split(line.substring(PROMPT.length())).orElseThrow());
            screen.writeBytes((code == 0 ? "" : "[exit " + code + "]\n").getBytes(UTF_8));
        });
        String seen = screen.toString(UTF_8).replace(root.getParent().toString(), "…");
        assertThat(withSlashes(SCRATCH_PATH, seen)).isEqualTo(transcript);
        return this;
    }

    private static String withSlashes(Pattern paths, String text) {
        return paths.matcher(text)
                .replaceAll(path -> Matcher.quoteReplacement(path.group().replace(File.separatorChar, '/')));
    }

    public Desk write(String path, String text) {
        return write(path, text.getBytes(UTF_8));
    }

    public Desk write(String path, byte[] bytes) {
        io(() -> Files.createDirectories(root.resolve(path).getParent()));
        io(() -> Files.write(root.resolve(path), bytes));
        return this;
    }

    public String read(String path) {
        return io(() -> Files.readString(root.resolve(path)));
    }

    public boolean has(String path) {
        return Files.exists(root.resolve(path), LinkOption.NOFOLLOW_LINKS);
    }

    public Desk remove(String path) {
        io(() -> Files.deleteIfExists(root.resolve(path)));
        return this;
    }

    /** Writes a document and creates its object. */
    public Desk object(String name, String document) {
        return write("objects/" + name + ".yaml", document).does("create " + name);
    }

    /** Creates an object with the one file cad/NAME.txt. */
    public Desk part(String name, String content) {
        return write("cad/" + name + ".txt", content).does("create " + name + " cad/" + name + ".txt");
    }

    /** Changes a {@link #part}'s file and saves it. */
    public Desk edit(String name, String content) {
        return write("cad/" + name + ".txt", content).does("replace " + name);
    }

    /** Every file outside .tenon with its SHA-256, and an x if it is executable. */
    public Map<String, String> files() {
        return files(root);
    }

    /** As {@link #files}, with the documents by name alone, since they may spell a reference differently. */
    public Map<String, String> designFiles() {
        Map<String, String> files = files();
        files.replaceAll((path, hash) -> path.startsWith("objects/") ? "" : hash);
        return files;
    }

    public static Map<String, String> files(Path folder) {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> walk = io(() -> Files.walk(folder))) {
            walk.filter(path -> Files.isRegularFile(path)
                            && !folder.relativize(path).startsWith(".tenon"))
                    .forEach(path -> files.put(
                            folder.relativize(path).toString().replace(File.separatorChar, '/'),
                            Hashes.sha256(io(() -> Files.readAllBytes(path)))
                                    + (!Needs.WINDOWS && Files.isExecutable(path) ? " x" : "")));
        }
        return files;
    }

    public static <T> T io(Callable<T> work) {
        try {
            return work.call();
        } catch (TestAbortedException skipped) {
            throw skipped;
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }
}
