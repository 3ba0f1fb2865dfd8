package dev.tenon.cli.session;

import dev.tenon.core.workspace.Shelf;
import dev.tenon.format.Processes;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.Map;

/** Everything that a command takes from outside, so that tests and {@code batch} can run one in-process. */
public record Surroundings(
        Path folder,
        Map<String, String> environment,
        InputStream in,
        OutputStream out,
        OutputStream err,
        Screen screen,
        Clock clock,
        Processes.Starter programs,
        Shelf shelf) {
    /** For a process that runs this one command. */
    public Surroundings(
            Path folder,
            Map<String, String> environment,
            InputStream in,
            OutputStream out,
            OutputStream err,
            Screen screen,
            Clock clock) {
        this(folder, environment, in, out, err, screen, clock, ProcessBuilder::start, new Shelf(0));
    }

    /** For a process that outlives the command. */
    public Surroundings with(Processes.Starter starter, Shelf kept) {
        return new Surroundings(folder, environment, in, out, err, screen, clock, starter, kept);
    }

    /** What another program starts to run Tenon. Installed hooks name it, so it never moves. */
    public static final String MAIN_CLASS = "dev.tenon.cli.Main";

    /** Which of the output streams a person is looking at. */
    public record Screen(boolean out, boolean err, int columns) {
        public static final Screen NONE = new Screen(false, false, 80);
    }

    /** The designer's time zone: the one that TZ names, or else the system's. */
    public ZoneId zone() {
        String named = environment.getOrDefault("TZ", "");
        return !named.isEmpty() && ZoneId.getAvailableZoneIds().contains(named)
                ? ZoneId.of(named)
                : ZoneId.systemDefault();
    }
}
