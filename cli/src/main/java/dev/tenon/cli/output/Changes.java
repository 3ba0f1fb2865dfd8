package dev.tenon.cli.output;

import org.jspecify.annotations.Nullable;

/** How a line says that something was added, removed or changed. */
public final class Changes {
    private Changes() {}

    public static String fromTo(@Nullable String before, @Nullable String after) {
        return before == null ? String.valueOf(after) : after == null ? before : before + " -> " + after;
    }

    public static void print(Output out, String change, String what) {
        Style style = change.equals("added") ? Style.GOOD : change.equals("removed") ? Style.BAD : Style.ATTENTION;
        out.line(style.on(change), " ", what);
    }
}
