package dev.tenon.core.base.formats.cad.container;

import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.format.TenonException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.poi.poifs.filesystem.DirectoryEntry;
import org.apache.poi.poifs.filesystem.DocumentEntry;
import org.apache.poi.poifs.filesystem.DocumentInputStream;
import org.apache.poi.poifs.filesystem.Entry;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;

/** An OLE compound file in memory: Altium's, Inventor's, and those of SOLIDWORKS before 2015. */
public final class OleContainer implements Container {
    private final Map<String, DocumentEntry> streams = new LinkedHashMap<>();
    private final int size;

    public OleContainer(byte[] bytes) {
        size = bytes.length;
        if (!Signatures.isOle(bytes)) {
            throw CadLimits.damaged("the file is no OLE compound file");
        }
        // POI sets aside as much memory as the header's count of allocation tables could address.
        ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        long sector = 1L << Math.min(header.getChar(30), 12);
        if (Integer.toUnsignedLong(header.getInt(44)) * sector * sector / 4 > 2L * size + (16 << 20)) {
            throw CadLimits.damaged("the file is cut short");
        }
        // In memory it holds nothing that must be closed.
        try {
            list(new POIFSFileSystem(new ByteArrayInputStream(bytes)).getRoot(), "", 1);
        } catch (TenonException e) {
            throw e;
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw CadLimits.damaged("its table of contents is damaged").causedBy(e);
        }
    }

    private void list(DirectoryEntry folder, String prefix, int depth) {
        if (depth > CadLimits.MAX_DEPTH || streams.size() > CadLimits.MAX_MEMBERS) {
            throw CadLimits.exceeded("the file has more than " + CadLimits.MAX_MEMBERS
                    + " members, or nests them more than " + CadLimits.MAX_DEPTH + " deep");
        }
        for (Entry entry : folder) {
            if (entry instanceof DirectoryEntry inner) {
                list(inner, prefix + entry.getName() + "/", depth + 1);
            } else if (entry instanceof DocumentEntry stream) {
                streams.put(prefix + entry.getName(), stream);
            }
        }
    }

    @Override
    public Set<String> names() {
        return Collections.unmodifiableSet(streams.keySet());
    }

    @Override
    public Optional<byte[]> member(String name) {
        return Optional.ofNullable(streams.get(name)).map(stream -> read(name, stream));
    }

    private byte[] read(String name, DocumentEntry stream) {
        try (InputStream in = new DocumentInputStream(stream)) {
            return in.readNBytes(Math.min(size, CadLimits.MAX_BYTES));
        } catch (IOException | RuntimeException e) {
            throw CadLimits.damaged(Labels.quote(name) + " in it is damaged").causedBy(e);
        }
    }
}
