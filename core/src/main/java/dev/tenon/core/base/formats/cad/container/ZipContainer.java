package dev.tenon.core.base.formats.cad.container;

import dev.tenon.core.base.formats.product.Labels;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A zip archive in memory, such as a FreeCAD document. Only the members that are asked for are unpacked. */
public final class ZipContainer implements Container {
    private static final int END = 0x06054b50;
    private static final int END_SIZE = 22;
    private static final int LISTED = 0x02014b50;
    private static final int LISTED_SIZE = 46;
    private static final int LOCAL_SIZE = 30;

    private final byte[] bytes;
    private final ByteBuffer zip;
    private final Map<String, Integer> listings = new LinkedHashMap<>();

    public ZipContainer(byte[] bytes) {
        this.bytes = bytes;
        zip = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int end = bytes.length - END_SIZE;
        while (end >= 0 && zip.getInt(end) != END) {
            end--;
        }
        if (end < 0) {
            throw CadLimits.damaged("the file is no zip archive, or is cut short");
        }
        int at = zip.getInt(end + 16);
        while (at >= 0 && at <= end - LISTED_SIZE && zip.getInt(at) == LISTED) {
            int length = Math.min(zip.getChar(at + 28), end - at - LISTED_SIZE);
            listings.putIfAbsent(new String(bytes, at + LISTED_SIZE, length, StandardCharsets.UTF_8), at);
            if (listings.size() > CadLimits.MAX_MEMBERS) {
                throw CadLimits.exceeded("the archive has more than " + CadLimits.MAX_MEMBERS + " members");
            }
            at += LISTED_SIZE + length + zip.getChar(at + 30) + zip.getChar(at + 32);
        }
    }

    @Override
    public Set<String> names() {
        return Collections.unmodifiableSet(listings.keySet());
    }

    /** The CRC-32 that the archive lists for a member, which compares members without unpacking them. */
    public Optional<Integer> checksum(String name) {
        return Optional.ofNullable(listings.get(name)).map(at -> zip.getInt(at + 16));
    }

    @Override
    public Optional<byte[]> member(String name) {
        return Optional.ofNullable(listings.get(name)).map(at -> unpack(name, at));
    }

    private byte[] unpack(String name, int listing) {
        int local = zip.getInt(listing + 42);
        if (local < 0 || local > zip.limit() - LOCAL_SIZE) {
            throw CadLimits.damaged(Labels.quote(name) + " in it is damaged");
        }
        int start = local + LOCAL_SIZE + zip.getChar(local + 26) + zip.getChar(local + 28);
        return new Packed(
                        start,
                        zip.getInt(listing + 20),
                        zip.getInt(listing + 24),
                        zip.getInt(listing + 16),
                        zip.getChar(listing + 10) != 0)
                .unpack(bytes, name);
    }
}
