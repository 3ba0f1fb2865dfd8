package dev.tenon.core.base.formats.cad.container;

import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.format.TenonException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** A SOLIDWORKS file of either kind: OLE, or the series of deflated members that it has written since 2015. */
public final class SolidWorksContainer implements Container {
    private static final String ZLIB = "__ZLB";
    private static final int ZLIB_START = 24;
    private static final int HEADER = 26;
    private static final int MAX_NAME = 1024;
    private static final int MAX_STALE = 16;

    private final Map<String, Supplier<byte[]>> members = new LinkedHashMap<>();
    private final Map<String, List<Packed>> namesakes = new HashMap<>();

    /** The members of an OLE file are named without {@code __ZLB}, and come unpacked too. */
    public SolidWorksContainer(byte[] bytes) {
        if (Signatures.isOle(bytes)) {
            listStreams(new OleContainer(bytes));
        } else {
            scan(bytes);
        }
        if (members.isEmpty()) {
            throw CadLimits.damaged("the file is in neither of the forms that SOLIDWORKS is known to write");
        }
    }

    private void listStreams(Container ole) {
        for (String name : ole.names()) {
            Supplier<byte[]> stream = () -> ole.member(name).orElseThrow();
            if (name.endsWith(ZLIB)) {
                members.put(name.substring(0, name.length() - ZLIB.length()), () -> inflated(stream.get(), name));
            } else {
                members.putIfAbsent(name, stream);
            }
        }
    }

    private static byte[] inflated(byte[] stream, String name) {
        int start = Math.min(ZLIB_START, stream.length);
        byte[] bytes = Packed.inflate(stream, start, stream.length - start, false, CadLimits.MAX_BYTES + 1, name);
        if (bytes.length > CadLimits.MAX_BYTES) {
            throw CadLimits.tooLarge(Labels.quote(name) + " in it");
        }
        return bytes;
    }

    private void scan(byte[] bytes) {
        ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int at = 0;
        while (at <= bytes.length - HEADER) {
            boolean marked = bytes[at] == 0x14 && file.getInt(at) == 0x00060014 && file.getChar(at + 4) == 8;
            at = marked ? list(bytes, file, at) : at + 1;
        }
    }

    /** Returns where to look for the next member. */
    private int list(byte[] bytes, ByteBuffer file, int at) {
        int length = file.getInt(at + 22);
        Packed packed = new Packed(
                at + HEADER + length, file.getInt(at + 14), file.getInt(at + 18), file.getInt(at + 10), true);
        if (length < 1 || length > MAX_NAME || !packed.liesIn(bytes)) {
            return at + 1;
        }
        byte[] swapped = new byte[length];
        for (int i = 0; i < length; i++) {
            int stored = file.get(at + HEADER + i) & 0xff;
            swapped[i] = (byte) (stored << 4 | stored >> 4);
        }
        String name = new String(swapped, StandardCharsets.UTF_8);
        if (name.chars().anyMatch(letter -> letter < ' ')) {
            return at + 1;
        }
        List<Packed> records = namesakes.computeIfAbsent(name, first -> new ArrayList<>());
        if (records.size() < MAX_STALE) {
            records.add(packed);
        }
        members.putIfAbsent(name, () -> firstSound(records, bytes, name));
        if (members.size() > CadLimits.MAX_MEMBERS) {
            throw CadLimits.exceeded("the file has more than " + CadLimits.MAX_MEMBERS + " members");
        }
        return packed.start() + packed.length();
    }

    @Override
    public Set<String> names() {
        return Collections.unmodifiableSet(members.keySet());
    }

    @Override
    public Optional<byte[]> member(String name) {
        return Optional.ofNullable(members.get(name)).map(Supplier::get);
    }

    /** Space that an earlier save took can keep a member's name, and come before the member itself. */
    private static byte[] firstSound(List<Packed> records, byte[] bytes, String name) {
        try {
            return records.get(0).unpack(bytes, name);
        } catch (TenonException stale) {
            if (records.size() == 1) {
                throw stale;
            }
            return firstSound(records.subList(1, records.size()), bytes, name);
        }
    }
}
