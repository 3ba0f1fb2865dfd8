package dev.tenon.core.operations.inheritance;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.constraints.Check;
import dev.tenon.core.model.inheritance.Instances;
import dev.tenon.core.model.inheritance.Resolved;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.core.model.structure.WhereUsed;
import dev.tenon.core.workspace.Change;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Tells which heirs, and which assemblies' occurrences, a change to their prototype makes something else. */
final class Heirs {
    private final Change change;
    private final Map<VersionId, Map<String, String>> before = new TreeMap<>();

    /** Notes how things stand. Only the versions that their names mean count, or every earlier one would be named too. */
    Heirs(Change change, Version prototype) {
        this.change = change;
        Binder binder = change.binder();
        WhereUsed whereUsed = new WhereUsed(binder);
        Instances instances = new Instances(binder);
        for (Version user : whereUsed.withAllAbove(whereUsed.direct(prototype))) {
            boolean isCurrent = change.openVersions().isOpen(user)
                    || binder.resolveFrom(DatabaseInfo.PRIVATE, Reference.to(user.name()))
                            .filter(usual -> usual.id().equals(user.id()))
                            .isPresent();
            Schema schema = instances.schemas().of(user);
            boolean assigns = schema.components().values().stream()
                    .anyMatch(part -> !part.occurrence().attributes().entries().isEmpty()
                            && part.version()
                                    .filter(used -> instances
                                            .schemas()
                                            .of(used)
                                            .lineage()
                                            .containsKey(prototype.id()))
                                    .isPresent());
            if (isCurrent && (assigns || schema.lineage().containsKey(prototype.id()))) {
                before.put(user.id(), describe(instances, user));
            }
        }
    }

    private static Map<String, String> describe(Instances instances, Version version) {
        Map<String, String> facts = new LinkedHashMap<>();
        if (instances.schemas().of(version).broken() == null) {
            Resolved.attributesOf(instances, version)
                    .forEach(attribute -> facts.put(
                            "'" + attribute.name() + "'", attribute.value().toString()));
        }
        facts.put(
                "its validity", Check.of(instances.binder(), version).validity().toString());
        return facts;
    }

    /** {@code renamed} are the prototype's old names, which an heir's own value no longer overrides. */
    void report(Map<String, String> renamed) {
        Instances instances = new Instances(change.binder());
        before.forEach((id, was) -> {
            Version heir = change.databases().version(id).orElseThrow();
            Map<String, String> is = describe(instances, heir);
            List<String> effects = new ArrayList<>();
            renamed.forEach((from, to) -> {
                if (names(change.databases().document(heir), from)) {
                    effects.add("its own '" + from + "' does not follow to '" + to + "'");
                }
            });
            was.forEach((what, value) -> {
                String now = is.getOrDefault(what, "nothing");
                if (!now.equals(value)) {
                    effects.add(what + " goes from " + value + " to " + now);
                }
            });
            if (!effects.isEmpty()) {
                change.workspace().reporter().warn("this also changes " + heir + ": " + Phrases.some(effects));
            }
        });
    }

    private static boolean names(Document document, String attribute) {
        return Stream.concat(
                        Stream.of("declare", "attributes", "derived", "components")
                                .map(document::section),
                        document.occurrences().values().stream().map(Occurrence::attributes))
                .anyMatch(section -> section.get(attribute).isPresent());
    }
}
