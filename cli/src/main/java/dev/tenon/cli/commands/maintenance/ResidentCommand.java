package dev.tenon.cli.commands.maintenance;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.resident.Residents;
import dev.tenon.cli.session.Subcommand;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "resident",
        header = "Show or stop the process that keeps commands quick.",
        description =
                "On Linux, Tenon keeps itself running between commands. That process starts by itself, keeps none of your work, and ends after an hour without a command. Set TENON_RESIDENT=0 to do without it.",
        footer = {"  tenon resident status", "  tenon resident stop"})
public final class ResidentCommand extends Subcommand {
    enum Action {
        status,
        stop
    }

    @Parameters(paramLabel = "ACTION", arity = "0..1", description = "status, which is the default, or stop.")
    Action action = Action.status;

    @Override
    protected void run() {
        Residents residents = new Residents(session().surroundings().environment());
        List<Residents.Report> reports = action == Action.stop ? residents.stop() : residents.status();
        if (json()) {
            out().json(reports.stream()
                    .map(report -> Json.object(
                            "pid",
                            report.pid(),
                            "jar",
                            report.jar(),
                            "commands",
                            report.commands(),
                            "memory_bytes",
                            report.memoryBytes(),
                            "idle_seconds",
                            report.idleSeconds(),
                            "busy",
                            report.busy(),
                            "warm",
                            report.warm()))
                    .toList());
        } else if (reports.isEmpty()) {
            out().line("No resident process is running.");
        } else {
            reports.forEach(report -> out().line("Process ", report.pid(), state(report)));
        }
    }

    private String state(Residents.Report report) {
        if (action == Action.stop) {
            return report.busy() ? " will end after the command that it is running." : " has ended.";
        }
        return (report.busy() ? " is running a command" : " has been idle for " + report.idleSeconds() + " s")
                + ". Commands so far: " + report.commands() + ". Memory: " + Math.round(report.memoryBytes() / 1e6)
                + " MB." + (report.warm() ? "" : " It is still practising.");
    }
}
