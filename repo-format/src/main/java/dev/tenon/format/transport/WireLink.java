package dev.tenon.format.transport;

import dev.tenon.format.TenonException;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.PackingReader;
import dev.tenon.format.git.Packs;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.transfer.InterruptedFetch;
import dev.tenon.format.git.transfer.PushView;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.internal.storage.pack.PackWriter;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectIdRef;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.transport.FetchConnection;
import org.eclipse.jgit.transport.FilterSpec;
import org.eclipse.jgit.transport.PushConnection;
import org.eclipse.jgit.transport.RemoteRefUpdate;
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
            throw conversation.explain(e);
        }
    }

    private void hangUp() {
        if (waiting != null) {
            waiting.conversation().close();
            waiting = null;
        }
    }

    @Override
    public Map<String, ObjectId> branches() throws IOException {
        waiting = greet(FilterSpec.NO_FILTER);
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
            throw greeted.conversation().explain(e);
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
    public Optional<TenonException> push(String branch, @Nullable ObjectId expected, ObjectId tip) throws IOException {
        RemoteRefUpdate update = update(branch, Objects.requireNonNullElse(expected, ObjectId.zeroId()), tip);
        String said = send(List.of(update));
        if (update.getStatus() == RemoteRefUpdate.Status.OK) {
            return Optional.empty();
        }
        String reason = Diagnosis.tidy(said + "\n" + Objects.requireNonNullElse(update.getMessage(), Location.MOVED));
        return Optional.of(Diagnosis.recognise(reason).map(location::failure).orElse(location.rejected(reason)));
    }

    @Override
    public boolean pushWithoutBlobs(String branch, @Nullable ObjectId expected, ObjectId commit) throws IOException {
        hangUp();
        ByteArrayOutputStream pack = new ByteArrayOutputStream();
        try (ObjectReader reader = new PackingReader(local);
                RevWalk walk = new RevWalk(reader);
                PackWriter writer = new PackWriter(Packs.asStored(), reader)) {
            writer.addObject(walk.lookupCommit(commit));
            writer.addObject(walk.lookupTree(Commits.treeId(local, commit)));
            writer.writePack(NullProgressMonitor.INSTANCE, NullProgressMonitor.INSTANCE, pack);
        }
        Conversation conversation = new Conversation(objects, carrier.open(Exchange.PUSH));
        try {
            return conversation.pushChecked(
                    branch, Objects.requireNonNullElse(expected, ObjectId.zeroId()), commit, pack.toByteArray());
        } catch (IOException e) {
            throw conversation.explain(e);
        } finally {
            conversation.close();
        }
    }

    @Override
    public int delete(Map<String, ObjectId> branches) throws IOException {
        Map<String, RemoteRefUpdate> updates = new HashMap<>();
        for (Map.Entry<String, ObjectId> branch : branches.entrySet()) {
            updates.put(branch.getKey(), update(branch.getKey(), branch.getValue(), ObjectId.zeroId()));
        }
        send(updates.values());
        return (int) updates.values().stream()
                .filter(update -> update.getStatus() == RemoteRefUpdate.Status.OK)
                .count();
    }

    private RemoteRefUpdate update(String branch, ObjectId expected, ObjectId tip) throws IOException {
        return new RemoteRefUpdate(objects, tip.name(), tip, branch, false, null, expected);
    }

    /** Leaves out updates whose branch has moved already; the server checks the rest again. Returns what it said. */
    private String send(Collection<RemoteRefUpdate> updates) throws IOException {
        hangUp();
        try (PushView view = new PushView(local)) {
            return send(view, updates);
        }
    }

    private String send(PushView view, Collection<RemoteRefUpdate> updates) throws IOException {
        Conversation conversation = new Conversation(view.repository(), carrier.open(Exchange.PUSH));
        try {
            PushConnection connection = conversation.openPush();
            Map<String, ObjectId> branches = Conversation.branches(connection);
            Map<String, RemoteRefUpdate> current = new HashMap<>();
            for (RemoteRefUpdate update : updates) {
                if (branches.getOrDefault(update.getRemoteName(), ObjectId.zeroId())
                        .equals(update.getExpectedOldObjectId())) {
                    current.put(update.getRemoteName(), update);
                    if (!update.isDelete()) {
                        view.prepare(update.getNewObjectId(), Set.copyOf(branches.values()));
                    }
                }
            }
            if (!current.isEmpty()) {
                connection.push(NullProgressMonitor.INSTANCE, current);
            }
            return connection.getMessages();
        } catch (IOException e) {
            throw conversation.explain(e);
        } finally {
            conversation.close();
        }
    }

    @Override
    public void close() {
        hangUp();
        objects.close();
    }
}
