package dev.tenon.core.base.formats.contents;

import dev.tenon.format.TenonException;
import dev.tenon.format.content.FileEntry;
import java.util.List;
import java.util.function.Function;

/** One state of a file, with the other files of its version, which a sheet needs for its designators. */
public record ComparedFile(FileEntry entry, List<FileEntry> neighbours, Function<FileEntry, byte[]> reader) {
    public static final int MAX_MIB = 128;

    byte[] bytes() {
        return bytes(entry);
    }

    byte[] bytes(FileEntry file) {
        if (file.size() > MAX_MIB << 20) {
            throw TenonException.badInput(
                    "limit_exceeded", "it is larger than " + MAX_MIB + " MiB", "Compare it in its CAD program.");
        }
        return reader.apply(file);
    }
}
