package dev.tenon.format.transport.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The logins in the home folder's {@code .netrc}, read as the curl inside git reads them. */
public final class Netrc {
    private static final Pattern WORD = Pattern.compile("\"((?:[^\"\\\\]|\\\\.)*+)\"|(\\S+)");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");
    private static final String ANY = "";

    private Netrc() {}

    /** {@code user} is empty unless the location names one. */
    public static Optional<Login> find(Path home, String host, String user) throws IOException {
        Optional<Path> file = Stream.of(".netrc", "_netrc")
                .map(home::resolve)
                .filter(name -> Files.isRegularFile(name) && Files.isReadable(name))
                .findFirst();
        if (file.isEmpty()) {
            return Optional.empty();
        }
        return entries(new String(Files.readAllBytes(file.get()), UTF_8).replace("\uFEFF", "")).stream()
                .filter(entry -> ANY.equals(entry.get("machine")) || host.equalsIgnoreCase(entry.get("machine")))
                .map(entry -> new Login(entry.getOrDefault("login", user), entry.getOrDefault("password", "")))
                .filter(login -> !login.secret().isEmpty() && (user.isEmpty() || user.equals(login.user())))
                .findFirst();
    }

    private static List<Map<String, String>> entries(String text) {
        List<Map<String, String>> entries = new ArrayList<>();
        Map<String, String> entry = new HashMap<>();
        String key = "";
        boolean inMacro = false;
        for (String line : text.lines().toList()) {
            inMacro &= !line.isBlank();
            Matcher words = WORD.matcher(line);
            while (!inMacro && words.find() && !(key.isEmpty() && words.group().startsWith("#"))) {
                String word = words.group(1) == null ? words.group() : unescaped(words.group(1));
                String keyword = word.toLowerCase(Locale.ROOT);
                if (!key.isEmpty()) {
                    entry.put(key, word);
                    key = "";
                } else if (keyword.equals("machine") || keyword.equals("default")) {
                    entry = new HashMap<>(Map.of("machine", ANY));
                    entries.add(entry);
                    key = keyword.equals("machine") ? keyword : "";
                } else {
                    inMacro = keyword.equals("macdef");
                    key = keyword.matches("login|password|account") ? keyword : "";
                }
            }
        }
        // A file that ends in the word "machine" names no host, let alone all.
        return key.equals("machine") ? entries.subList(0, entries.size() - 1) : entries;
    }

    private static String unescaped(String quoted) {
        return ESCAPE.matcher(quoted).replaceAll(escape -> switch (escape.group(1)) {
            case "n" -> "\n";
            case "r" -> "\r";
            case "t" -> "\t";
            default -> "$1";
        });
    }
}
