package dev.tenon.cli;

import dev.tenon.cli.session.Surroundings;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/** The process: only an entry point such as this touches the real streams, environment and exit code. */
public final class Main {
    private static final int DEFAULT_COLUMNS = 80;

    private Main() {}

    public static void main(String[] arguments) {
        prepare();
        // Java cannot tell which single stream is a terminal, so the launcher says.
        String terminals = System.getProperty("tenon.terminals", "");
        AtomicBoolean running = new AtomicBoolean(true);
        if (terminals.contains("err") && !"dumb".equals(System.getenv("TERM"))) {
            // Ctrl-C would leave the prompt behind half a progress bar.
            Runtime.getRuntime().addShutdownHook(new Thread(() -> System.err.print(running.get() ? "\r\033[K" : "")));
        }
        int code = Tenon.run(
                surroundings(
                        Path.of("").toAbsolutePath(),
                        System.getenv(),
                        System.in,
                        new FileOutputStream(FileDescriptor.out),
                        new FileOutputStream(FileDescriptor.err),
                        screen(terminals, Integer.getInteger("tenon.columns", 0))),
                List.of(arguments));
        running.set(false);
        System.exit(code);
    }

    /** {@code environment} is as the launcher left it. */
    public static Surroundings surroundings(
            Path folder,
            Map<String, String> environment,
            InputStream in,
            OutputStream out,
            OutputStream err,
            Surroundings.Screen screen) {
        Map<String, String> own = new HashMap<>(environment);
        restoreLocale(own);
        return new Surroundings(folder, own, in, out, err, screen, Clock.systemUTC());
    }

    /** What every entry point sets before it runs a command. */
    public static void prepare() {
        Locale.setDefault(Locale.ROOT);
        // Spares picocli a search for Groovy, and converters that no option needs.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    }

    /** From the launcher's words for it. */
    public static Surroundings.Screen screen(String terminals, int columns) {
        return new Surroundings.Screen(
                terminals.contains("out"), terminals.contains("err"), columns > 0 ? columns : DEFAULT_COLUMNS);
    }

    /** The launcher gives Java a UTF-8 locale for file names. Programs that Tenon starts get the designer's own. */
    private static void restoreLocale(Map<String, String> environment) {
        String own = environment.remove("TENON_OWN_LC_ALL");
        if (own != null) {
            environment.compute("LC_ALL", (name, ours) -> own.isEmpty() ? null : own);
        }
    }
}
