package dev.tenon.cli.launch;

import dev.tenon.cli.Main;
import dev.tenon.cli.Tenon;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.cli.session.Surroundings;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What tenon.cmd starts. Java would squeeze its arguments into the system's code page, but reads the environment whole,
 * so the launcher puts them there. It also starts Java beside the jar, where no colleague's file can lie.
 */
public final class WindowsMain {
    private WindowsMain() {}

    public static void main(String[] unused) {
        Main.prepare();
        Map<String, String> environment = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        environment.putAll(System.getenv());
        Path folder = Path.of(Objects.requireNonNullElse(environment.remove("TENON_FOLDER"), ""))
                .toAbsolutePath();
        Optional<List<String>> arguments = CmdArguments.take(environment, folder);
        if (arguments.isEmpty()) {
            System.err.println("error: cmd has cut the command short at an & or |, so nothing was done");
            System.err.println("hint: Put that argument in double quotes, and write a quote inside them as \"\".");
            System.exit(Subcommand.BAD_INPUT);
        }
        String home = environment.get("USERPROFILE");
        if (home != null) {
            environment.putIfAbsent("HOME", home);
        }
        Optional<WindowsConsole> out = WindowsConsole.behind(FileDescriptor.out);
        Optional<WindowsConsole> err = WindowsConsole.behind(FileDescriptor.err);
        if (Stream.concat(out.stream(), err.stream()).anyMatch(console -> !console.obeysEscapes())) {
            environment.put("TERM", "dumb");
        }
        boolean drawsProgress = err.filter(WindowsConsole::obeysEscapes).isPresent();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            // Ctrl-C would leave the prompt behind half a progress bar.
            if (drawsProgress) {
                System.err.print("\r\033[K");
            }
            // In reverse, since both are usually one console.
            err.ifPresent(WindowsConsole::restore);
            out.ifPresent(WindowsConsole::restore);
        }));
        System.exit(Tenon.run(
                new Surroundings(
                        folder,
                        environment,
                        System.in,
                        stream(out, FileDescriptor.out),
                        stream(err, FileDescriptor.err),
                        new Surroundings.Screen(
                                out.isPresent(),
                                drawsProgress,
                                out.map(WindowsConsole::columns).orElse(Surroundings.Screen.NONE.columns())),
                        Clock.systemUTC()),
                arguments.orElseThrow()));
    }

    private static OutputStream stream(Optional<WindowsConsole> console, FileDescriptor file) {
        return console.map(WindowsConsole::stream).orElseGet(() -> new FileOutputStream(file));
    }
}
