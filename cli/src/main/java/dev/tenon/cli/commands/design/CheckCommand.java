package dev.tenon.cli.commands.design;

import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.arguments.Viewing;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Style;
import dev.tenon.cli.session.ReadingCommand;
import dev.tenon.core.base.expression.Outcome;
import dev.tenon.core.model.constraints.Check;
import dev.tenon.core.model.constraints.Finding;
import dev.tenon.core.model.constraints.Validity;
import dev.tenon.core.model.schema.Element.Constraint;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "check",
        header = "Check a design and its parts against their rules.",
        description = "The rules are the 'constraints' in their documents. Each one that is false, or unknown for lack"
                + " of a value, is listed with the part, where the rule was written, and the values that decided"
                + " it. The exit code is 1 if one is false or cannot be evaluated.",
        footer = {"  tenon check order-123", "  tenon check order-123 --strict --json"})
public final class CheckCommand extends ReadingCommand {
    private static final int SHOWN = 20;
    private static final int VALUE_WIDTH = 200;

    @Mixin
    VersionName name = new VersionName();

    @Option(names = "--strict", description = "Also fail if a rule lacks a value.")
    boolean strict;

    @Mixin
    Viewing viewing = new Viewing();

    @Override
    protected void run() {
        Viewing.View view = viewing.of(databasesRead(), reference(name.words()), reporter());
        Check check = Check.of(view.binder(), view.version());
        view.compare(seen -> Check.of(seen.binder(), seen.version()).summary(), reporter());
        Validity validity = check.validity();
        if (json()) {
            out().json(Json.object(
                    "validity", validity,
                    "version", view.version(),
                    "findings",
                            check.findings().stream().map(CheckCommand::json).toList(),
                    "truncated", check.cutShort(),
                    "retired",
                            check.retired().stream()
                                    .map(notice -> Json.object(
                                            "version", notice.user(),
                                            "reference", notice.reference(),
                                            "retired", notice.retirement().version(),
                                            "why", notice.retirement().why()))
                                    .toList()));
        } else {
            print(view.version(), check);
        }
        exitWith(validity == Validity.INVALID || (strict && validity == Validity.UNKNOWN) ? 1 : 0);
    }

    private static Map<String, @Nullable Object> json(Finding finding) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        finding.values().forEach(reading -> values.putIfAbsent(reading.expression(), ValueJson.of(reading.value())));
        Optional<Constraint> constraint = Optional.ofNullable(finding.constraint());
        return Json.object(
                "path", finding.path(),
                "version", finding.version(),
                "result", finding.result(),
                "constraint", constraint.map(Constraint::name).orElse(null),
                "expression", constraint.map(Constraint::check).orElse(null),
                "within",
                        constraint
                                .map(Constraint::within)
                                .filter(role -> !role.isEmpty())
                                .orElse(null),
                "declared_in", constraint.map(Constraint::holder).orElse(null),
                "line", constraint.map(found -> found.written().key().line()).orElse(null),
                "values", values,
                "reason", finding.reason().isEmpty() ? null : finding.reason());
    }

    private void print(Version version, Check check) {
        Validity validity = check.validity();
        Style style =
                validity == Validity.VALID ? Style.GOOD : validity == Validity.INVALID ? Style.BAD : Style.ATTENTION;
        out().line(version, ": ", style.on(validity));
        List<Finding> findings = new ArrayList<>(check.findings());
        findings.sort(Comparator.comparing(finding -> finding.result() == Finding.Result.UNKNOWN));
        int shown = out().isTerminal() ? Math.min(SHOWN, findings.size()) : findings.size();
        findings.subList(0, shown).forEach(this::print);
        if (shown < findings.size()) {
            out().line("\nand ", findings.size() - shown, " more; a pipe or --json gets them all");
        }
        if (check.cutShort()) {
            reporter().note("a global constraint fails on more paths than are listed");
        }
        check.retired().forEach(notice -> out().line(Style.ATTENTION.on(notice)));
    }

    private void print(Finding finding) {
        out().line("\n", Style.STRONG.on(finding.headline()));
        Constraint constraint = finding.constraint();
        if (constraint != null) {
            out().line(
                            "  ",
                            constraint.within().isEmpty() ? "" : "within " + constraint.within() + ": ",
                            constraint.check().toString().replace("\n", "\n  "));
            out().line(Style.FAINT.on("  declared in " + constraint.holder() + ", "
                    + constraint.holder().body().documentPath() + ":"
                    + constraint.written().key().line()));
        }
        for (Outcome.Reading reading : finding.values()) {
            String value = reading.value().quoted();
            out().line(
                            "  ",
                            reading.expression(),
                            " = ",
                            value.length() > VALUE_WIDTH ? value.substring(0, VALUE_WIDTH) + "…" : value);
        }
        if (!finding.reason().isEmpty()) {
            out().line("  ", finding.reason());
        }
    }
}
