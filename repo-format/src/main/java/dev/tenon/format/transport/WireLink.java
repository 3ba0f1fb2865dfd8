package dev.tenon.format.transport;

import dev.tenon.format.TenonException;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.git.Packs;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.transfer.InterruptedFetch;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectIdRef;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.transport.FetchConnection;
import org.eclipse.jgit.transport.FilterSpec;
import org.jspecify.annotations.Nullable;

/** A remote behind git's protocol. */
final class WireLink implements Link {
    private static final String NOT_SERVED = "not our ref|want \\w+ not valid|unadvertised";

    /** A conversation in which the server has listed its branches, and waits to hear what is wanted. */
    private record Greeted(Conversation conversation, FetchConnection connection) {}

    private final Location location;
    private final Store local;
    private final Exchange.Carrier carrier;
    private final Repository objects;
    private @Nullable Greeted waiting;
    /** Whether that conversation was opened a moment ago, and has served nothing. */
    private boolean isUnused;

    WireLink(Location location, Store local, Exchange.Carrier carrier) throws IOException {
        this.location = location;
        this.local = local;
        this.carrier = carrier;
        objects = local.withoutRefs();
    }

    private Greeted greet(FilterSpec filter) throws IOException {
        hangUp();
        Conversation conversation = new Conversation(objects, carrier.open(Exchange.FETCH));
        conversation.setFilterSpec(filter);
        try {
            return new Greeted(conversation, conversation.openFetch());
        } catch (IOException e) {
            throw conversation.explain(e, carrier);
        }
    }

    private void hangUp() {
        isUnused = false;
        if (waiting != null) {
            waiting.conversation().close();
            waiting = null;
        }
    }

    @Override
    public Map<String, ObjectId> branches() throws IOException {
        waiting = waiting != null && isUnused ? waiting : greet(FilterSpec.NO_FILTER);
        isUnused = false;
        return Conversation.branches(waiting.connection());
    }

    @Override
    public void fetch(Set<ObjectId> tips, Set<ObjectId> known) throws IOException {
        receive(next(), tips, known);
    }

    private Greeted next() throws IOException {
        Greeted greeted = waiting == null ? greet(FilterSpec.NO_FILTER) : waiting;
        waiting = null;
        return greeted;
    }

    private void receive(Greeted greeted, Collection<ObjectId> ids, Set<ObjectId> known) throws IOException {
        List<Ref> wants = ids.stream()
                .<Ref>map(id -> new ObjectIdRef.Unpeeled(Ref.Storage.NETWORK, id.name(), id))
                .toList();
        try {
            InterruptedFetch.clear(local);
            greeted.connection().fetch(NullProgressMonitor.INSTANCE, wants, known);
        } catch (IOException e) {
            throw greeted.conversation().explain(e, carrier);
        } finally {
            greeted.conversation().close();
        }
        Disk.syncFolder(Packs.folder(local));
    }

    @Override
    public void fetchOutline(Set<ObjectId> tips) throws IOException {
        try {
            receive(greet(FilterSpec.fromFilterLine("blob:none")), tips, Set.of());
        } catch (LinkException e) {
            if (!Diagnosis.mentions(String.valueOf(e.getMessage()), "filter")) {
                throw e;
            }
            fetch(tips, Set.of());
        }
    }

    @Override
    public boolean fetchBlobs(List<ObjectId> blobs) throws IOException {
        Greeted greeted = next();
        if (greeted.conversation().servesOnlyTips()) {
            waiting = greeted;
            isUnused = true;
            return false;
        }
        try {
            receive(greeted, blobs, Set.of());
            return true;
        } catch (LinkException e) {
            if (Diagnosis.mentions(String.valueOf(e.getMessage()), NOT_SERVED)) {
                return false;
            }
            if (e.kind() == LinkException.Kind.DAMAGED) {
                // The caller finds them missing, and can say which file they belong to.
                return true;
            }
            throw e;
        }
    }

    @Override
    public Optional<TenonException> push(List<Move> moves) throws IOException {
        return pushing().push(moves);
    }

    @Override
    public boolean pushWithoutBlobs(Move move, boolean areThere) throws IOException {
        return pushing().pushWithoutBlobs(move, areThere);
    }

    @Override
    public int delete(Map<String, ObjectId> branches) throws IOException {
        return pushing().delete(branches);
    }

    private WirePush pushing() {
        hangUp();
        return new WirePush(location, local, objects, carrier);
    }

    @Override
    public void close() {
        hangUp();
        objects.close();
    }
}
