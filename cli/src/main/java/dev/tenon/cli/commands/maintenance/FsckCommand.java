package dev.tenon.cli.commands.maintenance;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.maintenance.Maintenance;
import dev.tenon.format.database.Inspection.Report;
import dev.tenon.format.database.Problem;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "fsck",
        header = "Verify every hash and every rule of the model.",
        description =
                "Reads all of a database, from its server if it has one, and changes nothing in it. Prints one line"
                        + " for each problem, and then exits with 3.",
        footer = {"  tenon fsck", "  tenon fsck rover", "  tenon fsck /srv/tenon/rover.git"})
public final class FsckCommand extends Subcommand {
    private static final int SHOWN = 50;

    @Mixin
    Targets targets = new Targets();

    @Override
    protected void run() {
        List<Report> reports = new ArrayList<>();
        for (Maintenance target : targets.resolve(session(), folder())) {
            Report report = target.check();
            reports.add(report);
            if (!json()) {
                print(report);
            }
        }
        boolean ok = reports.stream().allMatch(report -> report.problems().isEmpty());
        if (json()) {
            out().json(Json.object(
                    "ok",
                    ok,
                    "databases",
                    reports.stream()
                            .map(report -> Json.object(
                                    "database",
                                    report.database(),
                                    "versions",
                                    report.versions().size()))
                            .toList(),
                    "problems",
                    reports.stream()
                            .flatMap(report -> report.problems().stream().map(problem -> json(report, problem)))
                            .toList()));
        }
        exitWith(ok ? DONE : DATABASE);
    }

    private static Object json(Report report, Problem problem) {
        return Json.object(
                "database", report.database(),
                "code", problem.code(),
                "version", problem.version(),
                "path", problem.path(),
                "message", problem.message());
    }

    private void print(Report report) {
        List<Problem> problems = report.problems();
        long shown = out().isTerminal() ? SHOWN : problems.size();
        problems.stream().limit(shown).forEach(problem -> out().line(problem));
        if (problems.size() > shown) {
            out().line("and " + (problems.size() - shown) + " more; a pipe or --json gets them all");
        }
        if (!problems.isEmpty()) {
            out().flush();
            reporter()
                    .warn(report.database() + " is damaged, with " + Phrases.count(problems.size(), "problem")
                            + ". Keep it as it is, and restore from a backup or mirror into a new place.");
        } else if (out().isTerminal()) {
            out().line(report.database() + " is sound: "
                    + Phrases.count(report.versions().size(), "version") + " checked.");
        }
    }
}
