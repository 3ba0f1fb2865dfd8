package dev.tenon.cli.commands.maintenance;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.maintenance.Maintenance;
import dev.tenon.core.operations.maintenance.Maintenance.Checkup;
import dev.tenon.format.database.Inspection.Report;
import dev.tenon.format.database.Problem;
import dev.tenon.format.transport.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fsck",
        header = "Check a database for damage, and repair it.",
        description = "It reads all of a database, from its server if it has one, and checks every file and record. It"
                + " prints one line for each problem, and then exits with 3. It changes nothing unless you add"
                + " --repair.",
        footer = {"  tenon fsck", "  tenon fsck rover --repair", "  tenon fsck /srv/tenon/rover.git"})
public final class FsckCommand extends Subcommand {
    private static final int SHOWN = 50;

    @Mixin
    Targets targets = new Targets();

    @Option(
            names = "--repair",
            description = "Restore missing or damaged content from the workspace's files and the other databases.")
    boolean repair;

    @Option(
            names = "--from",
            paramLabel = "LOCATION",
            description = "With --repair, also look in this backup or mirror.")
    List<String> sources = new ArrayList<>();

    @Override
    public boolean readsAfresh() {
        return true;
    }

    @Override
    protected void run() {
        if (!repair && !sources.isEmpty()) {
            throw usage("--from needs --repair");
        }
        List<Location> spares =
                sources.stream().map(place -> Location.parse(place, folder())).toList();
        List<Checkup> checkups = new ArrayList<>();
        for (Maintenance target : targets.resolve(session(), folder())) {
            Checkup checkup = repair ? target.repair(spares) : target.check();
            checkups.add(checkup);
            if (!json()) {
                print(checkup);
            }
        }
        boolean ok = checkups.stream()
                .allMatch(checkup -> checkup.report().problems().isEmpty());
        if (json()) {
            out().json(Json.object(
                    "ok",
                    ok,
                    "databases",
                    checkups.stream()
                            .map(checkup -> Json.object(
                                    "database",
                                    checkup.report().database(),
                                    "versions",
                                    checkup.report().versions().size(),
                                    "unchecked_references",
                                    List.copyOf(checkup.unknown())))
                            .toList(),
                    "problems",
                    json(checkups, checkup -> checkup.report().problems()),
                    "repaired",
                    json(checkups, Checkup::repaired)));
        }
        exitWith(ok ? DONE : DATABASE);
    }

    private static List<Object> json(List<Checkup> checkups, Function<Checkup, List<Problem>> which) {
        return checkups.stream()
                .flatMap(checkup -> which.apply(checkup).stream().map(problem -> json(checkup.report(), problem)))
                .toList();
    }

    private static Object json(Report report, Problem problem) {
        return Json.object(
                "database", report.database(),
                "code", problem.code(),
                "version", problem.version(),
                "path", problem.path(),
                "message", problem.message());
    }

    private void print(Checkup checkup) {
        Report report = checkup.report();
        List<Problem> problems = report.problems();
        list("repaired: ", checkup.repaired());
        list(repair ? "not repaired: " : "", problems);
        out().flush();
        String checked = Phrases.count(report.versions().size(), "version") + " checked";
        if (problems.stream().anyMatch(problem -> !problem.code().equals(Problem.UNCHECKED))) {
            reporter()
                    .warn(report.database() + " is damaged, with " + Phrases.count(problems.size(), "problem") + ". "
                            + (repair
                                    ? "Repair it from a colleague's workspace too, or name a backup or mirror with --from."
                                    : "Add --repair to restore what is still held elsewhere."));
        } else if (!problems.isEmpty()) {
            reporter().warn(report.database() + " could not be checked in full");
        } else if (!checkup.unknown().isEmpty()) {
            reporter()
                    .warn(report.database() + " has no problem of its own (" + checked + "), but its references to "
                            + Phrases.some(checkup.unknown())
                            + " are not checked; for that, check it by name in a workspace that knows both");
        } else if (out().isTerminal()) {
            out().line(report.database() + " is sound: " + checked + ".");
        }
    }

    private void list(String lead, List<Problem> problems) {
        long shown = out().isTerminal() ? SHOWN : problems.size();
        problems.stream().limit(shown).forEach(problem -> out().line(lead + problem));
        if (problems.size() > shown) {
            out().line("and " + (problems.size() - shown) + " more; a pipe or --json gets them all");
        }
    }
}
