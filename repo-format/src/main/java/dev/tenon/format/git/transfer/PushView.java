package dev.tenon.format.git.transfer;

import dev.tenon.format.Parallel;
import dev.tenon.format.git.PackingReader;
import dev.tenon.format.git.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;

/** A store as JGit is to see it during one push through git's protocol. */
public final class PushView implements AutoCloseable {
    private final Store store;
    private final List<NewObjects> sending = new ArrayList<>();
    private final Repository repository;

    public PushView(Store store) throws IOException {
        this.store = store;
        repository = store.withoutRefs(reader -> new PackingReader(store, reader, this::isWorthOpening));
    }

    public Repository repository() {
        return repository;
    }

    /** Call it before {@code tip} is sent, with the tips that the server has listed. */
    public void prepare(ObjectId tip, Set<ObjectId> known) {
        NewObjects novelty = new NewObjects(store, tip, known);
        // Damage must show now: if a pack breaks off, JGit and the server each wait for the other.
        Parallel.each(novelty.contents(), object -> {
            // The walk has read the trees already.
            if (object.type() == Constants.OBJ_BLOB && store.packs().wholeEntry(object, false) == null) {
                store.read(object.id(), object.type());
            }
        });
        sending.add(novelty);
    }

    private boolean isWorthOpening(AnyObjectId tree) {
        return sending.stream().anyMatch(novelty -> novelty.hasOpened(tree));
    }

    @Override
    public void close() {
        repository.close();
    }
}
