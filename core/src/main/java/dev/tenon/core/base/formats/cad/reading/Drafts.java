package dev.tenon.core.base.formats.cad.reading;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.PartDraft;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Makes the parts of a CAD design. A key is {@code PATH#NAME} for something in a file, {@code ?FILE#NAME} if that file
 * was not found, and {@code =TRAITS} for a bought part, which is the same in every design.
 */
public final class Drafts {
    private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final int MAX_PROPERTY_NAME = 60;

    private Drafts() {}

    /** What a file defines, named after the file. {@code inner} tells it from others in the same file. */
    public static PartDraft ofFile(String path, String inner) {
        PartDraft draft = named(CadFolder.stem(path), path + "#" + inner.replace('#', '_'));
        draft.files().add(Path.of(path));
        return draft;
    }

    /** Something that lies inside an assembly's file. */
    public static PartDraft inside(String path, String inner, String label) {
        PartDraft draft = named(label, path + "#" + inner.replace('#', '_'));
        draft.qualifiers().put("in", CadFolder.stem(path));
        return draft;
    }

    public static PartDraft absent(String link, String inner) {
        PartDraft draft =
                named(CadFolder.stem(link), "?" + CadFolder.fold(CadFolder.name(link)) + "#" + inner.replace('#', '_'));
        put(draft.attributes(), "missing_file", CadFolder.name(link));
        return draft;
    }

    static PartDraft named(String label, String key) {
        return new PartDraft(Labels.oneLine(label).isEmpty() ? "unnamed" : label, "", false).knownBy(key);
    }

    public static boolean isBought(String key) {
        return key.startsWith("=");
    }

    /** The folded name of the file that was not found, or else empty. */
    public static String awaited(String key) {
        return key.startsWith("?") ? key.substring(1, Math.max(1, key.lastIndexOf('#'))) : "";
    }

    public static String inner(String key) {
        return key.substring(key.lastIndexOf('#') + 1);
    }

    /** Adds a property under a name such as {@code part_number}, unless it is empty or there already. */
    public static void put(Map<String, String> attributes, String name, String value) {
        String text = Labels.clean(value);
        if (text.isEmpty() || text.equals("~") || text.equals("*")) {
            return;
        }
        String key = SEPARATORS
                .matcher(name.replace("#", " no "))
                .replaceAll(" ")
                .strip()
                .replace(' ', '_')
                .toLowerCase(Locale.ROOT);
        if (!key.isEmpty() && key.length() <= MAX_PROPERTY_NAME) {
            attributes.putIfAbsent(key, text);
        }
    }

    public static Quantity times(long count) {
        return Quantity.parse(String.valueOf(count));
    }

    /** One line for each part. */
    public static void use(PartDraft assembly, Map<PartDraft, Long> counts, boolean fitted) {
        counts.forEach((part, count) -> assembly.uses().add(new PartDraft.Use(part, times(count), Map.of(), fitted)));
    }
}
