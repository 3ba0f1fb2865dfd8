package dev.tenon.core.model.notification;

import dev.tenon.core.base.document.Event;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.schema.Schemas;
import dev.tenon.core.model.team.CheckoutTable;
import dev.tenon.format.Caller;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.yaml.Fields;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * {@code notify_to}: a new design of one object calls for a look at another, although neither refers to the other.
 * Each database indexes its new designs under the objects that they concern, and each version of those notes which
 * designs its designer has seen. An object's first version is no news, and nor is an equivalent.
 */
public final class Interdependencies {
    public static final String INDEX = "interdependent";
    public static final String REASON = "interdependency";

    private static final String NOTE = "acknowledged";
    private static final String KEY = "designs";

    private Interdependencies() {}

    /** The objects that a version's new design concerns, by its own document and those that it inherits from. */
    static Set<String> concerned(Databases databases, Version version) {
        Set<String> names = new LinkedHashSet<>();
        for (Version ancestor : new Schemas(Binder.asBuilt(databases, version))
                .of(version)
                .lineage()
                .values()) {
            databases
                    .document(ancestor)
                    .list("notify_to")
                    .forEach(name -> names.add(Reference.parse(name.text()).name()));
        }
        names.removeIf(name -> Names.same(name, version.name()));
        return names;
    }

    public static boolean isNewDesign(Version version) {
        return version.parent() != 0 && version.revision().index() == 0;
    }

    /** Enters a new design, and writes to the designers of what it concerns. */
    public static void announce(Databases databases, Transaction transaction, Caller caller, Version design) {
        for (String name : concerned(databases, design)) {
            transaction.catalog().index(INDEX).add(name, design.id().toString());
            Map<String, VersionId> recipients = new LinkedHashMap<>();
            for (String database : design.id().isPrivate()
                    ? List.of(DatabaseInfo.PRIVATE)
                    : databases.searchOrder(design.database())) {
                Catalog catalog = databases.catalog(database);
                Map<String, VersionId> here = new LinkedHashMap<>();
                CheckoutTable.of(catalog, name).forEach(entry -> here.put(entry.designer(), entry.version()));
                catalog.versions(name)
                        .forEach(version -> here.put(version.provenance().creator(), version.id()));
                here.forEach(recipients::putIfAbsent);
            }
            recipients.forEach((designer, theirs) -> new Message(
                            Event.INTERDEPENDENCY,
                            design.id(),
                            theirs,
                            caller.designer(),
                            caller.now().toString(),
                            false)
                    .send(transaction, designer));
        }
    }

    public static void withdraw(Databases databases, Catalog catalog, Version design) {
        if (catalog.tree().exists(INDEX)) {
            concerned(databases, design)
                    .forEach(name ->
                            catalog.index(INDEX).remove(name, design.id().toString()));
        }
    }

    /** The new designs that concern an object, in any database. A copy of one is the same design. */
    private static List<Version> designsFor(Databases databases, String name) {
        List<Version> designs = new ArrayList<>();
        for (String database : databases.names()) {
            Catalog catalog = databases.catalog(database);
            if (catalog.tree().exists(INDEX)) {
                catalog.index(INDEX).get(name).stream()
                        .map(VersionId::parse)
                        .sorted()
                        .forEach(id -> databases.version(id).ifPresent(designs::add));
            }
        }
        return designs;
    }

    /** One flag for each object that has a design which this version's designer has not approved. */
    public static List<Flag> flags(Databases databases, Version version) {
        List<Version> designs = designsFor(databases, version.name());
        if (designs.isEmpty()) {
            return List.of();
        }
        Set<String> seen = seen(databases, version);
        Map<String, Flag> flags = new TreeMap<>();
        for (Version design : designs) {
            if (!seen.contains(design.revision().design())) {
                flags.put(
                        Names.fold(design.name()),
                        new Flag(
                                version.id(),
                                Reference.to(design.name()).toString(),
                                REASON,
                                design + " is a new design, which this depends on"));
            }
        }
        return List.copyOf(flags.values());
    }

    /** Notes in {@code version}'s database that its designer has seen every design there is now. */
    public static void acknowledge(Databases databases, Version version) {
        add(
                databases,
                version,
                designsFor(databases, version.name()).stream()
                        .map(design -> design.revision().design())
                        .toList());
    }

    /** What was seen for a version has been seen for its child or copy. */
    public static void carry(Databases databases, Version source, Version copy) {
        add(databases, copy, seen(databases, source));
    }

    private static void add(Databases databases, Version version, Collection<String> designs) {
        if (!designs.isEmpty()) {
            Set<String> seen = seen(databases, version);
            seen.addAll(designs);
            databases.catalog(version.database()).putNote(version.id(), NOTE, new Fields().put(KEY, List.copyOf(seen)));
        }
    }

    private static Set<String> seen(Databases databases, Version version) {
        return new TreeSet<>(
                databases.catalog(version.database()).note(version.id(), NOTE).texts(KEY));
    }
}
