package dev.tenon.core.operations.views;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.formats.Conversion;
import dev.tenon.core.base.formats.ConversionOptions;
import dev.tenon.core.base.formats.drawing.Drawing;
import dev.tenon.core.base.formats.drawing.Ledger;
import dev.tenon.core.base.formats.drawing.Limits;
import dev.tenon.core.base.formats.drawing.TranslationReport;
import dev.tenon.core.base.formats.translation.TypeRule;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.base.views.Pair;
import dev.tenon.core.base.views.View;
import dev.tenon.core.base.views.Views;
import dev.tenon.core.operations.versions.Draft;
import dev.tenon.core.operations.versions.DraftReader;
import dev.tenon.core.operations.versions.Replacement;
import dev.tenon.core.operations.versions.Saving;
import dev.tenon.core.workspace.Change;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Regenerates the stale views of an open transient version, and saves it. Either every map succeeds and its postconditions hold, or nothing changes. */
public final class Translation {
    /**
     * One view that was made again.
     *
     * @param map the designer's own map; null for a built-in one, which gives a report instead
     */
    public record Regenerated(
            View view,
            View from,
            @Nullable String map,
            @Nullable TranslationReport report) {}

    /** The version as it is now. */
    public record Result(Version version, List<Regenerated> regenerated) {}

    private final Change change;
    private final Version version;
    private final Draft draft;
    private final Views views;
    private final InStepNote inStep;
    private final Map<String, FileEntry> files = new TreeMap<>();
    /** They are true only once every map has run and its postconditions hold. */
    private final List<String> warnings = new ArrayList<>();

    /** Starts from the working copy, so that an edit need not be saved first. */
    public Translation(Change change, Reference reference) {
        this.change = change;
        version = new Replacement(change).target(reference);
        String path = version.body().documentPath();
        Document document = change.workspace().files().document(path);
        views = Views.of(document);
        if (views.all().isEmpty()) {
            throw TenonException.refused(
                    "no_views",
                    version + " has no views",
                    "Add them to " + path
                            + ", as in: views: {iges: cad/plate.igs, dxf: {file: cad/plate.dxf, from: iges}}");
        }
        draft = new DraftReader(change)
                .read(List.of(new DraftReader.Source(version.name(), path, document, version)))
                .get(0);
        draft.files().forEach(file -> files.put(file.path(), file));
        inStep = InStepNote.of(change.databases(), version);
    }

