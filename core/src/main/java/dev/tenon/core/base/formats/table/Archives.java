package dev.tenon.core.base.formats.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;

/** The zip archives that XLSX and ODS workbooks are. */
final class Archives {
    private Archives() {}
    /** Inflates everything once, since declared sizes can lie. Returns whether the workbook has styles. */
    static boolean verify(Path file) throws IOException {
        // Given the path, the library leaves a damaged file open.
        try (SeekableByteChannel channel = Files.newByteChannel(file);
                ZipFile zip = ZipFile.builder().setSeekableByteChannel(channel).get()) {
            long room = SheetBuilder.MAX_BYTES;
            boolean styled = false;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream raw = zip.getInputStream(entry);
                        CheckedInputStream in = new CheckedInputStream(raw, new CRC32())) {
                    room -= entry.getSize() > room
                            ? entry.getSize()
                            : IOUtils.copyLarge(in, OutputStream.nullOutputStream(), 0, room + 1);
                    if (room < 0) {
                        throw SheetBuilder.tooLarge("the workbook inflates to more than the limit of "
                                + (SheetBuilder.MAX_BYTES >> 20) + " MB");
                    }
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        throw new IOException("wrong checksum in " + entry.getName());
                    }
                }
                styled |= entry.getName().endsWith("styles.xml");
            }
            return styled;
        }
    }
}
