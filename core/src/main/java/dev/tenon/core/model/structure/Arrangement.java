package dev.tenon.core.model.structure;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Picks from a configuration the versions that can lie side by side in one folder. Nothing wins silently. */
public final class Arrangement {
    private final Configuration configuration;
    private final Databases databases;
    private final Set<VersionId> preferred;
    private final Map<String, Version> byName = new LinkedHashMap<>();
    private final List<TenonException> conflicts = new ArrayList<>();

    /** {@code preferred} settles which of two versions of an object is taken. */
    public Arrangement(Configuration configuration, Collection<Version> preferred) {
        this.configuration = configuration;
        databases = configuration.binder().databases();
        this.preferred = preferred.stream().map(Version::id).collect(Collectors.toSet());
        List<Version> topDown = new ArrayList<>(configuration.bottomUp());
        Collections.reverse(topDown);
        topDown.stream()
                .filter(version -> this.preferred.contains(version.id()))
                .forEach(version -> byName.putIfAbsent(Names.fold(version.name()), version));
        topDown.forEach(version -> byName.merge(Names.fold(version.name()), version, this::either));
        findSharedPaths();
    }

    private Version either(Version one, Version other) {
        if (preferred.contains(one.id()) || one.id().equals(other.id())) {
            return one;
        }
        if (!one.identity().equals(other.identity()) && !databases.sameContent(one, other)) {
            conflicts.add(TenonException.refused(
                    "two_versions",
                    "the configuration needs two versions of " + one.name() + ":" + bothPaths(one, other),
                    "A folder holds one. Choose with --prefer " + Phrases.typed(one) + " or --prefer "
                            + Phrases.typed(other) + "."));
        }
        return other.id().isPrivate() ? other : one;
    }

    private void findSharedPaths() {
        Map<String, Version> owners = new HashMap<>();
        Map<String, FileEntry> files = new HashMap<>();
        for (Version version : byName.values()) {
            List<FileEntry> entries = new ArrayList<>(version.files());
            entries.add(new FileEntry(version.body().documentPath(), 0, version.name(), false, List.of()));
            for (FileEntry file : entries) {
                String key = Names.fold(file.path());
                Version owner = owners.putIfAbsent(key, version);
                FileEntry other = files.putIfAbsent(key, file);
                if (owner != null && !file.sameAs(other)) {
                    conflicts.add(
                            TenonException.refused(
                                    "path_conflict",
                                    "two objects put different files at " + file.path() + ":"
                                            + bothPaths(owner, version),
                                    "Give one of them another path in a new version; --alone takes a version without its components."));
                }
            }
        }
    }

    private String bothPaths(Version one, Version other) {
        return "\n  " + Configuration.describe(configuration.path(one)) + "\n  "
                + Configuration.describe(configuration.path(other));
    }

    public List<TenonException> conflicts() {
        return conflicts;
    }

    /** One version of each object. Refuses if that would hide another. */
    public List<Version> versions() {
        if (!conflicts.isEmpty()) {
            throw conflicts.get(0);
        }
        return List.copyOf(byName.values());
    }
}
