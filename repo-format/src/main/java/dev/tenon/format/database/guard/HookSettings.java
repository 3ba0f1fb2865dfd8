package dev.tenon.format.database.guard;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.Processes;
import dev.tenon.format.TenonException;
import dev.tenon.format.disk.Disk;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What decides whether git runs a hook. Where it does not, git says nothing and takes the push. */
final class HookSettings {
    /** A repository's own setting wins over the global one of whoever pushes, which cannot be seen from here. */
    private static final String PIN = "\n[core]\n\thooksPath = hooks # for 'tenon guard'\n";

    private final Path folder;
    private final Path hooks;
    private final Path config;

    HookSettings(Path folder) {
        this.folder = folder;
        hooks = folder.resolve("hooks");
        config = folder.resolve("config");
    }

    /** Only git itself follows every include and condition of its settings. */
    void requireRunnable(Map<String, String> environment) throws IOException {
        if (git(environment, "rev-parse", "--is-bare-repository").equals("false")) {
            throw TenonException.refused(
                    "not_bare",
                    folder + " has a work tree, and a commit made there would pass no guard",
                    "Make a bare copy with 'git clone --mirror', guard that, and use it instead.");
        }
        String format = git(environment, "config", "--local", "--get", "extensions.objectFormat");
        if (!format.isEmpty() && !format.equalsIgnoreCase("sha1")) {
            throw TenonException.refused(
                    "cannot_guard",
                    folder + " has the object format " + format + ", and a database needs SHA-1",
                    "Make the repository with 'git init --bare --object-format=sha1'.");
        }
        List<String> setting =
                List.of(git(environment, "config", "-z", "--show-scope", "--path", "--get", "core.hooksPath")
                        .split("\0", -1));
        if (setting.size() > 1 && !isOwnHooks(setting.get(1))) {
            throw TenonException.refused(
                    "hooks_elsewhere",
                    "git's " + setting.get(0) + " settings have core.hooksPath, so git would not run a hook in "
                            + hooks,
                    "Run 'git config core.hooksPath hooks' in " + folder + ", and then this again. The hooks in "
                            + setting.get(1) + " then no longer run for that repository.");
        }
        requireOpenToWriters();
    }

    private boolean isOwnHooks(String setting) throws IOException {
        Path named = folder.resolve(setting).normalize();
        return named.equals(hooks.normalize())
                || (Files.exists(named) && Files.exists(hooks) && Files.isSameFile(named, hooks));
    }

    /** Empty if git has no such setting. */
    private String git(Map<String, String> environment, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("git", "--git-dir=" + folder));
        command.addAll(List.of(arguments));
        Process git;
        try {
            git = Processes.builder(command, folder, environment).start();
        } catch (IOException e) {
            throw TenonException.refused(
                            "cannot_guard",
                            "git cannot be started, and only git runs a hook",
                            "Install it, or put it on the PATH.")
                    .causedBy(e);
        }
        git.getOutputStream().close();
        try (InputStream out = git.getInputStream();
                InputStream err = git.getErrorStream()) {
            String answer = new String(out.readAllBytes(), UTF_8).strip();
            String complaint = new String(err.readAllBytes(), UTF_8).strip();
            if (git.onExit().join().exitValue() > 1) {
                throw TenonException.refused(
                        "cannot_guard",
                        "git cannot read the settings of " + folder + ": " + complaint,
                        "Mend that, and run this again.");
            }
            return answer;
        }
    }

    /** For an account that cannot look into the folder, there is no hook. */
    private void requireOpenToWriters() throws IOException {
        if (!Files.isDirectory(hooks) || Files.getFileAttributeView(hooks, PosixFileAttributeView.class) == null) {
            return;
        }
        PosixFileAttributes writers = Files.readAttributes(folder.resolve("refs"), PosixFileAttributes.class);
        PosixFileAttributes readers = Files.readAttributes(hooks, PosixFileAttributes.class);
        boolean all = readers.permissions().contains(PosixFilePermission.OTHERS_EXECUTE);
        boolean group = readers.group().equals(writers.group())
                ? readers.permissions().contains(PosixFilePermission.GROUP_EXECUTE)
                : all;
        boolean owner = readers.owner().equals(writers.owner()) || all || group;
        if (!owner
                || (!group && writers.permissions().contains(PosixFilePermission.GROUP_WRITE))
                || (!all && writers.permissions().contains(PosixFilePermission.OTHERS_WRITE))) {
            throw TenonException.refused(
                    "cannot_guard",
                    "some who may push cannot look into " + hooks + ", so git would run no hook for them",
                    "Open it with 'chmod a+rx', and run this again.");
        }
    }

    /** In place, so that the file keeps its owner and mode. */
    void pin() throws IOException {
        if (!Files.exists(config) || !Files.readString(config, ISO_8859_1).contains(PIN)) {
            Files.writeString(
                    config,
                    PIN,
                    ISO_8859_1,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND,
                    StandardOpenOption.SYNC);
        }
    }

    void unpin() throws IOException {
        String text = Files.exists(config) ? Files.readString(config, ISO_8859_1) : "";
        if (text.contains(PIN)) {
            try (FileChannel channel = FileChannel.open(config, StandardOpenOption.WRITE)) {
                Disk.write(channel, text.replace(PIN, "").getBytes(ISO_8859_1));
                channel.truncate(channel.position()).force(true);
            }
        }
    }
}
