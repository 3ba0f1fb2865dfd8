package dev.tenon.format.git;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The objects that deltas were last applied to, since the next delta often has the same base. */
final class DeltaBases {
    private static final long MAX_BYTES = 16L << 20;
    private static final int OVERHEAD = 100;

    record Place(PackFile pack, long offset, int type) {
        /** Spelled out, because a record's own take milliseconds to link. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Place place && place.pack == pack && place.offset == offset && place.type == type;
        }

        @Override
        public int hashCode() {
            return Long.hashCode(offset);
        }
    }

    private final Map<Place, byte[]> byLastUse = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    synchronized byte @Nullable [] get(Place place) {
        return byLastUse.get(place);
    }

    synchronized void put(Place place, byte[] object) {
        if (byLastUse.put(place, object) == null) {
            bytes += object.length + OVERHEAD;
        }
        for (Iterator<byte[]> oldest = byLastUse.values().iterator(); bytes > MAX_BYTES; oldest.remove()) {
            bytes -= oldest.next().length + OVERHEAD;
        }
    }

    synchronized void clear() {
        byLastUse.clear();
        bytes = 0;
    }
}
