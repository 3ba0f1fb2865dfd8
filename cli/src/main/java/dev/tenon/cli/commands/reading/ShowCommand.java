package dev.tenon.cli.commands.reading;

import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.arguments.Viewing;
import dev.tenon.cli.commands.design.ResolvedView;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Style;
import dev.tenon.cli.session.ReadingCommand;
import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Label;
import dev.tenon.core.model.inheritance.Instances;
import dev.tenon.core.model.inheritance.Resolved;
import dev.tenon.core.model.lineage.Renaming;
import dev.tenon.core.model.marks.DescriptorFields;
import dev.tenon.core.model.marks.Mark;
import dev.tenon.core.model.notification.Flags;
import dev.tenon.core.model.revisions.Annotations;
import dev.tenon.core.model.revisions.Verdict;
import dev.tenon.format.catalog.Version;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "show",
        header = "Show a version: its facts, files and document.",
        footer = "  tenon show wheel@rover:3")
public final class ShowCommand extends ReadingCommand {
    @Mixin
    VersionName name = new VersionName();

    @Option(
            names = "--resolved",
            description = "Show every value, component and constraint, with the version that it comes from.")
    boolean resolved;

    @Mixin
    Viewing viewing = new Viewing();

    @Override
    protected void run() {
        Viewing.View view = resolved
                ? viewing.of(databasesRead(), reference(name.words()), reporter())
                : viewing.locate(databasesRead(), reference(name.words()));
        if (resolved) {
            view.compare(ShowCommand::values, reporter());
        }
        if (json()) {
            out().json(json(view.binder(), view.version()));
        } else {
            print(view.binder(), view.version());
        }
    }

    private Map<String, @Nullable Object> json(Binder binder, Version version) {
        Document document = binder.databases().document(version);
        Map<String, @Nullable Object> record = Json.record(version);
        Map<String, @Nullable Object> references = new LinkedHashMap<>();
        version.bindings()
                .keySet()
                .forEach(reference -> references.put(
                        reference, binder.resolve(version, reference).orElse(null)));
        record.putAll(Json.object(
                "changed", version.provenance().changed(),
                "message", version.provenance().message(),
                "document", document.root().plain(),
                "text", document.text(),
                "path", version.body().documentPath(),
                "files",
                        version.files().stream()
                                .map(file -> Json.object(
                                        "path",
                                        file.path(),
                                        "size",
                                        file.size(),
                                        "sha256",
                                        file.sha256(),
                                        "executable",
                                        file.executable()))
                                .toList(),
                "references", references,
                "flags", Flags.of(binder, version).stream().map(Json::flag).toList(),
                "annotations",
                        Annotations.of(binder.databases(), version).stream()
                                .map(annotation -> Json.annotation(version, annotation))
                                .toList()));
        record.put(
                "fields",
                new DescriptorFields(binder.databases(), version)
                        .all().stream()
                                .map(field -> Json.object(
                                        "name",
                                        field.name(),
                                        "value",
                                        field.value(),
                                        "by",
                                        field.by(),
                                        "time",
                                        field.time()))
                                .toList());
        record.put("labels", Label.on(binder.databases(), version));
        record.put(
                "marks",
                Stream.of(Mark.values())
                        .filter(mark ->
                                mark.affecting(binder.databases(), version).isPresent())
                        .toList());
        record.putAll(Json.verdict(Verdict.of(binder.databases(), version)));
        if (resolved) {
            record.put("resolved", new ResolvedView(binder, version).json());
        }
        return record;
    }

    private void print(Binder binder, Version version) {
        Version.Provenance made = version.provenance();
        out().line(Style.STRONG.on(version), "  ", version.revision(), "  ", Style.of(version.state()));
        fact("created", made.created() + " by " + made.creator());
        fact("changed", made.changed().equals(made.created()) ? null : made.changed());
        fact("derived from", version.parent() == 0 ? null : version.id().withNumber(version.parent()));
        Verdict.of(binder.databases(), version)
                .ifPresent(verdict -> fact(
                        verdict.kind(),
                        (verdict.isNewDesign() ? String.join(", ", verdict.deciding()) : "no design attribute")
                                + " changed"));
        Label.on(binder.databases(), version).forEach(label -> fact("label", label));
        Renaming.formerNames(binder.databases(), version.name()).stream()
                .limit(1)
                .forEach(former -> fact("formerly", former));
        fact("copy of", made.origin());
        fact("message", made.message().isEmpty() ? null : made.message());
        for (Mark mark : Mark.values()) {
            fact(mark.toString(), mark.affecting(binder.databases(), version).orElse(null));
        }
        Flags.of(binder, version).forEach(flag -> fact("flagged", Style.ATTENTION.on(flag.detail())));
        Annotations.of(binder.databases(), version)
                .forEach(annotation -> fact(annotation.section(), annotation.text() + " (" + annotation.by() + ")"));
        new DescriptorFields(binder.databases(), version)
                .all()
                .forEach(field -> fact("field", field.name() + " = " + field.value() + " (" + field.by() + ")"));
        version.files().forEach(file -> fact("file", file.path() + " (" + Phrases.count(file.size(), "byte") + ")"));
        if (resolved) {
            new ResolvedView(binder, version).print(out());
            return;
        }
        String text = binder.databases().text(version);
        out().print("\n", text, text.isEmpty() || text.endsWith("\n") ? "" : "\n");
    }

    private static String values(Viewing.View view) {
        return Resolved.attributesOf(new Instances(view.binder()), view.version()).stream()
                .filter(attribute -> attribute.formula() != null)
                .map(attribute -> attribute.name() + " = " + attribute.value())
                .collect(Collectors.joining(", "));
    }

    private void fact(String label, @Nullable Object value) {
        if (value != null) {
            out().line(Style.FAINT.on(label + " ".repeat(Math.max(1, 14 - label.length()))), value);
        }
    }
}
