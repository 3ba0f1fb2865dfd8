package dev.tenon.format.transport;

import dev.tenon.format.TenonException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** A connection from a local store to a remote repository. It moves objects and the remote's branches, no local ref. */
public interface Link extends AutoCloseable {
    /** Branches that hold the parts of what is too large for one push, until the whole has arrived. */
    String STAGING = "refs/heads/transfer/";

    /** A branch's step from {@code expected}, where null means absent. */
    record Move(String branch, @Nullable ObjectId expected, ObjectId tip) {
        ObjectId expectedOrZero() {
            return Objects.requireNonNullElse(expected, ObjectId.zeroId());
        }
    }

    /** The remote's branches as they are now, by full ref name. A fetch that follows shares the connection. */
    Map<String, ObjectId> branches() throws IOException;

    /** Fetches all that {@code tips} reach. All that {@code known} reach is in the local store. */
    void fetch(Set<ObjectId> tips, Set<ObjectId> known) throws IOException;

    /** Fetches the commits and trees that {@code tips} reach, and their blobs only if the remote insists. */
    void fetchOutline(Set<ObjectId> tips) throws IOException;

    /** Fetches blobs by id; the caller checks which arrived. Returns false if the remote does not serve them so. */
    boolean fetchBlobs(List<ObjectId> blobs) throws IOException;

    /** About how much one push should carry. An interrupted one is done again from its start. */
    default long pushBytes() {
        return 128L << 20;
    }

    /** Moves a branch from {@code expected}, where null means absent. Returns the error if the remote refused. */
    default Optional<TenonException> push(String branch, @Nullable ObjectId expected, ObjectId tip) throws IOException {
        return push(List.of(new Move(branch, expected, tip)));
    }

    /** Moves branches, in one transfer where the remote allows it, and none before those that are listed ahead of it. */
    Optional<TenonException> push(List<Move> moves) throws IOException;

    /**
     * Pushes a vault commit and its tree without the blobs that it names. Git takes that only if it has them all, so one
     * small push both asks for them and keeps them. Returns false if the remote lacks one, or cannot be trusted to look.
     *
     * @param areThere whether they have just been sent, so that the remote need not look
     */
    boolean pushWithoutBlobs(Move move, boolean areThere) throws IOException;

    /** Where a remote can be asked blob by blob, gives it just those of these that it lacks, and returns true. */
    default boolean replenish(List<ObjectId> blobs) {
        return false;
    }

    /** Deletes those of the branches that are still at the given tips, and returns how many went. */
    int delete(Map<String, ObjectId> branches) throws IOException;

    @Override
    void close();
}
