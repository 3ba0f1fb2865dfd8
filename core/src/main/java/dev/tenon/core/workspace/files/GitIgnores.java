package dev.tenon.core.workspace.files;

import dev.tenon.core.base.text.TextFile;
import dev.tenon.format.TenonException;
import dev.tenon.format.content.PathPattern;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What git would ignore, for a folder that is also a git checkout. It needs no git. */
public final class GitIgnores {
    private final Path root;

    /** For each folder, its file's patterns with the last line first. */
    private final Map<String, List<PathPattern>> byFolder = new HashMap<>();

    private final Map<String, Boolean> ignoredFolders = new HashMap<>();

    public GitIgnores(Path root) {
        this.root = root;
    }

    public boolean ignores(String path) {
        return ignores(path, false);
    }

    /** A deeper file's line comes first, and nothing comes back from inside an ignored folder. */
    private boolean ignores(String path, boolean isFolder) {
        int slash = path.lastIndexOf('/');
        if (slash > 0 && isIgnoredFolder(path.substring(0, slash))) {
            return true;
        }
        for (; ; slash = path.lastIndexOf('/', slash - 1)) {
            for (PathPattern pattern : byFolder.computeIfAbsent(path.substring(0, slash + 1), this::read)) {
                if (pattern.matches(path.substring(slash + 1), isFolder)) {
                    return !pattern.isException();
                }
            }
            if (slash < 0) {
                return false;
            }
        }
    }

    private boolean isIgnoredFolder(String folder) {
        Boolean known = ignoredFolders.get(folder);
        if (known == null) {
            known = ignores(folder, true);
            ignoredFolders.put(folder, known);
        }
        return known;
    }

    private List<PathPattern> read(String folder) {
        List<PathPattern> patterns = new ArrayList<>();
        for (String name : List.of(folder + ".git/info/exclude", folder + ".gitignore")) {
            if (Files.isRegularFile(root.resolve(name))) {
                text(name).lines().forEach(line -> patterns.add(0, new PathPattern(line)));
            }
        }
        return patterns;
    }

    private String text(String name) {
        byte[] bytes;
        try {
            bytes = Files.readAllBytes(root.resolve(name));
        } catch (IOException e) {
            throw WorkingFiles.unreadable(name, e);
        }
        try {
            return TextFile.decode(bytes, name);
        } catch (TenonException codePage) {
            // Git compares bytes, so a comment in an old code page must not stop the other lines from working.
            return new String(bytes, StandardCharsets.ISO_8859_1);
        }
    }
}
