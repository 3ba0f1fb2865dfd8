package dev.tenon.core.operations.daily;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.VersionTable;
import dev.tenon.format.git.Tree;
import dev.tenon.format.yaml.Fields;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Which state of each database the folder last caught up with, so that the next pull reads only what came since. */
final class LastPull {
    private static final String FILE = "workspace/pulled.yaml";
    private static final String STATES = "states";
    private static final String ONLY = "only";

    private final Databases databases;
    private final Fields fields;

    LastPull(Databases databases) {
        this.databases = databases;
        fields = databases.own().fields(FILE);
    }

    /** Whether the workspace was cloned with {@code --only}, and so takes no new top-level objects. */
    boolean isPartial() {
        return fields.flag(ONLY);
    }

    void makePartial() {
        fields.put(ONLY, true);
    }

    Optional<Catalog> state(Catalog now) {
        return now.at(fields.fields(STATES).text(now.name(), ""))
                .filter(then -> then.info().id().equals(now.info().id()));
    }

    /** The objects about which anything has changed since; empty if there was no pull yet. */
    Optional<Set<String>> changedIn(Catalog now) {
        return state(now)
                .map(then -> Tree.differences(then.tree(), now.tree()).stream()
                        .flatMap(path -> Layout.tableFor(path).stream())
                        .distinct()
                        .flatMap(table -> now.tableAt(table).stream())
                        .map(VersionTable::name)
                        .collect(Collectors.toCollection(TreeSet::new)));
    }

    void record(List<String> names) {
        Fields states = new Fields();
        names.forEach(name -> states.put(name, databases.catalog(name).stateId().orElseThrow()));
        databases.own().put(FILE, fields.put(STATES, states));
    }
}
