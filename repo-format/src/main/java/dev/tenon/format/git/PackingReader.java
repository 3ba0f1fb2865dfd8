package dev.tenon.format.git;

import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.StreamSupport;
import org.eclipse.jgit.errors.StoredObjectRepresentationNotAvailableException;
import org.eclipse.jgit.internal.storage.pack.CachedPack;
import org.eclipse.jgit.internal.storage.pack.ObjectReuseAsIs;
import org.eclipse.jgit.internal.storage.pack.ObjectToPack;
import org.eclipse.jgit.internal.storage.pack.PackOutputStream;
import org.eclipse.jgit.internal.storage.pack.PackWriter;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.BitmapIndex;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.ProgressMonitor;
import org.jspecify.annotations.Nullable;

/** What every one of JGit's pack writers reads through, to keep it from an endless loop and from a needless walk. */
public final class PackingReader extends ObjectReader.Filter implements ObjectReuseAsIs {
    private final Store store;
    private final ObjectReader reader;
    private final ObjectReuseAsIs reuse;
    private final Predicate<AnyObjectId> isWorthOpening;
    /** Asked to copy a damaged entry, JGit would choose it again for ever. These are read as objects instead. */
    private final Set<ObjectId> notCopied = new HashSet<>();

    public PackingReader(Store store) {
        this(store, store.repository().newObjectReader(), tree -> true);
        // JGit copies only from packs that it has listed, and would compress everything anew.
        store.repository().getObjectDatabase().getPacks();
    }

    /**
     * To learn what a server has, JGit opens every folder of its state, which in a library takes longer than the push.
     * A folder that is not worth opening looks empty, so the server must have all of it.
     */
    public PackingReader(Store store, ObjectReader reader, Predicate<AnyObjectId> isWorthOpening) {
        this.store = store;
        this.reader = reader;
        this.reuse = (ObjectReuseAsIs) reader;
        this.isWorthOpening = isWorthOpening;
    }

    @Override
    protected ObjectReader delegate() {
        return reader;
    }

    @Override
    public ObjectLoader open(AnyObjectId id, int type) throws IOException {
        if (!notCopied.isEmpty() && notCopied.contains(id.copy())) {
            return new ObjectLoader.SmallObject(type, store.read(id.copy(), type));
        }
        return type == Constants.OBJ_TREE && !isWorthOpening.test(id)
                ? new ObjectLoader.SmallObject(type, new byte[0])
                : reader.open(id, type);
    }

    /** A walk by bitmaps would open the folders in another way. */
    @Override
    public @Nullable BitmapIndex getBitmapIndex() {
        return null;
    }

    @Override
    public ObjectToPack newObjectToPack(AnyObjectId id, int type) {
        return reuse.newObjectToPack(id, type);
    }

    @Override
    public void selectObjectRepresentation(PackWriter writer, ProgressMonitor progress, Iterable<ObjectToPack> objects)
            throws IOException {
        reuse.selectObjectRepresentation(
                writer,
                progress,
                notCopied.isEmpty()
                        ? objects
                        : StreamSupport.stream(objects.spliterator(), false)
                                .filter(object -> !notCopied.contains(object.copy()))
                                .toList());
    }

    @Override
    public void writeObjects(PackOutputStream out, List<ObjectToPack> objects) throws IOException {
        reuse.writeObjects(out, objects);
    }

    @Override
    public void copyObjectAsIs(PackOutputStream out, ObjectToPack object, boolean validate)
            throws IOException, StoredObjectRepresentationNotAvailableException {
        try {
            // For a push JGit would skip the check, and might send a damaged copy of a sound object.
            reuse.copyObjectAsIs(out, object, true);
        } catch (StoredObjectRepresentationNotAvailableException e) {
            notCopied.add(object.copy());
            throw e;
        }
    }

    @Override
    public void copyPackAsIs(PackOutputStream out, CachedPack pack) throws IOException {
        reuse.copyPackAsIs(out, pack);
    }

    @Override
    public Collection<CachedPack> getCachedPacksAndUpdate(BitmapIndex.BitmapBuilder needed) throws IOException {
        return reuse.getCachedPacksAndUpdate(needed);
    }
}
