package dev.tenon.core.workspace.files;

import dev.tenon.format.Names;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The paths that open versions hold, and for each folder what else was in it at the last look. */
public final class TrackedPaths {
    @SuppressWarnings("ArrayRecordComponent")
    private record Look(String[] names, List<String> others) {}

    /** Several objects may hold one file. */
    private final Map<String, Integer> holders = new HashMap<>();

    /** By the folder's path with its slash. */
    private final Map<String, Look> looks = new HashMap<>();

    public void add(String path) {
        if (holders.merge(path, 1, Integer::sum) == 1) {
            forgetLook(path);
        }
    }

    public void remove(String path) {
        if (holders.computeIfPresent(path, (same, count) -> count == 1 ? null : count - 1) == null) {
            forgetLook(path);
        }
    }

    private void forgetLook(String path) {
        if (!looks.isEmpty()) {
            looks.remove(path.substring(0, path.lastIndexOf('/') + 1));
        }
    }

    /** Whether a path is that of a folder above a tracked file. It passes over all paths. */
    public boolean liesAboveAny(String path) {
        String prefix = path + "/";
        return holders.keySet().stream().anyMatch(held -> held.startsWith(prefix));
    }

    Set<String> all() {
        return holders.keySet();
    }

    /**
     * Lists a folder anew, and returns the names that are not tracked. Empty if the folder cannot be read so, or if one of
     * them may have lost bytes that are not UTF-8. Bare names come twice as fast as paths.
     */
    Optional<List<String>> othersIn(Path folder, String prefix) {
        String[] names = folder.toFile().list();
        if (names == null) {
            return Optional.empty();
        }
        Look look = looks.get(prefix);
        if (look == null || !Arrays.equals(look.names(), names)) {
            look = new Look(
                    names,
                    Stream.of(names)
                            .filter(name -> !holders.containsKey(prefix.concat(name)))
                            .toList());
            looks.put(prefix, look);
        }
        return Optional.of(look.others())
                .filter(others -> others.stream().allMatch(name -> Names.isAscii(name) && !name.contains("?")));
    }
}
