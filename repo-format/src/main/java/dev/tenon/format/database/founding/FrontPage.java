package dev.tenon.format.database.founding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.git.Tree;
import dev.tenon.format.transport.Location;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** The README that a host shows for a database. */
public final class FrontPage {
    private static final String FILE = "README.md";

    private FrontPage() {}

    /** A README that is there keeps its text, below the new. */
    public static void write(Tree tree, DatabaseInfo info, Location location) {
        String name = tree.list("").stream()
                .filter(FILE::equalsIgnoreCase)
                .sorted()
                .findFirst()
                .orElse(FILE);
        ByteArrayOutputStream page = new ByteArrayOutputStream();
        page.writeBytes(text(info, location).getBytes(UTF_8));
        tree.bytes(name).ifPresent(earlier -> {
            page.writeBytes("\n---\n\n".getBytes(UTF_8));
            page.writeBytes(withoutMark(earlier));
        });
        tree.folder().put(name, page.toByteArray(), bytes -> bytes);
    }

    private static String text(DatabaseInfo info, Location location) {
        return """
                # `%s`

                This is a Tenon database, which holds %s.
                Tenon is version control for engineering designs. To get the design's files, run:

                    tenon clone %s

                If the database has moved since, give the address that this page offers for cloning.

                `git clone` gives only Tenon's records. Do not change them by hand, and never merge or delete a branch named
                `vault/…`: those hold the content of the files.
                """.formatted(
                info.name(),
                info.isPublic() ? "released designs" : "a project's parts and assemblies with all their versions",
                typed(location));
    }

    /** One word for a shell, on one line, since Markdown takes an indented line as it is. A web login is the founder's own. */
    private static String typed(Location location) {
        String text = location.text().replaceFirst("^(https?://)[^/]*@", "$1");
        // A folder's path is of one machine, and may tell of its owner.
        if (location.folder().isPresent() || text.matches("(?s).*[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}].*")) {
            return "LOCATION";
        }
        return text.matches("[\\w@:/.+~-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    /** A byte-order mark means something only at a file's start. */
    private static byte[] withoutMark(byte[] text) {
        String start = new String(text, 0, Math.min(text.length, 3), ISO_8859_1);
        if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
            return new String(text, UTF_16).getBytes(UTF_8);
        }
        return start.equals("\u00ef\u00bb\u00bf") ? Arrays.copyOfRange(text, 3, text.length) : text;
    }
}
