package dev.tenon.core.workspace.opening;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.files.IgnoreFile;
import dev.tenon.core.workspace.files.IgnoreRules;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.database.Keepsakes;
import dev.tenon.format.database.Remote;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.yaml.Fields;
import dev.tenon.format.yaml.RecordYaml;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.Uncheck;

/**
 * Keeps the patterns of {@code .tenonignore} in step with the shared databases. The workspace remembers which it last
 * had in common with each, and so tells a line that one side has removed from one that the other has added.
 */
public final class SharedIgnores {
    private static final String RECORD = "ignore.yaml";
    private static final String PATTERNS = "patterns";

    /** The patterns that came down. They do not go up again, so one database's never spread to another. */
    private static final String RECEIVED = "received";

    private final Workspace workspace;
    private final Path memory;

    public SharedIgnores(Workspace workspace) {
        this.workspace = workspace;
        memory = workspace.stateFile(RECORD);
    }

    /** Adds the designer's changes to an operation on a shared database. */
    public void send(Transaction transaction) {
        Catalog target = transaction.catalog();
        Fields known = known();
        List<String> base = known.texts(target.info().id());
        List<String> own = IgnoreFile.patterns(IgnoreFile.read(workspace.root()).lines());
        List<String> before = patternsOf(target);
        List<String> received = known.texts(RECEIVED);
        List<String> offered = own.stream()
                .filter(line -> base.contains(line) || before.contains(line) || !received.contains(line))
                .toList();
        List<String> after = IgnoreFile.merge(base, before, offered);
        if (!after.equals(before)) {
            target.put(RECORD, target.fields(RECORD).put(PATTERNS, after));
        }
        known.put(
                target.info().id(),
                own.stream()
                        .filter(line -> base.contains(line) || after.contains(line))
                        .toList());
        known.put(RECEIVED, received.stream().filter(own::contains).toList());
        transaction.afterwards(() -> orWarn(() -> {
            remember(known);
            tell(IgnoreRules.FILE + " in " + target.name(), before, after);
        }));
    }

    /** Brings in what colleagues have changed, as last fetched. It is no operation, so undo leaves it. */
    public void receive() {
        orWarn(() -> {
            Databases databases = workspace.databases();
            Fields known = known();
            List<Catalog> changed = databases.sharedNames().stream()
                    .map(databases::catalog)
                    .filter(shared ->
                            !patternsOf(shared).equals(known.texts(shared.info().id())))
                    .toList();
            // An object that lists the file among its own decides what is in it.
            if (!changed.isEmpty() && !new OpenVersions(databases).isTracked(IgnoreRules.FILE)) {
                receive(changed, known);
            }
        });
    }

    private void receive(List<Catalog> sources, Fields known) throws IOException {
        IgnoreFile own = IgnoreFile.read(workspace.root());
        List<String> lines = own.lines();
        Set<String> removedHere = known.keys().stream()
                .flatMap(key -> known.texts(key).stream())
                .filter(line -> !own.lines().contains(line))
                .collect(Collectors.toSet());
        for (Catalog source : sources) {
            List<String> theirs = patternsOf(source);
            Set<String> base = new HashSet<>(known.texts(source.info().id()));
            base.addAll(removedHere);
            lines = IgnoreFile.merge(base, lines, theirs);
            known.put(source.info().id(), theirs);
        }
        List<String> received = known.texts(RECEIVED);
        known.put(
                RECEIVED,
                lines.stream()
                        .filter(line -> received.contains(line) || !own.lines().contains(line))
                        .toList());
        if (!lines.equals(own.lines())) {
            new IgnoreFile(lines, own.newline()).write(workspace.root());
            tell(IgnoreRules.FILE, own.lines(), lines);
        }
        remember(known);
    }

    /** After a database has lost some of its history, a line that it lacks was not removed by anyone. */
    public void forget(Remote remote) {
        orWarn(() -> remember(known().put(remote.id(), null)));
    }

    /** Puts the file, and what is remembered of it, where a backup finds them. */
    public void pack() {
        new Keepsakes(workspace.database().store()).pack(keepsakes(), workspace.caller());
    }

    /** Writes them again after a restore, unless they are there. */
    public void unpack() {
        boolean hasOwn = Files.exists(workspace.root().resolve(IgnoreRules.FILE), LinkOption.NOFOLLOW_LINKS);
        if (!hasOwn) {
            new Keepsakes(workspace.database().store()).unpack(keepsakes());
        }
    }

    private List<Path> keepsakes() {
        return List.of(workspace.root().resolve(IgnoreRules.FILE), memory);
    }

    private static List<String> patternsOf(Catalog shared) {
        return IgnoreFile.patterns(shared.fields(RECORD).texts(PATTERNS));
    }

    private Fields known() {
        return Uncheck.get(() -> Files.exists(memory) ? RecordYaml.read(Files.readAllBytes(memory)) : new Fields());
    }

    private void remember(Fields known) throws IOException {
        if (known.isEmpty()) {
            Files.deleteIfExists(memory);
        } else {
            Disk.replace(memory, RecordYaml.write(known));
        }
    }

    private void tell(String what, List<String> before, List<String> after) {
        List<String> added =
                after.stream().filter(line -> !before.contains(line)).toList();
        List<String> removed =
                before.stream().filter(line -> !after.contains(line)).toList();
        if (!added.isEmpty()) {
            workspace.reporter().note("added to " + what + ": " + Phrases.some(added));
        }
        if (!removed.isEmpty()) {
            workspace.reporter().note("removed from " + what + ": " + Phrases.some(removed));
        }
    }

    /** The operation itself is done by now, and the next one tries this again. */
    private void orWarn(IORunnable step) {
        try {
            step.run();
        } catch (IOException | UncheckedIOException | TenonException e) {
            workspace
                    .reporter()
                    .warn(IgnoreRules.FILE + " could not be kept in step with colleagues: " + e.getMessage());
        }
    }
}
