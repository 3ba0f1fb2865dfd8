package dev.tenon.format.database.guard;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.Caller;
import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.git.Branches;
import dev.tenon.format.git.Store;
import dev.tenon.format.transport.Location;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.ObjectId;

/** The pre-receive hook of a repository on this machine. A hook that was there before still runs, after Tenon's. */
public final class GuardHook {
    private static final String MARK = "# Installed by 'tenon guard'.";
    private static final String EARLIER = "pre-receive.before-tenon";
    private static final String JAR = "tenon-guard.jar";

    /** How to start Tenon. */
    public record Launch(Path java, List<Path> classPath, String mainClass) {
        boolean isOneJar() {
            return classPath.size() == 1 && Files.isRegularFile(classPath.get(0));
        }
    }

    private final Location location;
    private final Path folder;
    private final Path hook;

    public GuardHook(Location location) {
        this.location = location;
        folder = location.folder()
                .orElseThrow(() -> TenonException.badInput(
                        "not_a_folder",
                        "a hook can be installed only on the machine that holds " + location,
                        "Run 'tenon guard FOLDER' there. On GitHub or GitLab, protect the branches instead."));
        if (!Store.exists(folder)) {
            throw location.notADatabase();
        }
        hook = folder.resolve("hooks/pre-receive");
    }

    public Path file() {
        return hook;
    }

    /** Installing again brings the hook up to this Tenon. Returns whether an earlier hook runs too. */
    public boolean install(Launch launch, Caller caller) {
        try {
            HookSettings settings = new HookSettings(folder);
            settings.requireRunnable(caller.environment());
            requireShared();
            if (!Files.isDirectory(Disk.parent(hook))) {
                Disk.createFolders(Disk.parent(hook));
                openToAll(Disk.parent(hook));
            }
            Path earlier = hook.resolveSibling(EARLIER);
            // Written under another name, so that no push finds a hook that it cannot run yet and so skips.
            Path ready = hook.resolveSibling("pre-receive." + Hashes.randomId() + ".tmp");
            try {
                Disk.replace(ready, script(launch).getBytes(UTF_8));
                makeRunnable(ready);
                if (Files.exists(hook, LinkOption.NOFOLLOW_LINKS) && !isInstalled()) {
                    keep(earlier);
                }
                copyJar(launch);
                settings.pin();
                Disk.rename(ready, hook);
            } finally {
                Files.deleteIfExists(ready);
            }
            return Files.isExecutable(earlier);
        } catch (IOException e) {
            throw location.failure(e);
        }
    }

    private void requireShared() {
        try (Store store = Store.open(folder)) {
            ObjectId tip = store.branches().tip(Branches.CATALOG);
            if (tip != null && new Catalog(store, tip).info().isPrivate()) {
                throw TenonException.refused(
                        "private_database", location + " holds a private database", "Guard only shared databases.");
            }
        }
    }

    private void keep(Path earlier) throws IOException {
        if (!Files.exists(earlier, LinkOption.NOFOLLOW_LINKS)) {
            Files.copy(hook, earlier, LinkOption.NOFOLLOW_LINKS, StandardCopyOption.COPY_ATTRIBUTES);
        } else if (Files.mismatch(hook, earlier) >= 0) {
            throw TenonException.refused(
                    "hook_in_the_way",
                    "both " + hook + " and " + EARLIER + " exist, and neither is Tenon's",
                    "Merge them into one of the two, delete the other, and run this again.");
        }
    }

    private boolean isInstalled() throws IOException {
        return Files.isRegularFile(hook) && Files.readString(hook, ISO_8859_1).contains(MARK);
    }

    /** Those who push may be unable to read the installer's jar, and it may be rebuilt. */
    private void copyJar(Launch launch) throws IOException {
        if (launch.isOneJar()) {
            Disk.replace(
                    hook.resolveSibling(JAR),
                    Files.readAllBytes(launch.classPath().get(0)));
            openToAll(hook.resolveSibling(JAR));
        }
    }

    private static String script(Launch launch) {
        String classPath = launch.isOneJar()
                ? "\"$hooks/" + JAR + "\""
                : quoted(launch.classPath().stream()
                        .map(Path::toString)
                        .collect(Collectors.joining(File.pathSeparator)));
        return """
                #!/bin/sh
                %s Refuses any push that breaks the model.
                hooks=$(dirname "$0")
                java=%s
                [ -x "$java" ] || java=java
                updates=$(cat)
                printf '%%s\\n' "$updates" | LC_ALL=C.UTF-8 "$java" -XX:+UseSerialGC -XX:-UsePerfData -Xss4m \\
                  -cp %s %s guard --judge . || exit
                [ ! -x "$hooks/%s" ] || printf '%%s\\n' "$updates" | "$hooks/%5$s" "$@"
                """.formatted(MARK, quoted(launch.java().toString()), classPath, launch.mainClass(), EARLIER);
    }

    /** Asks the drive as git does. One that is mounted noexec takes the mode, and still runs nothing. */
    private void makeRunnable(Path file) {
        openToAll(file);
        if (!Files.isExecutable(file)) {
            throw TenonException.refused(
                    "cannot_guard",
                    "the drive that holds " + location + " lets no program run, so git would skip the hook",
                    "Mount it with exec, or move the repository to another drive.");
        }
    }

    /** The guard holds no secret, and must run for whoever can reach the repository. A drive without modes refuses. */
    private static void openToAll(Path path) {
        path.toFile().setReadable(true, false);
        path.toFile().setExecutable(true, false);
    }

    private static String quoted(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }

    /** Puts the earlier hook back. Returns false if there was no guard. */
    public boolean remove() {
        try {
            if (!isInstalled()) {
                return false;
            }
            if (Files.exists(hook.resolveSibling(EARLIER), LinkOption.NOFOLLOW_LINKS)) {
                Disk.rename(hook.resolveSibling(EARLIER), hook);
            } else {
                Files.delete(hook);
            }
            Files.deleteIfExists(hook.resolveSibling(JAR));
            new HookSettings(folder).unpin();
            return true;
        } catch (IOException e) {
            throw location.failure(e);
        }
    }
}
