package dev.tenon.core.operations.maintenance;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.Use;
import dev.tenon.core.model.binding.UsedByIndex;
import dev.tenon.core.model.inheritance.Interfaces;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Binding;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.State;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.PathSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** What must be true of every stored version. Safe from several threads. */
final class VersionRules {
    private final Catalog catalog;
    private final Predicate<VersionId> mayExist;

    /** For each object, the oldest existing version that has each revision. */
    private final Map<String, Map<String, Version>> revisions = new ConcurrentHashMap<>();

    VersionRules(Catalog catalog, Predicate<VersionId> mayExist) {
        this.catalog = catalog;
        this.mayExist = mayExist;
    }

    List<String> broken(Version version) {
        List<String> broken = new ArrayList<>();
        checkPlace(version, broken);
        checkPaths(version, broken);
        Document document = document(catalog, version);
        for (Use use : document.uses()) {
            if (!version.bindings().containsKey(use.reference().toString())) {
                broken.add("nothing records what its reference '" + use.reference() + "' meant");
            }
        }
        if (!version.id().isPrivate()) {
            catalog.version(version.name(), version.parent())
                    .filter(parent ->
                            !Interfaces.of(document(catalog, parent), parent).equals(Interfaces.of(document, version)))
                    .ifPresent(parent -> broken.add("its interface differs from that of its parent " + parent));
        }
        checkBindings(version, version.bindings(), broken);
        version.body().asBuilt().values().forEach(bindings -> checkBindings(version, bindings, broken));
        for (String reference : version.bindings().keySet()) {
            if (UsedByIndex.users(catalog, Reference.parse(reference).name()).stream()
                    .noneMatch(user -> Names.same(user, version.name()))) {
                broken.add("its reference '" + reference + "' is not in the where-used index");
            }
        }
        return broken;
    }

    static Document document(Catalog catalog, Version version) {
        return catalog.document(version.id(), Document.class, text -> Document.parse(text, version.toString()));
    }

    private void checkPlace(Version version, List<String> broken) {
        boolean isPublic = catalog.info().isPublic();
        if (isPublic != (version.state() == State.RELEASED)
                || (version.isTransient() && !catalog.info().isPrivate())) {
            broken.add("a " + version.state() + " version cannot be in " + catalog.name());
        }
        if (version.number() >= catalog.table(version.name()).next()) {
            broken.add("its number is not marked as taken, and would be given out again");
        }
        if (catalog.version(version.name(), version.number()).isEmpty()) {
            if (isPublic) {
                broken.add("a released version cannot be deleted");
            }
            return;
        }
        if (version.parent() != 0) {
            Optional<Version> parent = catalog.version(version.name(), version.parent());
            if (parent.isEmpty()) {
                broken.add("its parent, version " + version.parent() + ", does not exist");
            } else if (parent.get().isTransient()) {
                broken.add("its parent " + parent.get() + " is still transient");
            }
        }
        Version holder = revisions
                .computeIfAbsent(Names.fold(version.name()), this::revisionsOf)
                .getOrDefault(version.revision().toString(), version);
        if (holder.number() != version.number()) {
            broken.add("its revision " + version.revision() + " is also that of " + holder);
        }
    }

    private Map<String, Version> revisionsOf(String name) {
        Map<String, Version> holders = new HashMap<>();
        catalog.versions(name)
                .forEach(version -> holders.putIfAbsent(version.revision().toString(), version));
        return holders;
    }

    private static void checkPaths(Version version, List<String> broken) {
        if (!Document.isDocumentPath(version.body().documentPath())) {
            broken.add("its document claims the path " + version.body().documentPath());
        }
        try {
            PathSet paths = new PathSet();
            paths.addAmongOthers(version.body().documentPath());
            version.files().forEach(file -> paths.addAmongOthers(file.path()));
        } catch (TenonException e) {
            broken.add(e.getMessage());
        }
    }

    private void checkBindings(Version version, Map<String, Binding> bindings, List<String> broken) {
        boolean isShared = !version.id().isPrivate();
        bindings.forEach((reference, binding) -> {
            Reference written = Reference.parse(reference);
            VersionId target = binding.target(written.name()).orElse(null);
            if (target == null) {
                if (isShared) {
                    broken.add("its reference '" + reference + "' was checked in unresolved");
                }
            } else if (isShared && !(isAtOrAbove(target.database()) && isAtOrAbove(written.database()))) {
                broken.add("its reference '" + reference + "' to " + target + " leaves " + catalog.name()
                        + " for a database that is not above it");
            } else if (target.database().equals(catalog.name())
                    ? catalog.evenIfDeleted(target.name(), target.number()).isEmpty()
                    : !mayExist.test(target)) {
                broken.add("its reference '" + reference + "' meant " + target + ", which does not exist");
            }
        });
    }

    private boolean isAtOrAbove(String database) {
        return database.isEmpty() || database.equals(catalog.name()) || database.equals(DatabaseInfo.PUBLIC);
    }
}
