package dev.tenon.core.base.formats.drawing;

import java.util.Locale;

/** What a file calls one of its entities, spelt as a rule does: {@code handle:2F} in DXF, {@code entry:17} in IGES. */
public final class EntityName {
    public static final String HANDLE = "handle:";
    public static final String ENTRY = "entry:";

    private EntityName() {}

    /** Empty for an entity without a handle. Neither case nor leading zeros count. */
    public static String handle(String written) {
        String digits = written.strip().toUpperCase(Locale.ROOT);
        int start = 0;
        while (start < digits.length() - 1 && digits.charAt(start) == '0') {
            start++;
        }
        return digits.isEmpty() ? "" : HANDLE + digits.substring(start);
    }

    public static String entry(int number) {
        return ENTRY + number;
    }
}
