package dev.tenon.core.operations.timeline;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Operation;
import dev.tenon.format.catalog.VersionId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The work on a design in all its databases, newest first. Only as much history is read as the answer needs. */
public final class Timeline {
    /** One piece of work. The message has a line for each reason. */
    public record Entry(Instant time, String designer, String message, List<VersionId> versions) {}

    private static final Set<String> SHARING = Set.of("checkin", "push", "release");

    /** Private operations that bring, send or take back work, and do none. */
    private static final Set<String> BOOKKEEPING =
            Set.of("checkin", "push", "release", "checkout", "update", "pull", "clone", "sync", "undo");

    /** These are work even where they leave every document and file as it was. */
    private static final Set<String> ALWAYS_WORK = Set.of("commit", "propagate");

    private final Databases databases;
    private final CarriedWork carried;
    private final Optional<FollowedPath> followed;
    private final Set<String> undone = new HashSet<>();
    private final Set<VersionId> committed = new HashSet<>();

    private Timeline(Databases databases, Optional<String> path) {
        this.databases = databases;
        carried = new CarriedWork(databases);
        followed = path.map(FollowedPath::new);
    }

    /** With a path, relative to the workspace, only what changed that file or folder. */
    public static List<Entry> of(Databases databases, Optional<String> path, int limit) {
        return new Timeline(databases, path).newest(limit);
    }

    private List<Entry> newest(int limit) {
        // Within one second, unshared work counts as the newest, and a release as newer than its project's work.
        List<String> order = new ArrayList<>(databases.sharedNames());
        Collections.reverse(order);
        order.add(0, DatabaseInfo.PRIVATE);
        Map<String, Operation> heads = new LinkedHashMap<>();
        order.forEach(name -> heads.put(name, databases.catalog(name).lastOperation()));
        List<Entry> entries = new ArrayList<>();
        while (entries.size() < limit && !heads.isEmpty()) {
            Map.Entry<String, Operation> head = Collections.max(
                    heads.entrySet(),
                    Comparator.comparing(each -> each.getValue().time()));
            Operation operation = head.getValue();
            List<SavedVersion> work =
                    head.getKey().equals(DatabaseInfo.PRIVATE) ? unshared(operation) : shared(operation);
            List<SavedVersion> shown =
                    followed.map(path -> path.changedBy(withoutRepeats(work))).orElse(work);
            if (!shown.isEmpty()) {
                entries.add(new Entry(
                        operation.time(),
                        operation.designer(),
                        reasons(operation, shown),
                        shown.stream().map(saved -> saved.version().id()).toList()));
            }
            operation.previous().ifPresentOrElse(head::setValue, () -> heads.remove(head.getKey()));
        }
        return entries;
    }

    private List<SavedVersion> unshared(Operation operation) {
        operation.trailer("Undoes").ifPresent(ids -> undone.addAll(List.of(ids.split("[ ,]+", -1))));
        if (BOOKKEEPING.contains(operation.command()) || undone.contains(operation.id())) {
            return List.of();
        }
        List<SavedVersion> saved = SavedVersion.by(operation, databases);
        List<SavedVersion> left = saved.stream()
                .filter(one -> !committed.contains(one.version().id())
                        && carried.isOnlyHere(one.version().id()))
                .toList();
        if (operation.command().equals("commit")) {
            left.stream()
                    .filter(SavedVersion::isWhole)
                    .forEach(one -> committed.add(one.version().id()));
        }
        boolean isWork = left.stream().anyMatch(SavedVersion::isEdit)
                || (ALWAYS_WORK.contains(operation.command()) && saved.stream().noneMatch(SavedVersion::isEdit));
        return isWork ? left : List.of();
    }

    private List<SavedVersion> shared(Operation operation) {
        return SHARING.contains(operation.command()) ? SavedVersion.by(operation, databases) : List.of();
    }

    private List<SavedVersion> withoutRepeats(List<SavedVersion> work) {
        return work.stream().filter(one -> !carried.isRepeat(one.version())).toList();
    }

    /** A push gathers its commits' reasons by itself. Those of a checkin are in its versions. */
    private String reasons(Operation operation, List<SavedVersion> work) {
        if (!operation.command().equals("checkin")) {
            return operation.why();
        }
        List<String> lines = new ArrayList<>(operation.why().lines().toList());
        withoutRepeats(work).stream()
                .flatMap(one -> one.version().provenance().message().strip().lines())
                .filter(line -> !lines.contains(line))
                .forEachOrdered(lines::add);
        return String.join("\n", lines);
    }
}
