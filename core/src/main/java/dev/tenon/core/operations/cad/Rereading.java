package dev.tenon.core.operations.cad;

import dev.tenon.core.base.formats.cad.CadFormats;
import dev.tenon.core.base.formats.cad.reading.CadDesign;
import dev.tenon.core.base.formats.cad.reading.Drafts;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.structure.CadSource;
import dev.tenon.core.workspace.Change;
import dev.tenon.format.Reporter;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.yaml.Fields;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Reads again the designs whose CAD files have changed. What cannot be read is said, and stays out of step. */
public final class Rereading {
    private final Change change;
    private final Databases databases;
    private final OpenEdits edits;
    private final Reporter reporter;
    private final Map<String, Boolean> tried = new HashMap<>();
    private final Set<String> read = new HashSet<>();

    public Rereading(Change change, OpenEdits edits) {
        this.change = change;
        this.edits = edits;
        databases = change.databases();
        reporter = change.workspace().reporter();
    }

    /** Untracked files that the designs use are added. */
    public void run(Collection<String> names, Collection<String> untracked) {
        Map<String, List<String>> stale = new TreeMap<>();
        names.forEach(name -> outOfStep(name).ifPresent(version -> stale.put(name, startsAbove(version))));
        stale.values().stream().flatMap(List::stream).distinct().forEach(top -> tried.put(top, reread(top, untracked)));
        stale.forEach((name, tops) -> outOfStep(name).ifPresent(version -> {
            if (tops.isEmpty()) {
                reporter.warn("the structure was not read from " + Phrases.some(CadSource.unread(databases, version))
                        + ", since the top of its design is not open; a commit where it is open reads it");
            } else if (tops.stream().allMatch(top -> tried.getOrDefault(top, false))) {
                settle(version);
            }
        }));
        edits.save();
    }

    private Optional<Version> outOfStep(String name) {
        return change.openVersions()
                .of(name)
                .filter(version -> !CadSource.unread(databases, version).isEmpty());
    }

    /** The tops that use a version, or else the highest open assemblies that can be read by themselves. */
    private List<String> startsAbove(Version version) {
        Map<String, CadSource> above = new LinkedHashMap<>();
        List<String> highest = new ArrayList<>();
        Deque<Version> pending = new ArrayDeque<>(List.of(version));
        while (!pending.isEmpty()) {
            Version next = pending.remove();
            CadSource source = CadSource.of(databases, next).orElseThrow();
            if (above.putIfAbsent(next.name(), source) == null) {
                List<Version> users = change.openVersions()
                        .users(next.name())
                        .filter(user -> CadSource.of(databases, user).isPresent())
                        .toList();
                pending.addAll(users);
                if (users.isEmpty() && !next.bindings().isEmpty() && CadFormats.standsAlone(source.file())) {
                    highest.add(next.name());
                }
            }
        }
        return above.entrySet().stream()
                .filter(one -> one.getValue().top() || highest.contains(one.getKey()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private boolean reread(String name, Collection<String> untracked) {
        Version top = change.openVersions().of(name).orElseThrow();
        CadSource source = CadSource.of(databases, top).orElseThrow();
        String path = source.locate(top.files()).orElse(null);
        if (path == null) {
            reporter.warn(
                    name + " no longer has " + source.file() + ", so its structure stays as it is and follows no file");
            SourceRecord.store(
                    change,
                    edits,
                    top,
                    new CadSource(
                            source.key(),
                            "",
                            false,
                            "",
                            Map.of(),
                            source.said().copy().put(CadSource.RIVAL, new Fields())),
                    false);
            return true;
        }
        DesignUpdate update;
        CadDesign design;
        try {
            edits.open(new DesignMembers(change, Optional.of(top))
                    .all().stream()
                            .filter(member ->
                                    change.openVersions().of(member.name()).isEmpty())
                            .toList());
            design = CadFormats.read(
                    path, WorkspaceFiles.of(change, change.openVersions().all(), untracked, false), ImportOptions.NONE);
            if (!source.top() && !Drafts.inner(design.structure().root().key()).equals(Drafts.inner(source.key()))) {
                throw TenonException.refused(
                        "not_top",
                        "it is used in another configuration than it was saved in",
                        "Open the assembly above it, and commit again.");
            }
            update = new DesignUpdate(change, edits, design, Optional.of(name), "", false);
        } catch (TenonException e) {
            reporter.warn("the files are saved, but the structure of " + name + " was not read: " + e.getMessage()
                    + ". " + e.hint());
            return false;
        } catch (OutOfMemoryError e) {
            reporter.warn("the files are saved, but there was not enough memory to read the structure of " + name);
            return false;
        }
        List<String> added = design.files().stream()
                .filter(file -> !change.openVersions().isTracked(file))
                .toList();
        update.run(false);
        read.addAll(design.read());
        design.unfound().values().stream().limit(10).forEach(reporter::warn);
        if (!added.isEmpty()) {
            reporter.note("added " + Phrases.some(added) + ", which " + name + " uses");
        }
        return true;
    }

    /** It is no part of the designs that were read, so they depend on its files only if they read them. */
    private void settle(Version version) {
        CadSource source = CadSource.of(databases, version).orElseThrow();
        Map<String, String> hashes = new TreeMap<>();
        version.files().stream()
                .filter(file -> read.contains(file.path()))
                .forEach(file -> hashes.put(file.path(), file.sha256()));
        SourceRecord.store(
                change,
                edits,
                version,
                new CadSource(
                        source.key(),
                        source.file(),
                        source.top(),
                        "",
                        hashes,
                        source.said().copy().put(CadSource.RIVAL, new Fields())),
                false);
    }
}
