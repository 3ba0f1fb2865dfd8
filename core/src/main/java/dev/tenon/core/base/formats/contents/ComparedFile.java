package dev.tenon.core.base.formats.contents;

import dev.tenon.format.TenonException;
import dev.tenon.format.content.FileEntry;
import java.util.function.Supplier;

/** One state of a file. Its bytes are asked for only if it is small enough. */
public record ComparedFile(FileEntry entry, Supplier<byte[]> reader) {
    private static final int MAX_MIB = 128;

    byte[] bytes() {
        if (entry.size() > MAX_MIB << 20) {
            throw TenonException.badInput(
                    "limit_exceeded", "it is larger than " + MAX_MIB + " MiB", "Compare it in its CAD program.");
        }
        return reader.get();
    }
}
