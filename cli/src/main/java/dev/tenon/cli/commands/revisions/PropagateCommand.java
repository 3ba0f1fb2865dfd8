package dev.tenon.cli.commands.revisions;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Table;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.operations.exchange.Checkout;
import dev.tenon.core.operations.revisions.Propagation;
import dev.tenon.core.operations.revisions.Propagation.Step;
import dev.tenon.core.workspace.Change;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "propagate",
        header = "Put new versions of components into an assembly.",
        description = "Each NEW replaces the other versions of that part everywhere in ROOT. Each assembly on the way"
                + " up changes once: a draft (transient) is updated, and any other gets a new draft. An assembly"
                + " that names the part without a number may use the new version already. It is then left alone,"
                + " and status asks you to approve the change.%n'tenon undo' takes it all back, and 'tenon promote"
                + " -r' makes the drafts final. For the assemblies in your folder, 'tenon commit' does all this for"
                + " you.",
        footer = "  tenon propagate aircraft wing@private:4 rib@rover:2 --dry-run")
public final class PropagateCommand extends WritingCommand {
    @Parameters(index = "0", paramLabel = "ROOT", description = "The assembly; nothing outside it changes.")
    String root = "";

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "NEW", description = "A version to put in.")
    List<String> news = new ArrayList<>();

    @Option(names = "--dry-run", description = "Say what would change, and change nothing.")
    boolean dryRun;

    @Override
    protected void run() {
        List<Step> steps = dryRun ? workspace().rehearse(this::propagate) : change(this::propagate);
        if (!dryRun) {
            new Checkout(workspace())
                    .register(
                            steps.stream()
                                    .map(Step::before)
                                    .filter(source -> !source.id().isPrivate())
                                    .toList(),
                            why());
        }
        if (steps.isEmpty()) {
            reporter().note("nothing to change: the links already find " + Phrases.some(news));
        }
        if (json()) {
            out().json(steps.stream().map(PropagateCommand::json).toList());
        } else if (!out().isTerminal()) {
            steps.forEach(step -> out().line(step.after()));
        } else if (!steps.isEmpty()) {
            summarise(steps);
        }
    }

    private List<Step> propagate(Change change) {
        Binder binder = change.binder();
        return new Propagation(
                        change,
                        binder.find(reference(root)),
                        lookup().all(news).stream().map(binder::find).toList())
                .run();
    }

    private static Map<String, @Nullable Object> json(Step step) {
        Map<String, @Nullable Object> record = Json.record(step.after());
        record.put("replaces", step.before());
        record.putAll(Json.verdict(step.verdict()));
        return record;
    }

    private void summarise(List<Step> steps) {
        int shown = dryRun ? steps.size() : 20;
        Table table = new Table("VERSION", "REVISION", "WHY");
        steps.stream()
                .limit(shown)
                .forEach(step -> table.row(
                        step.after(),
                        step.before().revision() + " -> " + step.after().revision(),
                        step.verdict()
                                .map(verdict -> verdict.isNewDesign()
                                        ? "new design: " + Phrases.some(verdict.deciding())
                                        : "equivalent")
                                .orElse("")));
        table.print(out());
        out().line(
                        dryRun ? "Would change " : "Changed ",
                        Phrases.count(steps.size(), "version"),
                        dryRun ? "." : ". 'tenon promote -r' makes them working.");
    }
}
