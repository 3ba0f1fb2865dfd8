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
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Picks from a configuration the versions that can lie side by side in one folder. Nothing wins silently. */
public final class Arrangement {
    /** A path that a version needs, for a file or else as a folder. */
    private record Claim(
            Version owner, String path, @Nullable FileEntry file) {
        boolean clashesWith(Claim other) {
            return file == null ? other.file != null : !file.sameAs(other.file);
        }
    }

    private final Configuration configuration;
    private final Databases databases;
    private final Set<VersionId> preferred;
    private final Map<String, Version> byName = new LinkedHashMap<>();
    private final List<TenonException> conflicts = new ArrayList<>();
    private final List<Version> aside = new ArrayList<>();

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
            aside.add(other);
            return one;
        }
        return other.id().isPrivate() ? other : one;
    }

    /** Preferred versions claim their paths first. A folder is claimed too, since it cannot also be a file. */
    private void findSharedPaths() {
        Map<String, Claim> claims = new HashMap<>();
        for (Version version : byName.values()) {
            Map<String, Claim> own = new LinkedHashMap<>();
            List<FileEntry> entries = new ArrayList<>(version.files());
            entries.add(new FileEntry(version.body().documentPath(), 0, version.name(), false, List.of()));
            for (FileEntry file : entries) {
                own.put(Names.fold(file.path()), new Claim(version, file.path(), file));
                for (int slash = file.path().indexOf('/');
                        slash >= 0;
                        slash = file.path().indexOf('/', slash + 1)) {
                    String folder = file.path().substring(0, slash);
                    own.putIfAbsent(Names.fold(folder), new Claim(version, folder, null));
                }
            }
            Optional<Claim> rival = own.entrySet().stream()
                    .flatMap(claim ->
                            Stream.ofNullable(claims.get(claim.getKey())).filter(claim.getValue()::clashesWith))
                    .findFirst();
            if (rival.isEmpty()) {
                own.forEach(claims::putIfAbsent);
                continue;
            }
            aside.add(version);
            conflicts.add(TenonException.refused(
                    "path_conflict",
                    "two objects put different files at " + rival.get().path() + ":"
                            + bothPaths(rival.get().owner(), version),
                    "Give one of them another path in a new version; --alone takes a version without its components."));
        }
    }

    private String bothPaths(Version one, Version other) {
        return "\n  " + Configuration.describe(configuration.path(one)) + "\n  "
                + Configuration.describe(configuration.path(other));
    }

    public List<TenonException> conflicts() {
        return conflicts;
    }

    /** The versions that have lost their place in the folder to another. */
    public List<Version> aside() {
        return aside;
    }

    /** All that fit side by side, whatever else does not. */
    public List<Version> fitting() {
        return byName.values().stream()
                .filter(version -> !aside.contains(version))
                .toList();
    }

    /** One version of each object. Refuses if that would hide another. */
    public List<Version> versions() {
        if (!conflicts.isEmpty()) {
            throw conflicts.get(0);
        }
        return List.copyOf(byName.values());
    }
}
