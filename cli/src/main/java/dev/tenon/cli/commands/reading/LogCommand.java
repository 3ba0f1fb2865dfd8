package dev.tenon.cli.commands.reading;

import dev.tenon.cli.arguments.Viewing;
import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Style;
import dev.tenon.cli.output.Table;
import dev.tenon.cli.output.graph.Descent;
import dev.tenon.cli.output.graph.GraphOutput;
import dev.tenon.cli.session.ReadingCommand;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.binding.Label;
import dev.tenon.core.model.lineage.Renaming;
import dev.tenon.core.model.revisions.Design;
import dev.tenon.core.model.revisions.Verdict;
import dev.tenon.core.operations.naming.NameLookup;
import dev.tenon.core.operations.timeline.Timeline;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "log",
        header = "List the work done, or draw an object's versions.",
        description = "Alone, it lists commits, pushes and checkins, newest first. A file or folder narrows that to"
                + " the work that changed it. An object's name draws its versions and which was made from which, in"
                + " every database unless you name one. NAME@B shows the revisions B.0, B.1 and so on.",
        footer = {
            "  tenon log -n 10",
            "  tenon log cad/wheel.step",
            "  tenon log wheel",
            "  tenon log wheel@rover --designs",
            "  tenon log wheel@rover:B",
            "  tenon log wheel --format mermaid"
        })
public final class LogCommand extends ReadingCommand {
    @Parameters(
            arity = "0..3",
            paramLabel = "VERSION",
            hideParamSyntax = true,
            description = "A file or folder, or " + Words.VERSION)
    List<String> words = new ArrayList<>();

    @Option(
            names = {"-n", "--limit"},
            paramLabel = "N",
            description = "Only the newest N entries of the list.")
    @Nullable
    Integer limit;

    @Option(names = "--designs", description = "Group the versions by revision letter.")
    boolean designs;

    @Mixin
    GraphOutput graph = new GraphOutput();

    @Mixin
    Viewing viewing = new Viewing();

    @Override
    protected void run() {
        boolean asGraph = graph.isWanted(json());
        if (!asGraph && !designs && printsTimeline()) {
            return;
        }
        if (words.isEmpty()) {
            throw usage("name the object whose versions to draw");
        }
        Reference reference = reference(words);
        if (limit != null) {
            throw usage("-n shortens the list of work, and " + reference
                    + " is drawn whole; give the path of one of its files instead");
        }
        Databases databases = databasesRead();
        Binder binder = viewing.binder(databases);
        boolean oneDesign = reference.kind() == Reference.Kind.DESIGN;
        List<Catalog> catalogs = (reference.isBare() ? databases.names() : List.of(binder.home(reference)))
                .stream()
                        .map(databases::catalog)
                        .filter(catalog -> catalog.has(reference.name()))
                        .toList();
        if (catalogs.isEmpty()
                || (!reference.selector().isEmpty()
                        && binder.resolveFrom(DatabaseInfo.PRIVATE, reference).isEmpty())) {
            throw binder.notFound(reference);
        }
        if (asGraph) {
            Descent descent = new Descent(catalogs.stream()
                    .flatMap(catalog -> catalog.versions(reference.name()).stream())
                    .filter(version -> !oneDesign || version.revision().letter().equals(reference.selector()))
                    .toList());
            graph.write(descent.graph(this::frame), out(), reporter());
        } else if (designs || oneDesign) {
            printDesigns(catalogs.stream()
                    .flatMap(catalog -> Design.all(databases, catalog, reference.name()).stream())
                    .filter(design -> !oneDesign || design.letter().equals(reference.selector()))
                    .toList());
        } else if (json()) {
            out().json(catalogs.stream()
                    .flatMap(catalog -> names(catalog, reference)
                            .flatMap(name -> records(
                                    catalog.versions(name),
                                    Defaults.of(catalog, reference.name()).orElseThrow())))
                    .toList());
        } else {
            print(catalogs.stream()
                    .flatMap(catalog -> names(catalog, reference)
                            .flatMap(name -> new Forest(databases, catalog, name).drawings().stream()))
                    .toList());
        }
    }

    /** False if the words mean an object's versions, or nothing. Only the history knows of a file that was deleted. */
    private boolean printsTimeline() {
        int most = limit == null ? Integer.MAX_VALUE : limit;
        if (most < 1) {
            throw usage("-n takes a number from 1 up, not " + most);
        }
        Optional<String> path =
                words.size() == 1 && !lookup().isObject(words.get(0)) ? lookup().path(words.get(0)) : Optional.empty();
        if (path.isEmpty() && !words.isEmpty()) {
            return false;
        }
        List<Timeline.Entry> entries = Timeline.of(databasesRead(), path, most);
        if (entries.isEmpty()
                && path.isPresent()
                && !lookup().asPath(words.get(0))
                        .flatMap(NameLookup.Named::path)
                        .equals(path)) {
            return false;
        }
        if (json()) {
            out().json(entries.stream().map(TimelineView::json).toList());
        } else if (entries.isEmpty()) {
            reporter().note("no work has been saved" + (words.isEmpty() ? "" : " on " + words.get(0)) + " yet");
        } else {
            TimelineView.print(entries, session().surroundings().zone(), out());
        }
        return true;
    }

    /** A renamed object's history begins under its former names. */
    private static Stream<String> names(Catalog catalog, Reference object) {
        List<String> names = new ArrayList<>(Renaming.formerNames(catalog, object.name()));
        Collections.reverse(names);
        return Stream.concat(names.stream().filter(catalog::has), Stream.of(object.name()));
    }

    private String frame(Version version) {
        return (designs ? "design " + version.revision().letter() + " in " : "") + version.database();
    }

    private void print(List<Table> drawings) {
        for (int i = 0; i < drawings.size(); i++) {
            out().print(i == 0 ? "" : "\n");
            drawings.get(i).print(out());
        }
    }

    private Stream<Map<String, @Nullable Object>> records(List<Version> versions, Version usual) {
        return versions.stream().map(version -> {
            Map<String, @Nullable Object> record = Json.record(version);
            record.put("default", version.id().equals(usual.id()));
            record.put("labels", Label.on(databasesRead(), version));
            record.put("message", version.provenance().message());
            return record;
        });
    }

    private void printDesigns(List<Design> all) {
        if (json() && !designs) {
            out().json(records(all.get(0).equivalents(), all.get(0).usual()).toList());
        } else if (json()) {
            out().json(all.stream()
                    .map(design -> Json.object(
                            "design", design.letter(),
                            "database", design.usual().database(),
                            "derived_from",
                                    design.verdict().map(Verdict::against).orElse(null),
                            "design_changes",
                                    design.verdict().map(Verdict::deciding).orElse(List.of()),
                            "equivalents",
                                    records(design.equivalents(), design.usual())
                                            .toList()))
                    .toList());
        } else {
            all.forEach(this::printDesign);
        }
    }

    private void printDesign(Design design) {
        out().line(
                        Style.STRONG.on("design " + design.letter() + " in "
                                + design.usual().database()),
                        design.verdict()
                                .map(verdict -> ": from " + verdict.against().revision() + ", by "
                                        + Phrases.some(verdict.deciding()))
                                .orElse(""));
        Table table = new Table();
        for (Version version : design.equivalents()) {
            table.row(
                    "  " + version.revision(),
                    version,
                    Style.of(version.state()),
                    version.number() == design.usual().number() ? "default" : "");
        }
        table.print(out());
    }
}
