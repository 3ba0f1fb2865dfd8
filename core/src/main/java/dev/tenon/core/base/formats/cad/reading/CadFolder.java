package dev.tenon.core.base.formats.cad.reading;

import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** The files that a reader may see, by their paths with {@code /}. No link in a file can lead to any other. */
public final class CadFolder {
    private final Map<String, List<String>> byName = new HashMap<>();
    private final Function<String, byte[]> contents;
    private final Map<String, Object> parsed = new HashMap<>();

    public CadFolder(Collection<String> paths, Function<String, byte[]> contents) {
        this.contents = contents;
        new TreeSet<>(paths)
                .forEach(path -> byName.computeIfAbsent(fold(name(path)), first -> new ArrayList<>())
                        .add(path));
    }

    <T> T parsed(String path, Class<T> type, Function<byte[], T> parser) {
        Object known = parsed.get(path);
        if (!type.isInstance(known)) {
            byte[] bytes = contents.apply(path);
            if (new String(bytes, 0, Math.min(bytes.length, 40), StandardCharsets.ISO_8859_1)
                    .startsWith("version https://git-lfs")) {
                throw TenonException.badInput(
                        "unsupported_format", "this is a Git LFS pointer", "Fetch the real file with 'git lfs pull'.");
            }
            known = parser.apply(bytes);
            parsed.put(path, known);
        }
        return type.cast(known);
    }

    /** The file at just that place from another, in any letter case. */
    public List<String> at(String from, String written) {
        String wanted = resolved(from, written);
        List<String> named = byName.getOrDefault(fold(name(wanted)), List.of());
        return named.contains(wanted)
                ? List.of(wanted)
                : named.stream().filter(path -> fold(path).equals(fold(wanted))).toList();
    }

    /** The files that a link could mean: one, unless it is missing or ambiguous. */
    List<String> matches(String from, String link) {
        String written = link.replace('\\', '/');
        boolean absolute = written.startsWith("/") || written.startsWith(":", 1) || written.startsWith("$");
        List<String> exact = absolute ? List.of() : at(from, written);
        if (!exact.isEmpty()) {
            return exact;
        }
        List<String> steps = Stream.of(fold(written).split("/", -1))
                .filter(step -> !step.equals(".") && !step.equals(".."))
                .toList();
        List<String> named = byName.getOrDefault(fold(name(written)), List.of()).stream()
                .filter(path -> !path.equals(from))
                .toList();
        // Of an absolute path only the name need be left. The more of its folders agree, the better.
        int most = named.stream().mapToInt(path -> agreement(steps, path)).max().orElse(0);
        List<String> best = named.stream()
                .filter(path -> agreement(steps, path) == most && (absolute || most == steps.size()))
                .toList();
        List<String> beside =
                absolute ? at(from, String.join("/", steps.subList(steps.size() - most, steps.size()))) : List.of();
        return beside.size() == 1 && best.containsAll(beside) ? beside : best;
    }

    private static int agreement(List<String> steps, String path) {
        String[] its = fold(path).split("/", -1);
        int same = 0;
        while (same < Math.min(its.length, steps.size())
                && its[its.length - 1 - same].equals(steps.get(steps.size() - 1 - same))) {
            same++;
        }
        return same;
    }

    private static String resolved(String from, String written) {
        Deque<String> steps = new ArrayDeque<>();
        for (String step : (from.substring(0, from.lastIndexOf('/') + 1) + written.replace('\\', '/')).split("/", -1)) {
            if (step.equals("..") && !steps.isEmpty() && !steps.getLast().equals("..")) {
                steps.removeLast();
            } else if (!step.isEmpty() && !step.equals(".")) {
                steps.add(step);
            }
        }
        return String.join("/", steps);
    }

    public static String fold(String text) {
        return Names.fold(Normalizer.normalize(text, Normalizer.Form.NFC));
    }

    public static String name(String path) {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }

    public static String stem(String path) {
        String name = name(path);
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    /** In lower case, without the dot. */
    public static String extension(String path) {
        String name = name(path);
        return name.lastIndexOf('.') < 0
                ? ""
                : name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    public static String path(Path file) {
        return file.toString().replace(File.separatorChar, '/');
    }
}
