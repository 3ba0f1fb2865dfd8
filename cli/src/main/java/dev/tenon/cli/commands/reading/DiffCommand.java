package dev.tenon.cli.commands.reading;

import dev.tenon.cli.arguments.Viewing;
import dev.tenon.cli.arguments.Viewing.View;
import dev.tenon.cli.output.Changes;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Style;
import dev.tenon.cli.session.ReadingCommand;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.formats.comparison.ContentDiff;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.revisions.DesignChanges;
import dev.tenon.core.model.revisions.Verdict;
import dev.tenon.core.operations.diff.Difference;
import dev.tenon.core.operations.diff.VersionDiff;
import dev.tenon.core.operations.naming.NameLookup;
import dev.tenon.core.operations.naming.PathOwners;
import dev.tenon.core.operations.status.Status;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.opening.WorkingCopy;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        header = "Compare two versions, or one with the working copy.",
        description =
                "By attribute, occurrence and file: CAD files by their parts, copper, objects or instances, and other text files as a unified diff. With no version, it shows every unsaved edit. A path shows the edits of that file or folder only. With --at, the working copy is compared with the state of then.",
        footer = {
            "  tenon diff wheel",
            "  tenon diff pcb/power.kicad_sch --text",
            "  tenon diff cad/wheel.step --at 2026-03-01",
            "  tenon diff chassis@public:1 chassis@public:2 --bom --as-built"
        })
public final class DiffCommand extends ReadingCommand {
    @Parameters(
            arity = "0..2",
            paramLabel = "VERSION",
            description = "A version, file or folder. Of two versions, the older first.")
    List<String> names = new ArrayList<>();

    @Option(names = "--bom", description = "Show the added, removed and changed lines at all levels.")
    boolean bom;

    @Option(names = "--text", description = "Compare CAD files by their lines, in place of what they hold.")
    boolean text;

    @Option(names = "--all", description = "List every difference inside a CAD file, however many there are.")
    boolean all;

    @Mixin
    Viewing viewing = new Viewing();

    private final List<Object> records = new ArrayList<>();

    /** The paths that were typed in place of names. */
    private List<String> places = List.of();

    @Override
    protected void run() {
        Databases databases = databasesRead();
        List<NameLookup.Named> named = names.stream().map(lookup()::of).toList();
        places = named.stream().flatMap(word -> word.path().stream()).toList();
        List<Reference> references = named.stream()
                .flatMap(word -> word.objects().stream())
                .distinct()
                .toList();
        boolean onlyPaths = places.size() == names.size() && references.stream().allMatch(Reference::isBare);

        if (names.size() == 2 && !onlyPaths) {
            View before = viewing.of(databases, reference(names.get(0)), reporter());
            View after = viewing.of(databases, reference(names.get(1)), reporter());
            boolean oneObject =
                    Names.same(before.version().name(), after.version().name());
            compare(
                    before,
                    after,
                    oneObject
                            ? Optional.of(new Verdict(
                                    before.version(),
                                    DesignChanges.between(
                                            before.binder(), before.version(), after.binder(), after.version())))
                            : Optional.empty());
        } else {
            List<Reference> objects = references.isEmpty() ? mayDiffer() : references;
            for (Reference object : objects) {
                if (objects.size() > 1
                        && date().isPresent()
                        && databases.names().stream()
                                .noneMatch(name -> databases.catalog(name).has(object.name()))) {
                    reporter().note(object + " is new since then");
                } else {
                    withWorkingCopy(databases, existing(object));
                }
            }
        }
        if (json()) {
            out().json(records);
        }
    }

    private List<Reference> mayDiffer() {
        return date().isEmpty()
                ? Status.of(workspace()).edited().keySet().stream()
                        .map(Reference::to)
                        .toList()
                : new OpenVersions(workspace().databases())
                        .all().stream().map(open -> Reference.to(open.name())).toList();
    }

