package dev.tenon.cli.commands.reading;

import dev.tenon.cli.arguments.Viewing;
import dev.tenon.core.base.formats.table.TableWriter.Value;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.marks.Retirements;
import dev.tenon.core.model.structure.Bom;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The retired versions in a bill of materials. A flat list has no line for a subassembly, so its parts carry its mark. */
public final class RetiredParts {
    private static final String HEADING = "retired";

    private final Map<VersionId, String> marks = new HashMap<>();

    public RetiredParts(Viewing.View view, Consumer<String> warn) {
        Binder binder = view.binder();
        for (Version member : Configuration.of(binder, view.version()).bottomUp()) {
            Retirements.of(binder.databases(), member).ifPresent(entry -> {
                warn.accept(member + " was retired " + entry);
                String why = entry.why().isEmpty() ? "" : ": " + entry.why();
                marks.put(member.id(), "retired" + why);
                Bom.leaves(binder, member, false)
                        .forEach(line -> marks.putIfAbsent(line.version().id(), "in the retired " + member + why));
            });
        }
    }

    /** Empty for a version that is in good standing. */
    String of(Version version) {
        return marks.getOrDefault(version.id(), "");
    }

    /** The column is there only when it has something to say. */
    public List<String> after(List<String> headings) {
        return marks.isEmpty() || headings.contains(HEADING)
                ? headings
                : Stream.concat(headings.stream(), Stream.of(HEADING)).toList();
    }

    public List<Value> after(List<Value> cells, List<String> headings, Version version) {
        List<Value> all = new ArrayList<>(cells);
        if (!marks.isEmpty() && !headings.contains(HEADING)) {
            all.add(Value.text(of(version)));
        }
        return all;
    }
}
