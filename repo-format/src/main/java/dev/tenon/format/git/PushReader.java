package dev.tenon.format.git;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.eclipse.jgit.errors.StoredObjectRepresentationNotAvailableException;
import org.eclipse.jgit.internal.storage.pack.CachedPack;
import org.eclipse.jgit.internal.storage.pack.ObjectReuseAsIs;
import org.eclipse.jgit.internal.storage.pack.ObjectToPack;
import org.eclipse.jgit.internal.storage.pack.PackOutputStream;
import org.eclipse.jgit.internal.storage.pack.PackWriter;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.BitmapIndex;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.ProgressMonitor;
import org.jspecify.annotations.Nullable;

/**
 * What JGit reads a push through. To learn what the server has, JGit opens every folder of the server's state, which in
 * a library takes longer than the push. Here a folder that the push does not touch looks empty: the server has all of it.
 */
final class PushReader extends ObjectReader.Filter implements ObjectReuseAsIs {
    private final ObjectReader reader;
    private final ObjectReuseAsIs reuse;
    private final Novelty novelty;

    PushReader(ObjectReader reader, Novelty novelty) {
        this.reader = reader;
        this.reuse = (ObjectReuseAsIs) reader;
        this.novelty = novelty;
    }

    @Override
    protected ObjectReader delegate() {
        return reader;
    }

    @Override
    public ObjectLoader open(AnyObjectId id, int type) throws IOException {
        return type == Constants.OBJ_TREE && !novelty.hasOpened(id)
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
        reuse.selectObjectRepresentation(writer, progress, objects);
    }

    @Override
    public void writeObjects(PackOutputStream out, List<ObjectToPack> objects) throws IOException {
        reuse.writeObjects(out, objects);
    }

    @Override
    public void copyObjectAsIs(PackOutputStream out, ObjectToPack object, boolean validate)
            throws IOException, StoredObjectRepresentationNotAvailableException {
        reuse.copyObjectAsIs(out, object, validate);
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
