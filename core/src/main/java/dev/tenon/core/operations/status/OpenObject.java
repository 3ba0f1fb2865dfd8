package dev.tenon.core.operations.status;

import dev.tenon.core.model.lineage.Standing;
import dev.tenon.core.model.notification.Flag;
import dev.tenon.core.workspace.files.CacheFile;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * All that status needs to know of an open version from the databases.
 *
 * @param entries its document and files, without their blobs
 * @param openEnded the folders and globs in its {@code files}, where new files may turn up
 * @param unread the CAD files that its structure is out of step with
 * @param hasViews whether it has views, which status looks into each time
 */
record OpenObject(
        VersionId id,
        List<FileEntry> entries,
        List<String> openEnded,
        boolean hasViews,
        List<Flag> flags,
        List<Flag> retired,
        Optional<HidingCopy> hidden,
        Standing standing,
        List<StalePin> stalePins,
        List<String> unread) {

    boolean isNotable() {
        return hasViews
                || !flags.isEmpty()
                || !retired.isEmpty()
                || hidden.isPresent()
                || !standing.isEven()
                || !stalePins.isEmpty()
                || !unread.isEmpty();
    }

    static OpenObject read(ByteBuffer in) {
        VersionId id = readId(in);
        List<FileEntry> entries = list(
                in,
                () -> new FileEntry(CacheFile.text(in), in.getLong(), CacheFile.text(in), in.get() != 0, List.of()));
        List<String> openEnded = list(in, () -> CacheFile.text(in));
        boolean hasViews = in.get() != 0;
        List<Flag> flags = readFlags(in, id);
        List<Flag> retired = readFlags(in, id);
        Optional<HidingCopy> hidden =
                in.get() == 0 ? Optional.empty() : Optional.of(new HidingCopy(readId(in), readId(in), in.get() != 0));
        Standing standing = new Standing(
                in.get() != 0,
                list(in, () -> readId(in)).stream().findAny(),
                list(in, () -> readId(in)),
                list(in, () -> readId(in)));
        List<StalePin> stalePins = list(in, () -> new StalePin(id, readId(in), readId(in)));
        return new OpenObject(
                id,
                entries,
                openEnded,
                hasViews,
                flags,
                retired,
                hidden,
                standing,
                stalePins,
                list(in, () -> CacheFile.text(in)));
    }

    private static VersionId readId(ByteBuffer in) {
        return VersionId.parse(CacheFile.text(in));
    }

    private static List<Flag> readFlags(ByteBuffer in, VersionId id) {
        return list(in, () -> new Flag(id, CacheFile.text(in), CacheFile.text(in), CacheFile.text(in)));
    }

    private static <T> List<T> list(ByteBuffer in, Supplier<T> item) {
        int count = in.getInt();
        List<T> items = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            items.add(item.get());
        }
        // Most are empty, and a resident process keeps them all.
        return List.copyOf(items);
    }

    void write(DataOutputStream out) throws IOException {
        CacheFile.text(out, id.toString());
        out.writeInt(entries.size());
        for (FileEntry file : entries) {
            CacheFile.text(out, file.path());
            out.writeLong(file.size());
            CacheFile.text(out, file.sha256());
            out.writeBoolean(file.executable());
        }
        out.writeInt(openEnded.size());
        for (String entry : openEnded) {
            CacheFile.text(out, entry);
        }
        out.writeBoolean(hasViews);
        write(out, flags);
        write(out, retired);
        out.writeBoolean(hidden.isPresent());
        if (hidden.isPresent()) {
            CacheFile.text(out, hidden.get().version().toString());
            CacheFile.text(out, hidden.get().newer().toString());
            out.writeBoolean(hidden.get().unpublished());
        }
        out.writeBoolean(standing.unshared());
        writeIds(out, standing.newer().stream().toList());
        writeIds(out, standing.parallel());
        writeIds(out, standing.setAside());
        out.writeInt(stalePins.size());
        for (StalePin pin : stalePins) {
            CacheFile.text(out, pin.uses().toString());
            CacheFile.text(out, pin.open().toString());
        }
        out.writeInt(unread.size());
        for (String path : unread) {
            CacheFile.text(out, path);
        }
    }

    private static void writeIds(DataOutputStream out, List<VersionId> ids) throws IOException {
        out.writeInt(ids.size());
        for (VersionId id : ids) {
            CacheFile.text(out, id.toString());
        }
    }

    private static void write(DataOutputStream out, List<Flag> flags) throws IOException {
        out.writeInt(flags.size());
        for (Flag flag : flags) {
            CacheFile.text(out, flag.reference());
            CacheFile.text(out, flag.reason());
            CacheFile.text(out, flag.detail());
        }
    }
}
