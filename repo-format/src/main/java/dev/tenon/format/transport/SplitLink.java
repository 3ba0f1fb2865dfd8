package dev.tenon.format.transport;

import dev.tenon.format.TenonException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.function.IOSupplier;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** A remote that is read by one way and written by another, which is not tried until it is needed. */
final class SplitLink implements Link {
    private final Link reading;
    private final IOSupplier<Link> opener;
    private @Nullable Link writing;

    SplitLink(Link reading, IOSupplier<Link> opener) {
        this.reading = reading;
        this.opener = opener;
    }

    private Link writing() throws IOException {
        if (writing == null) {
            writing = opener.get();
        }
        return writing;
    }

    @Override
    public Map<String, ObjectId> branches() throws IOException {
        return reading.branches();
    }

    @Override
    public void fetch(Set<ObjectId> tips, Set<ObjectId> known) throws IOException {
        reading.fetch(tips, known);
    }

    @Override
    public void fetchOutline(Set<ObjectId> tips) throws IOException {
        reading.fetchOutline(tips);
    }

    @Override
    public boolean fetchBlobs(List<ObjectId> blobs) throws IOException {
        return reading.fetchBlobs(blobs);
    }

    @Override
    public Optional<TenonException> push(List<Move> moves) throws IOException {
        return writing().push(moves);
    }

    @Override
    public boolean pushWithoutBlobs(Move move, boolean areThere) throws IOException {
        return writing().pushWithoutBlobs(move, areThere);
    }

    @Override
    public int delete(Map<String, ObjectId> branches) throws IOException {
        return writing().delete(branches);
    }

    @Override
    public void close() {
        reading.close();
        if (writing != null) {
            writing.close();
        }
    }
}
