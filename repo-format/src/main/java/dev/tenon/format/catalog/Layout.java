package dev.tenon.format.catalog;

import dev.tenon.format.Hashes;
import dev.tenon.format.Names;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Where things lie in a catalog. No name is used raw, and no folder grows wide. */
public final class Layout {
    public static final String INFO = "tenon.yaml";
    public static final String OBJECTS = "objects";
    public static final String TABLE = "object.yaml";

    /** The kind of a deleted version's descriptor, which stays so that what was built from it can be rebuilt. */
    public static final String DELETED = "deleted";

    public static final String DOCUMENT = "document";

    /** The note on an object that holds its labels, which no later state may move or drop. */
    public static final String LABELS = "labels";

    public static final String MEMBERS = "members.yaml";
    public static final String SIGNERS = "signers.yaml";
    public static final String POLICY = "policy.yaml";

    /** The folder of a project's change orders. */
    public static final String ORDERS = "changes";

    /** How many numbered files share a folder. */
    public static final int PAGE = 100;

    /** For each kind, the names on the first page. A walk asks for the same few millions of times. */
    private static final Map<String, String[]> EARLY_FILES = new ConcurrentHashMap<>();

    private Layout() {}

    public static String objectFolder(String name) {
        return String.join("/", objectFolderNames(name));
    }

    static String[] objectFolderNames(String name) {
        String hash = Hashes.sha256(Names.fold(name));
        return new String[] {OBJECTS, hash.substring(0, 1), hash.substring(1, 3), key(name, hash)};
    }

    /** A file or folder name for any text, the same whatever its case. */
    public static String key(String name) {
        return key(name, Hashes.sha256(Names.fold(name)));
    }

    private static String key(String name, String hash) {
        return Names.slug(name) + "-" + hash.substring(0, 16);
    }

    /** A numbered file: {@code 7.yaml}, {@code 7.document.yaml}, and from 100 on {@code 1/107.yaml}. */
    public static String numbered(String folder, int number, String kind) {
        return folder + "/" + spell(number, kind);
    }

    /** The same within an object's folder, where the kinds are few. */
    static String numbered(int number, String kind) {
        String[] early = number >= 0 && number < PAGE ? EARLY_FILES.computeIfAbsent(kind, Layout::earlyFiles) : null;
        return early == null ? spell(number, kind) : early[number];
    }

    private static String[] earlyFiles(String kind) {
        return IntStream.range(0, PAGE).mapToObj(number -> spell(number, kind)).toArray(String[]::new);
    }

    private static String spell(int number, String kind) {
        return (number < PAGE ? "" : number / PAGE + "/") + number + (kind.isEmpty() ? "" : "." + kind) + ".yaml";
    }

    /** The number in a name that is digits and then {@code suffix}; 0 for any other name. */
    public static int numberIn(String fileName, String suffix) {
        int digits = fileName.length() - suffix.length();
        if (digits < 1 || digits > 9 || fileName.charAt(digits - 1) > '9' || !fileName.endsWith(suffix)) {
            return 0;
        }
        int number = 0;
        for (int i = 0; i < digits; i++) {
            int digit = fileName.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return 0;
            }
            number = number * 10 + digit;
        }
        return number;
    }

    public static boolean isTable(String path) {
        return path.startsWith(OBJECTS + "/") && path.endsWith("/" + TABLE);
    }

    /** The version table of the object that a path belongs to, if it belongs to one. */
    public static Optional<String> tableFor(String path) {
        String[] parts = path.split("/", 5);
        return parts.length == 5 && parts[0].equals(OBJECTS)
                ? Optional.of(path.substring(0, path.length() - parts[4].length()) + TABLE)
                : Optional.empty();
    }
}