    private void withWorkingCopy(Databases databases, Reference reference) {
        Binder binder = viewing.binder(workspace().databases());
        Optional<Version> open = new OpenVersions(binder.databases()).of(reference.name());
        Optional<Version> openThen = new OpenVersions(databases).of(reference.name());
        View saved = reference.isBare() && openThen.isPresent() && !viewing.asBuilt()
                ? new View(viewing.binder(databases), openThen.get())
                : viewing.of(databases, reference, reporter());
        WorkingCopy copy = WorkingCopy.of(
                workspace(),
                binder,
                open.orElseThrow(() -> TenonException.refused(
                        "not_open",
                        "no version of " + reference.name() + " is open, so it has no working copy",
                        "Name a second version to compare with.")));
        compare(
                saved,
                new View(Binder.in(copy.databases(), binder.context()), copy.version()),
                date().isPresent() ? Optional.empty() : copy.verdict(open.orElseThrow()));
    }

    private void compare(View before, View after, Optional<Verdict> verdict) {
        if (bom) {
            BomRedline redline = new BomRedline(before, after);
            if (json()) {
                records.addAll(redline.records());
            } else {
                redline.print(out());
            }
            return;
        }
        List<Difference> differences = new VersionDiff(
                        workspace(), before.binder(), before.version(), after.binder(), after.version())
                .differences(
                        path -> places.isEmpty() || places.stream().anyMatch(place -> PathOwners.covers(place, path)),
                        text
                                ? VersionDiff.Detail.LINES
                                : json() ? VersionDiff.Detail.BOTH : VersionDiff.Detail.CONTENT);
        if (!json() && !differences.isEmpty()) {
            out().line(Style.STRONG.on(
                    before.version() + " -> " + (WorkingCopy.is(after.version()) ? "working copy" : after.version())));
        }
        differences.forEach(difference -> difference(before.version(), difference, verdict));
        // The verdict is on the whole object, of which a path shows only a part.
        if (!json() && !differences.isEmpty() && places.isEmpty()) {
            verdict.ifPresent(judged -> out().line("This is ", judged, "."));
        }
    }

    private void difference(Version version, Difference difference, Optional<Verdict> verdict) {
        ContentDiff content = difference.content();
        if (json()) {
            records.add(Json.object(
                    "object",
                    version.name(),
                    "kind",
                    difference.kind(),
                    "name",
                    difference.name(),
                    "change",
                    difference.change(),
                    "before",
                    difference.before(),
                    "after",
                    difference.after(),
                    "patch",
                    difference.patch().isEmpty() ? null : difference.patch(),
                    "verdict",
                    verdict.map(Verdict::kind).orElse(null),
                    "decides",
                    verdict.filter(judged -> judged.deciding().stream().anyMatch(difference::concerns))
                            .isPresent(),
                    "content",
                    content == null ? null : ContentLines.json(content)));
            return;
        }
        if (content != null && content.understood()) {
            new ContentLines(out(), all).print(difference, content);
            return;
        }
        if (content != null) {
            out().flush();
            reporter().note(difference.name() + ": " + content.remark());
        }
        String patch = difference.patch();
        boolean patched = !patch.isEmpty();
        String what = (difference.kind().equals("key") ? "" : difference.kind() + " ") + difference.name();
        Changes.print(
                out(),
                difference.change(),
                patched ? what : what + ": " + Changes.fromTo(difference.before(), difference.after()));
        if (patched) {
            out().line(Style.STRONG.on(
                    "--- " + (difference.before() == null ? "/dev/null" : "a/" + difference.name())));
            out().line(Style.STRONG.on("+++ " + (difference.after() == null ? "/dev/null" : "b/" + difference.name())));
            for (String line : patch.split("(?<=\n)", 0)) {
                out().print(
                                line.startsWith("+")
                                        ? Style.GOOD.on(line)
                                        : line.startsWith("-") ? Style.BAD.on(line) : line);
            }
        }
    }
}
