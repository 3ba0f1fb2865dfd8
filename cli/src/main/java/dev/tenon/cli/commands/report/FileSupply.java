package dev.tenon.cli.commands.report;

import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Fetches and reads the files that a page shows, and no others. */
final class FileSupply {
    private static final int MAX_FILE_MIB = 64;

    private final Workspace workspace;
    private final Map<String, TenonException> unreachable = new HashMap<>();

    FileSupply(Workspace workspace) {
        this.workspace = workspace;
    }

    static boolean isSmall(ShownFile shown) {
        return shown.file().size() <= MAX_FILE_MIB << 20;
    }

    /** One transfer for each database. */
    void fetch(List<ShownFile> files) {
        files.stream()
                .filter(FileSupply::isSmall)
                .map(shown -> ReportedDesign.withFiles(shown.version(), List.of(shown.file())))
                .filter(version -> !unreachable.containsKey(version.database()))
                .collect(Collectors.groupingBy(Version::database))
                .forEach((database, versions) -> {
                    try {
                        workspace.remotes().download(versions);
                    } catch (TenonException failure) {
                        // The cause names the database's location, which is not for the page's readers.
                        workspace.reporter().warn(String.valueOf(failure.getMessage()));
                        unreachable.put(
                                database,
                                TenonException.database(
                                        failure.code(), "it could not be fetched from " + database, failure.hint()));
                    }
                });
    }

    byte[] read(ShownFile shown) {
        if (!isSmall(shown)) {
            throw tooLarge("the file is larger than " + MAX_FILE_MIB + " MiB");
        }
        fetch(List.of(shown));
        TenonException failure = unreachable.get(shown.version().database());
        if (failure != null && !workspace.database().content().has(shown.file())) {
            throw failure;
        }
        return workspace.remotes().read(shown.version(), shown.file());
    }

    void progress(int done, int all) {
        workspace.reporter().progress("drawing", done, all);
    }

    static TenonException tooLarge(String reason) {
        return TenonException.refused("limit_exceeded", reason, "Open the file in its CAD program.");
    }
}
