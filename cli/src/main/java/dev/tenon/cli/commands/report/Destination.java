package dev.tenon.cli.commands.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.packaging.SupplierPackage;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.WorkspaceFolder;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.disk.Disk;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.function.IOConsumer;

/** Where a report or a package goes. It replaces nothing but an empty file or an earlier one, and nothing that is tracked. */
final class Destination {
    enum Kind {
        REPORT,
        PACKAGE
    }

    private final Kind kind;
    private final String typed;
    private final Path file;

    /** Refuses before any work is done. */
    Destination(Workspace workspace, Path folder, String typed, Kind kind) {
        this.kind = kind;
        this.typed = typed;
        Path named = folder.resolve(typed).toAbsolutePath();
        try {
            if (Files.isDirectory(named) || !Files.isDirectory(Disk.parent(named))) {
                throw unwritable(Files.isDirectory(named) ? "it is a folder" : "its folder does not exist");
            }
            if (Files.exists(named) && !Files.isRegularFile(named)) {
                throw unwritable("it is not an ordinary file");
            }
            file = Files.exists(named)
                    ? named.toRealPath()
                    : Disk.parent(named).toRealPath().resolve(named.getFileName());
            refuseIfTracked(workspace);
            if (Files.exists(file) && !isReplaceable()) {
                throw TenonException.refused(
                        "would_overwrite",
                        typed + " exists and is not a " + kind.name().toLowerCase(Locale.ROOT),
                        "Name another file, or remove it first.");
            }
        } catch (IOException e) {
            throw unwritable(e.toString()).causedBy(e);
        }
    }

    /** The file may lie in another workspace than the one that is reported on. */
    private void refuseIfTracked(Workspace current) {
        Path root;
        try {
            root = WorkspaceFolder.rootAbove(Disk.parent(file));
        } catch (TenonException inNoWorkspace) {
            return;
        }
        if (root.equals(current.root())) {
            refuseIfTrackedIn(current);
        } else {
            try (WorkspaceFolder folder = WorkspaceFolder.open(root)) {
                Workspace other = Workspace.open(folder, current.caller(), current.rules());
                refuseIfTrackedIn(other);
            }
        }
    }

    private void refuseIfTrackedIn(Workspace workspace) {
        if (file.startsWith(workspace.root().resolve(WorkingFiles.STATE))) {
            throw unwritable(WorkingFiles.STATE + " is Tenon's own folder");
        }
        String path = workspace.files().relative(workspace.root(), file.toString());
        List<Version> owners = new OpenVersions(workspace.databases()).at(path);
        if (!owners.isEmpty()) {
            throw TenonException.refused(
                    "would_overwrite", typed + " belongs to " + Phrases.some(owners), "Name another file.");
        }
    }

    private boolean isReplaceable() throws IOException {
        if (kind == Kind.PACKAGE) {
            return Files.size(file) == 0 || SupplierPackage.isOne(file);
        }
        byte[] opening = Page.OPENING.getBytes(UTF_8);
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(opening.length);
            return start.length == 0 || Arrays.equals(start, opening);
        }
    }

    void write(byte[] bytes) {
        write(target -> Disk.replace(target, bytes));
    }

    void write(IOConsumer<Path> writer) {
        try {
            writer.accept(file);
        } catch (IOException e) {
            throw unwritable(e.toString()).causedBy(e);
        }
    }

    private TenonException unwritable(String why) {
        return TenonException.badInput(
                "unwritable_file",
                "cannot write " + typed + ": " + why,
                "Name a file in a folder that you can write to"
                        + (kind == Kind.REPORT ? ", or give '-o -' for standard output." : "."));
    }
}
