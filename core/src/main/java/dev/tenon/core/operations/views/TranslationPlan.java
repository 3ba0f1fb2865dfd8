package dev.tenon.core.operations.views;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.base.views.Pair;
import dev.tenon.core.base.views.View;
import dev.tenon.core.base.views.Views;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out which views are stale, and along which path of maps each is regenerated. */
final class TranslationPlan {
    /** Regenerates one view of a pair from the other. */
    record Step(Pair pair, View target, String reason) {
        View origin() {
            return pair.other(target);
        }
    }

    private final Views views;
    private final InStepNote inStep;
    private final Collection<FileEntry> files;
    private final Map<View, Step> steps = new LinkedHashMap<>();
    private final Map<View, String> conflicts = new LinkedHashMap<>();

    TranslationPlan(Views views, InStepNote inStep, Collection<FileEntry> files) {
        this.views = views;
        this.inStep = inStep;
        this.files = files;
        views.pairs().forEach(this::compare);
        List.copyOf(steps.values()).forEach(this::spread);
    }

    private void compare(Pair pair) {
        InStepNote.State now = InStepNote.State.of(pair, files);
        InStepNote.State last = inStep.last(pair).orElse(null);
        View source = pair.source();
        View view = pair.view();
        boolean viewChanged = last != null && !last.view().equals(now.view());
        if (now.view().isEmpty()) {
            add(new Step(pair, view, view.path() + (last == null ? " has not been generated" : " is missing")));
        } else if (now.source().isEmpty()) {
            // A lost source is made again from its own source, or else from the first view that can make it.
            boolean restores = pair.canMake(source) && source.link() == null && !steps.containsKey(source);
            add(new Step(pair, (restores || viewChanged) ? source : view, source.path() + " is missing"));
        } else if (last == null) {
            add(new Step(pair, view, view.path() + " was not generated from " + source));
        } else if (!last.source().equals(now.source()) || !last.recipe().equals(now.recipe())) {
            String cause = last.source().equals(now.source()) ? "the settings of " + view : source.name();
            if (viewChanged) {
                conflict(cause + " and " + view + " have both changed", source, view);
            } else {
                add(new Step(pair, view, cause + " changed"));
            }
        } else if (viewChanged) {
            add(new Step(pair, source, view + " changed"));
        }
    }

    /** Returns whether the step stands. */
    private boolean add(Step step) {
        Step rival = steps.get(step.target());
        if (!step.pair().canMake(step.target())) {
            conflict(
                    step.reason() + ", and no map leads from " + step.origin() + " back to " + step.target(),
                    step.target(),
                    step.origin());
        } else if (rival != null) {
            conflict(
                    "changes reach " + step.target() + " from both " + rival.origin() + " and " + step.origin(),
                    step.target(),
                    rival.origin(),
                    step.origin());
        } else {
            steps.put(step.target(), step);
            return true;
        }
        return false;
    }

    private void conflict(String reason, View... involved) {
        Stream.of(involved).forEach(view -> conflicts.putIfAbsent(view, reason));
    }

    /** A view that is regenerated makes its other neighbours stale in turn. */
    private void spread(Step step) {
        for (Pair pair : views.pairsOf(step.target())) {
            Step next = new Step(pair, pair.other(step.target()), step.target() + " is stale");
            if (!pair.equals(step.pair()) && inStep.holds(pair, files) && add(next)) {
                spread(next);
            }
        }
    }

    List<StaleView> stale(Version version) {
        List<StaleView> stale = new ArrayList<>();
        for (View view : views.all()) {
            String conflict = conflicts.get(view);
            Step step = steps.get(view);
            if (conflict != null) {
                stale.add(new StaleView(version.id(), view.name(), true, conflict));
            } else if (step != null) {
                stale.add(new StaleView(version.id(), view.name(), false, step.reason()));
            }
        }
        return stale;
    }

    /** The steps that bring some views up to date, each after the one that makes its origin. */
    List<Step> toward(List<View> wanted, Version version) {
        Set<View> trees = wanted.stream().map(views::root).collect(Collectors.toSet());
        conflicts.forEach((view, reason) -> {
            if (trees.contains(views.root(view))) {
                throw TenonException.refused(
                        "view_conflict",
                        "the views of " + version + " are in conflict: " + reason,
                        howToSettle(version));
            }
        });
        return ordered(steps, wanted);
    }

    static String howToSettle(Version version) {
        return "Name the view that is right with 'tenon translate " + Phrases.typed(Reference.to(version.name()))
                + " --from VIEW', or use --accept if they agree as they are.";
    }

    /** The steps that make a tree follow one of its views, whatever has changed in the others. */
    List<Step> from(View winner, List<View> wanted) {
        Map<View, Step> outward = new LinkedHashMap<>();
        Deque<View> reached = new ArrayDeque<>(List.of(winner));
        Set<Pair> walked = new HashSet<>();
        while (!reached.isEmpty()) {
            View origin = reached.remove();
            for (Pair pair : views.pairsOf(origin)) {
                if (walked.add(pair)) {
                    View target = pair.other(origin);
                    // A source that agrees already would only lose by a round trip.
                    if (target.equals(pair.view()) || outward.containsKey(origin) || !inStep.holds(pair, files)) {
                        outward.put(target, new Step(pair, target, winner + " was chosen"));
                    }
                    reached.add(target);
                }
            }
        }
        return ordered(outward, wanted);
    }

    private static List<Step> ordered(Map<View, Step> steps, List<View> wanted) {
        Set<Step> ordered = new LinkedHashSet<>();
        for (View view : wanted) {
            Deque<Step> path = new ArrayDeque<>();
            for (Step step = steps.get(view); step != null; step = steps.get(step.origin())) {
                path.push(step);
            }
            ordered.addAll(path);
        }
        return List.copyOf(ordered);
    }
}
