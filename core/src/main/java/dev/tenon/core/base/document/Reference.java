package dev.tenon.core.base.document;

import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.VersionId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A name of a version, as written in a document or on the command line.
 *
 * @param database empty to leave it to the search order, or for a number to the referrer's database
 * @param selector empty for the default; else a number, a design letter, a revision, a rule or a label */
public record Reference(String name, String database, String selector) {
    public static final String MOST_RECENT = "most_recent_version";
    public static final String MOST_RECENT_TRANSIENT = "most_recent_transient_version";
    public static final String MOST_RECENT_WORKING = "most_recent_working_version";
    public static final List<String> RULES = List.of(MOST_RECENT, MOST_RECENT_TRANSIENT, MOST_RECENT_WORKING, "latest");

    private static final Pattern NUMBER = Pattern.compile("0*[1-9][0-9]{0,8}");
    private static final Pattern DESIGN = Pattern.compile("[A-HJ-NPRT-WY]{1,4}");
    private static final Pattern REVISION = Pattern.compile("[A-HJ-NPRT-WY]{1,4}\\.(0|[1-9][0-9]{0,8})");

    private static final Pattern LABEL = Pattern.compile("[\\p{L}\\p{N}](?:[\\p{L}\\p{N}._+-]{0,62}[\\p{L}\\p{N}])?");

    /** How a version is picked within a database. */
    public enum Kind {
        DEFAULT,
        NUMBER,
        DESIGN,
        REVISION,
        RULE,
        LABEL
    }

    public static Reference parse(String text) {
        int at = text.lastIndexOf('@');
        if (at < 0) {
            return to(ObjectName.parse(text));
        }
        String name = ObjectName.parse(text.substring(0, at));
        String rest = text.substring(at + 1).strip();
        int colon = rest.indexOf(':');
        if (colon < 0 && (rest.isEmpty() || selector(rest).isPresent())) {
            return new Reference(name, "", selector(rest).orElse(""));
        }
        String database = (colon < 0 ? rest : rest.substring(0, colon)).toLowerCase(Locale.ROOT);
        if (colon < 0 && !DatabaseInfo.isName(database) && isLabel(rest)) {
            return new Reference(name, "", rest);
        }
        String after = rest.substring(colon + 1);
        Optional<String> selector = colon < 0
                ? Optional.of("")
                : selector(after.toUpperCase(Locale.ROOT))
                        .or(() -> Optional.of(after).filter(Reference::isLabel));
        if (!DatabaseInfo.isName(database) || selector.isEmpty()) {
            throw TenonException.badInput(
                    "bad_reference",
                    "'" + text + "' is not a name of a version",
                    "Write NAME, NAME@DATABASE or NAME@DATABASE:NUMBER. A name that contains @ takes a trailing @.");
        }
        return new Reference(name, database, selector.get());
    }

    /** A number, design letter, revision or rule in its usual spelling; empty if the text is none of them. */
    public static Optional<String> selector(String text) {
        String rule = text.toLowerCase(Locale.ROOT).replace('-', '_');
        if (RULES.contains(rule)) {
            return Optional.of(rule);
        }
        if (NUMBER.matcher(text).matches()) {
            return Optional.of(String.valueOf(Integer.parseInt(text)));
        }
        return DESIGN.matcher(text).matches() || REVISION.matcher(text).matches()
                ? Optional.of(text)
                : Optional.empty();
    }

    /** Whether a text can be a label. One of three or four letters may also be a design, which no object gets to. */
    public static boolean isLabel(String text) {
        String upper = text.toUpperCase(Locale.ROOT);
        return LABEL.matcher(text).matches()
                && !text.chars().allMatch(Character::isDigit)
                && (selector(upper).isEmpty()
                        || (text.length() > 2 && DESIGN.matcher(upper).matches()));
    }

    public static Reference to(String name) {
        return new Reference(name, "", "");
    }

    public static Reference to(VersionId id) {
        return new Reference(id.name(), id.database(), String.valueOf(id.number()));
    }

    public Kind kind() {
        if (selector.isEmpty()) {
            return Kind.DEFAULT;
        }
        int digits = 0;
        while (digits < selector.length() && Character.isDigit(selector.charAt(digits))) {
            digits++;
        }
        if (digits == selector.length()) {
            return Kind.NUMBER;
        }
        if (RULES.contains(selector)) {
            return Kind.RULE;
        }
        return DESIGN.matcher(selector).matches()
                ? Kind.DESIGN
                : REVISION.matcher(selector).matches() ? Kind.REVISION : Kind.LABEL;
    }

    public boolean isStatic() {
        return kind() == Kind.NUMBER || kind() == Kind.REVISION || kind() == Kind.LABEL;
    }

    public boolean isBare() {
        return database.isEmpty() && selector.isEmpty();
    }

    public Reference in(String otherDatabase) {
        return new Reference(name, otherDatabase, selector);
    }

    @Override
    public String toString() {
        if (isBare()) {
            return name.contains("@") ? name + "@" : name;
        }
        return name + "@" + database + (database.isEmpty() || selector.isEmpty() ? "" : ":") + selector;
    }
}
