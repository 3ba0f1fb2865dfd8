package dev.tenon.core.operations.views;

import dev.tenon.core.base.views.Pair;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.yaml.Fields;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What each pair of views held when the two last agreed: the paper's state value, kept in a note beside the version. */
final class InStepNote {
    private static final String NOTE = "views";

    /** The hashes of a pair's two contents, and the settings of the map between them. */
    record State(String from, String recipe, String source, String view) {
        static State of(Pair pair, Collection<FileEntry> files) {
            return new State(
                    pair.source().name(),
                    pair.link().recipe(),
                    pair.source().hashAmong(files),
                    pair.view().hashAmong(files));
        }

        boolean isComplete() {
            return !source.isEmpty() && !view.isEmpty();
        }
    }

    private final Map<String, State> states = new TreeMap<>();

    private InStepNote() {}

    static InStepNote of(Databases databases, Version version) {
        InStepNote inStep = new InStepNote();
        for (Fields item :
                databases.catalog(version.database()).note(version.id(), NOTE).items("in_step")) {
            inStep.states.put(
                    item.text("view", ""),
                    new State(
                            item.text("from"),
                            item.text("settings", ""),
                            item.text("from_sha256"),
                            item.text("sha256")));
        }
        return inStep;
    }

    Optional<State> last(Pair pair) {
        return Optional.ofNullable(states.get(pair.view().name()))
                .filter(state -> state.from.equals(pair.source().name()));
    }

    boolean holds(Pair pair, Collection<FileEntry> files) {
        return last(pair).filter(State.of(pair, files)::equals).isPresent();
    }

    void record(Pair pair, Collection<FileEntry> files) {
        states.put(pair.view().name(), State.of(pair, files));
    }

    void retain(List<Pair> pairs) {
        states.keySet().retainAll(pairs.stream().map(pair -> pair.view().name()).toList());
    }

    void store(Catalog catalog, Version version) {
        List<Fields> items = new ArrayList<>();
        states.forEach((view, state) -> items.add(new Fields()
                .put("view", view)
                .put("sha256", state.view)
                .put("from", state.from)
                .put("from_sha256", state.source)
                .put("settings", state.recipe)));
        catalog.putNote(version.id(), NOTE, new Fields().put("in_step", items));
    }
}
