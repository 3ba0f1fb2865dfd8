package dev.tenon.cli.session;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;

/** Everything that a command takes from outside, so that tests and {@code batch} can run one in-process. */
public record Surroundings(
        Path folder,
        Map<String, String> environment,
        InputStream in,
        OutputStream out,
        OutputStream err,
        Screen screen,
        Clock clock) {

    /** What another program starts to run Tenon. Installed hooks name it, so it never moves. */
    public static final String MAIN_CLASS = "dev.tenon.cli.Main";

    /** Which of the output streams a person is looking at. */
    public record Screen(boolean out, boolean err, int columns) {
        public static final Screen NONE = new Screen(false, false, 80);
    }
}
