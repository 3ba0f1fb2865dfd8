package dev.tenon.format.catalog;

import dev.tenon.format.TenonException;
import dev.tenon.format.yaml.Fields;
import java.util.regex.Pattern;

/** What a database says of itself. The format number is read before anything else is trusted. */
public record DatabaseInfo(String name, String id) {
    /** The format of every database that has never had a policy. */
    public static final int FORMAT = 1;

    /** The format from a database's first policy on. It is the newest. */
    public static final int SIGNED_FORMAT = 2;

    public static final String PRIVATE = "private";
    public static final String PUBLIC = "public";

    private static final Pattern NAME = Pattern.compile("(?![0-9]+$)[a-z0-9][a-z0-9_-]{0,63}");
    private static final Pattern ID = Pattern.compile("[0-9a-f]{32}");

    public static boolean isName(String name) {
        return NAME.matcher(name).matches();
    }

    static DatabaseInfo read(Fields fields) {
        int format = fields.number("format");
        if (format > SIGNED_FORMAT) {
            throw TenonException.database(
                    "newer_format",
                    "the database has format " + format + ", and this Tenon reads up to format " + SIGNED_FORMAT,
                    "Install a newer Tenon.");
        }
        DatabaseInfo info = new DatabaseInfo(fields.text("name"), fields.text("id"));
        if (!isName(info.name) || !ID.matcher(info.id).matches()) {
            throw TenonException.damaged("the database's name or id is malformed");
        }
        return info;
    }

    Fields fields() {
        return new Fields().put("format", FORMAT).put("name", name).put("id", id);
    }

    public boolean isPrivate() {
        return name.equals(PRIVATE);
    }

    public boolean isPublic() {
        return name.equals(PUBLIC);
    }
}
