package dev.tenon.cli;

import dev.tenon.cli.session.Surroundings;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The process: only an entry point such as this touches the real streams, environment and exit code. */
public final class Main {
    private static final int DEFAULT_COLUMNS = 80;

    private Main() {}

    public static void main(String[] arguments) {
        prepare();
        // Java cannot tell which single stream is a terminal, so the launcher says.
        String terminals = System.getProperty("tenon.terminals", "");
        Map<String, String> environment = new HashMap<>(System.getenv());
        restoreLocale(environment);
        if (terminals.contains("err") && !"dumb".equals(environment.get("TERM"))) {
            // Ctrl-C would leave the prompt behind half a progress bar.
            Runtime.getRuntime().addShutdownHook(new Thread(() -> System.err.print("\r\033[K")));
        }
        System.exit(Tenon.run(
                new Surroundings(
                        Path.of("").toAbsolutePath(),
                        environment,
                        System.in,
                        new FileOutputStream(FileDescriptor.out),
                        new FileOutputStream(FileDescriptor.err),
                        new Surroundings.Screen(terminals.contains("out"), terminals.contains("err"), columns()),
                        Clock.systemUTC()),
                List.of(arguments)));
    }

    /** What every entry point sets before it runs a command. */
    public static void prepare() {
        Locale.setDefault(Locale.ROOT);
        // Spares picocli a search for Groovy, and converters that no option needs.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    }

    private static int columns() {
        int columns = Integer.getInteger("tenon.columns", 0);
        return columns > 0 ? columns : DEFAULT_COLUMNS;
    }

    /** The launcher gives Java a UTF-8 locale for file names. Programs that Tenon starts get the designer's own. */
    private static void restoreLocale(Map<String, String> environment) {
        String own = environment.remove("TENON_OWN_LC_ALL");
        if (own != null) {
            environment.compute("LC_ALL", (name, ours) -> own.isEmpty() ? null : own);
        }
    }
}
