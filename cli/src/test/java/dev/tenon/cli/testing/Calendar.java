package dev.tenon.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.Tenon;
import dev.tenon.cli.arguments.ShellWords;
import dev.tenon.cli.session.Surroundings;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;

/** Runs a desk's commands at chosen times, where a test is about dates. */
public final class Calendar {
    private Calendar() {}

    public static void at(String time, Desk desk, String... lines) {
        Clock clock = Clock.fixed(Instant.parse(time), ZoneOffset.UTC);
        for (String line : lines) {
            ByteArrayOutputStream screen = new ByteArrayOutputStream();
            int code = Tenon.run(
                    new Surroundings(
                            desk.root(),
                            desk.environment(),
                            InputStream.nullInputStream(),
                            screen,
                            screen,
                            Surroundings.Screen.NONE,
                            clock),
                    ShellWords.split(line).orElseThrow());
            assertThat(code).as("%s: %s", line, screen.toString(UTF_8)).isZero();
        }
    }
}
