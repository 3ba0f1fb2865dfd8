package dev.tenon.cli.commands.maintenance;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.cli.session.Surroundings;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.maintenance.ModelCheck;
import dev.tenon.format.TenonException;
import dev.tenon.format.database.IncomingPush;
import dev.tenon.format.database.guard.GuardHook;
import dev.tenon.format.transport.Location;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "guard",
        header = "Make a server refuse pushes that would damage a database.",
        description = "It installs a git hook that refuses changed versions, deleted releases, rewritten history and"
                + " missing files, whatever program pushes. Run it on the machine that holds the repository, and"
                + " again after upgrading Tenon. A pre-receive hook that is there already goes on running.",
        footer = "  tenon guard /srv/tenon/public.git")
public final class GuardCommand extends Subcommand {
    @Parameters(paramLabel = "LOCATION", description = "The folder of a shared database.")
    String place = "";

    @Option(names = "--remove", description = "Take the guard away, and put back the hook that was there before.")
    boolean remove;

    /** How the hook calls Tenon. */
    @Option(names = "--judge", hidden = true)
    boolean judge;

    @Override
    public boolean needsOwnProcess(List<String> unparsed) {
        return true;
    }

    @Override
    protected void run() {
        if (judge) {
            judge();
            return;
        }
        Location location = Location.parse(place, folder());
        GuardHook hook = new GuardHook(location);
        String summary;
        if (remove) {
            summary = location + (hook.remove() ? " is no longer guarded." : " was not guarded.");
        } else {
            summary = location + " is guarded."
                    + (hook.install(launch(), session().caller()) ? " Its earlier hook runs too." : "");
        }
        done(Json.object("location", location, "guarded", !remove, "hook", hook.file()), summary);
    }

    private static GuardHook.Launch launch() {
        return new GuardHook.Launch(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                        .map(entry -> Path.of(entry).toAbsolutePath())
                        .toList(),
                Surroundings.MAIN_CLASS);
    }

    private void judge() {
        List<String> objections;
        try {
            List<String> commands = new String(session().surroundings().in().readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isEmpty())
                    .toList();
            objections = IncomingPush.objections(
                    folder().resolve(place).normalize(),
                    commands,
                    ModelCheck::alone,
                    session().caller());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (!objections.isEmpty()) {
            throw TenonException.refused(
                    "guarded",
                    "Tenon's guard refuses this push: " + Phrases.some(objections),
                    "Change a shared database only with tenon.");
        }
    }
}