    /**
     * Runs the maps that are due.
     *
     * @param from the view that the others are to follow, whatever has changed in them
     * @param to the one view wanted, with those on the way to it; null for all
     */
    public Result regenerate(@Nullable String from, @Nullable String to) {
        boolean wasStale = !plan().stale(version).isEmpty();
        AgreementCheck.recognise(views, inStep, files.values(), change.content());
        List<View> wanted = to == null ? views.all() : List.of(views.named(to));
        List<TranslationPlan.Step> steps =
                from == null ? plan().toward(wanted, version) : plan().from(views.named(from), wanted);
        if (steps.isEmpty() && !wasStale) {
            return new Result(version, List.of());
        }
        steps.forEach(this::check);
        Optional<Accumulation> conditions = Accumulation.isAmong(steps)
                ? Optional.of(new Accumulation(change, version, draft.document().shape()))
                : Optional.empty();
        conditions.ifPresent(accumulation -> steps.forEach(accumulation::before));
        List<Regenerated> regenerated = new ArrayList<>();
        try (MapOutput scratch = new MapOutput(change)) {
            for (TranslationPlan.Step step : steps) {
                regenerated.add(take(step, scratch));
                conditions.ifPresent(accumulation -> accumulation.after(
                        step,
                        view -> ViewFacts.of(
                                view,
                                view.filesAmong(files.values()),
                                change.content(),
                                step.pair().link().options().assumedUnit())));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        warnings.forEach(change.workspace().reporter()::warn);
        return new Result(save(), regenerated);
    }

    /** Takes the designer's word that views agree as they are: one view with its neighbours, or all. */
    public Result accept(@Nullable String only) {
        for (Pair pair : only == null ? views.pairs() : views.pairsOf(views.named(only))) {
            requireContent(pair.source());
            requireContent(pair.view());
            inStep.record(pair, files.values());
        }
        return new Result(save(), List.of());
    }

    private TranslationPlan plan() {
        return new TranslationPlan(views, inStep, files.values());
    }

    /** Whatever can be known beforehand is refused before the first map runs. */
    private void check(TranslationPlan.Step step) {
        if (!step.pair().canMake(step.target())) {
            throw TenonException.refused(
                    "no_map",
                    "no map leads from " + step.origin() + " back to " + step.target(),
                    "Bring " + step.target().path() + " up to date yourself and use --from "
                            + Phrases.typed(step.target()) + " or --accept, or name a map under 'back'.");
        }
        if (!step.pair().mapTo(step.target()).isEmpty()) {
            UserMaps.find(change.workspace(), step.pair().mapTo(step.target()));
        }
    }

    private List<FileEntry> requireContent(View view) {
        List<FileEntry> content = view.filesAmong(files.values());
        if (content.isEmpty()) {
            throw TenonException.refused(
                    "missing_file",
                    "the view '" + view + "' has no content: " + view.path() + " is missing",
                    "Restore it, or correct its path.");
        }
        return content;
    }

    private Regenerated take(TranslationPlan.Step step, MapOutput scratch) throws IOException {
        View target = step.target();
        List<FileEntry> inputs = requireContent(step.origin());
        List<FileEntry> old = target.filesAmong(files.values());
        String map = step.pair().mapTo(target);
        List<FileEntry> made;
        TranslationReport report = null;
        if (map.isEmpty()) {
            Conversion conversion = convert(step, inputs.get(0));
            made = List.of(change.content().save(target.path(), conversion.bytes()));
            report = conversion.report();
            old.forEach(file -> warnOfLoss(step, file));
            if (target.equals(step.pair().source())
                    && step.pair().link().options().rules().stream().anyMatch(TypeRule::namesEntities)) {
                warnings.add("the entities of " + target.path()
                        + " are numbered anew; check the rules under 'as' that name single ones");
            }
        } else {
            made = scratch.run(UserMaps.find(change.workspace(), map), step.origin(), inputs, target);
        }
        old.forEach(file -> files.remove(file.path()));
        made.forEach(file -> files.put(file.path(), file));
        inStep.record(step.pair(), files.values());
        return new Regenerated(target, step.origin(), map.isEmpty() ? null : map, report);
    }

    private Conversion convert(TranslationPlan.Step step, FileEntry input) {
        try {
            Limits.checkFileSize(input.size());
            return step.pair().convert(change.content().bytes(input), step.target());
        } catch (TenonException e) {
            throw e.at(input.path());
        }
    }

    /** Text and surfaces never reached the other view, so they cannot come back from it. */
    private void warnOfLoss(TranslationPlan.Step step, FileEntry old) {
        try {
            Limits.checkFileSize(old.size());
            Drawing drawing =
                    step.target().format().orElseThrow().read(change.content().bytes(old));
            List<TranslationReport.LeftOut> lost = new Ledger(drawing, ConversionOptions.DEFAULT_TOLERANCE)
                    .report()
                    .omissions();
            if (!lost.isEmpty()) {
                warnings.add(old.path() + " loses what cannot be made from " + step.origin() + ": "
                        + lost.stream().map(TranslationReport.LeftOut::describe).collect(Collectors.joining(", "))
                        + "; 'tenon undo' brings it back");
            }
        } catch (TenonException unreadable) {
            // A view that cannot be read has nothing to list.
        }
    }

    private Version save() {
        Map<String, FileEntry> before = new HashMap<>();
        draft.files().forEach(file -> before.put(file.path(), file));
        for (String path : Stream.concat(before.keySet().stream(), files.keySet().stream())
                .distinct()
                .sorted()
                .toList()) {
            FileEntry was = before.get(path);
            FileEntry now = files.get(path);
            if (was != null && !change.workspace().files().holds(was)) {
                throw TenonException.refused(
                        "file_changing",
                        path + " changed while the maps ran",
                        "A map must write only to {output}. If you saved the file meanwhile, translate again.");
            }
            if (now == null || !now.sameAs(was)) {
                change.put(path, now);
            }
        }
        if (!draft.isContentOf(change.databases(), version)) {
            change.workspace().reporter().note("the unsaved edits of " + version + " are saved with it");
        }
        inStep.store(change.catalog(), version);
        Saving saving = new Saving(change);
        saving.replace(
                version, new Draft(draft.name(), draft.documentPath(), draft.document(), List.copyOf(files.values())));
        saving.finish();
        change.describe("translate " + version);
        return change.databases().version(version.id()).orElseThrow();
    }
}
