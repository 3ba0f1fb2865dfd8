package dev.tenon.core.operations.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collections;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.output.CloseShieldOutputStream;

/** Writes a zip file whose bytes depend on its entries alone, and on no clock, zone or system. */
final class RepeatableZip {
    private static final LocalDateTime STAMP = LocalDateTime.of(2000, 1, 1, 12, 0);
    private static final int REGULAR_FILE = 1 << 15;
    private static final int READABLE = 0b110_100_100;
    private static final int EXECUTABLE = 0b111_101_101;

    private final ZipArchiveOutputStream zip;

    /** The caller closes the channel. */
    RepeatableZip(SeekableByteChannel channel) {
        zip = new ZipArchiveOutputStream(channel);
    }

    void add(String path, byte[] bytes) throws IOException {
        add(path, bytes.length, false, out -> out.write(bytes));
    }

    void add(String path, long size, boolean executable, IOConsumer<OutputStream> content) throws IOException {
        ZipArchiveEntry entry = new ZipArchiveEntry(path);
        // A zip holds wall-clock time, which the library works out in the system's zone.
        entry.setTime(STAMP.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli());
        entry.setUnixMode(REGULAR_FILE | (executable ? EXECUTABLE : READABLE));
        entry.setSize(size);
        zip.putArchiveEntry(entry);
        content.accept(CloseShieldOutputStream.wrap(zip));
        zip.closeArchiveEntry();
    }

    void finish(String comment) throws IOException {
        zip.setComment(comment);
        zip.finish();
    }

    /** A workbook is a zip too, and says when it was made. */
    static byte[] timeless(byte[] workbook) throws IOException {
        try (ZipFile source = ZipFile.builder()
                        .setSeekableByteChannel(new SeekableInMemoryByteChannel(workbook))
                        .get();
                SeekableInMemoryByteChannel copy = new SeekableInMemoryByteChannel()) {
            RepeatableZip zip = new RepeatableZip(copy);
            for (ZipArchiveEntry entry : Collections.list(source.getEntriesInPhysicalOrder())) {
                try (InputStream in = source.getInputStream(entry)) {
                    byte[] bytes = in.readAllBytes();
                    zip.add(
                            entry.getName(),
                            entry.getName().equals("docProps/core.xml")
                                    ? new String(bytes, UTF_8)
                                            .replaceAll("<dcterms:created.*?</dcterms:created>", "")
                                            .getBytes(UTF_8)
                                    : bytes);
                }
            }
            zip.finish("");
            return Arrays.copyOf(copy.array(), Math.toIntExact(copy.size()));
        }
    }
}
