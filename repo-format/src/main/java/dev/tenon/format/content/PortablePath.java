package dev.tenon.format.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The paths that a version may hold: inside the workspace, and usable on Linux, macOS and Windows alike. */
public final class PortablePath {
    public static final int MAX_NAME_BYTES = 255;
    public static final int MAX_LENGTH = 1024;

    private static final Pattern DEVICE =
            Pattern.compile("(con|prn|aux|nul|conin\\$|conout\\$|(com|lpt)[1-9¹²³]) *(\\..*)?");

    private static final List<String> DEVICES = List.of("con", "prn", "aux", "nul", "com", "lpt");

    /** With the short names by which Windows also reaches them. */
    private static final Pattern RESERVED = Pattern.compile("\\.git|\\.tenon|(git|tenon)~\\d+");

    private PortablePath() {}

    public static void check(String path) {
        Optional<String> problem = problem(path);
        if (problem.isPresent()) {
            throw TenonException.refused(
                    "unportable_path",
                    "the path '" + path + "' " + problem.get(),
                    "Rename the file, or list it in .tenonignore to leave it out.");
        }
    }

    /** What is wrong with a path, as the end of a sentence about it. */
    public static Optional<String> problem(String path) {
        if (path.length() > MAX_LENGTH) {
            return Optional.of("is longer than " + MAX_LENGTH + " characters");
        }
        for (int start = 0; start <= path.length(); ) {
            int slash = path.indexOf('/', start);
            int end = slash < 0 ? path.length() : slash;
            String problem = isPlain(path, start, end) ? null : problemWithName(path.substring(start, end));
            if (problem != null) {
                return Optional.of(problem);
            }
            start = end + 1;
        }
        return Optional.empty();
    }

    /** True of most names, which are then spared the full test. A name that fails here may still be fine. */
    private static boolean isPlain(String path, int start, int end) {
        for (int i = start; i < end; i++) {
            char c = path.charAt(i);
            if (c >= 0x80 || !(Character.isLetterOrDigit(c) || c == '-' || c == '_' || c == '.')) {
                return false;
            }
        }
        for (String device : DEVICES) {
            if (path.regionMatches(true, start, device, 0, device.length())) {
                return false;
            }
        }
        return end > start && path.charAt(start) != '.' && path.charAt(end - 1) != '.' && end - start <= MAX_NAME_BYTES;
    }

    private static @Nullable String problemWithName(String name) {
        if (name.isEmpty() || name.equals(".") || name.equals("..")) {
            return "is not a plain path inside the workspace";
        }
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (Character.isISOControl(c) || c == 0xFFFD) {
                return "holds a control character, or bytes that are not UTF-8";
            }
            if ("<>:\"\\|?*".indexOf(c) >= 0) {
                return "holds '" + c + "', which Windows does not allow";
            }
        }
        if (name.endsWith(".") || name.endsWith(" ")) {
            return "has a name ending in a dot or space, which Windows does not allow";
        }
        if (name.getBytes(UTF_8).length > MAX_NAME_BYTES) {
            return "has a name longer than " + MAX_NAME_BYTES + " bytes";
        }
        String folded = Names.fold(Names.isAscii(name) ? name : name.replaceAll("\\p{Cf}", ""));
        if (RESERVED.matcher(folded).matches()) {
            return "enters .git or .tenon";
        }
        return DEVICE.matcher(folded).matches() ? "uses a name that Windows reserves for a device" : null;
    }
}
