package dev.tenon.core.operations.versions;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.structure.WhereUsed;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.format.Reporter;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Says which files a save takes out of a version or gives another name. */
public final class Departures {
    private Departures() {}

    public static void report(Change change, Version version, Draft draft) {
        Set<String> kept = draft.files().stream().map(FileEntry::path).collect(Collectors.toSet());
        List<FileEntry> left = version.files().stream()
                .filter(file -> !kept.contains(file.path()))
                .toList();
        if (left.isEmpty()) {
            return;
        }
        Set<String> earlier = OpenVersions.paths(version);
        Map<String, Deque<String>> added = new HashMap<>();
        draft.files().stream()
                .filter(file -> !earlier.contains(file.path()))
                .forEach(file -> added.computeIfAbsent(file.sha256(), content -> new ArrayDeque<>())
                        .add(file.path()));
        List<String> renames = new ArrayList<>();
        List<String> removed = new ArrayList<>();
        Map<String, String> moved = new LinkedHashMap<>();
        for (FileEntry file : left) {
            String now = added.getOrDefault(file.sha256(), new ArrayDeque<>()).poll();
            if (now == null) {
                removed.add(file.path());
            } else {
                renames.add(file.path() + " is now " + now);
                moved.put(file.path(), now);
            }
        }
        List<Version> users = renames.isEmpty() ? List.of() : new WhereUsed(change.binder()).direct(version.name());
        Reporter reporter = change.workspace().reporter();
        change.transaction().afterwards(() -> {
            if (!removed.isEmpty()) {
                reporter.note(version + " no longer holds " + Phrases.some(removed));
            }
            if (!users.isEmpty()) {
                // CAD assemblies find their parts by path, and Tenon cannot see inside them.
                reporter.warn(Phrases.some(renames) + "; check the links in the CAD files of " + Phrases.some(users));
            } else if (!renames.isEmpty()) {
                reporter.note(Phrases.some(renames));
            }
            // The new path is tracked from now on, so a later save of another owner would not take it for a rename.
            moved.forEach((old, now) -> change.openVersions().at(old).stream()
                    .filter(other -> !other.id().equals(version.id()))
                    .forEach(other -> reporter.warn(
                            other + " still holds " + old + "; write " + now + " in its 'files' before you save it")));
        });
    }
}
