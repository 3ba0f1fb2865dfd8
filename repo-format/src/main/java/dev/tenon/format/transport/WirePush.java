package dev.tenon.format.transport;

import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.content.Vault;
import dev.tenon.format.git.Branches;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.PackingReader;
import dev.tenon.format.git.Packs;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.transfer.PushView;
import dev.tenon.format.transport.Link.Move;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.internal.storage.pack.PackWriter;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.transport.PushConnection;
import org.eclipse.jgit.transport.RemoteRefUpdate;

/** The half of a {@link WireLink} that writes. {@code objects} are the local store's, without its refs. */
record WirePush(Location location, Store local, Repository objects, Exchange.Carrier carrier) {
    Optional<TenonException> push(List<Move> moves) throws IOException {
        List<RemoteRefUpdate> updates = new ArrayList<>();
        for (Move move : moves) {
            updates.add(update(move.branch(), move.expectedOrZero(), move.tip()));
        }
        String said = send(updates, true);
        List<RemoteRefUpdate> left = updates.stream()
                .filter(update -> update.getStatus() != RemoteRefUpdate.Status.OK)
                .toList();
        if (left.isEmpty()) {
            return Optional.empty();
        }
        if (left.size() < updates.size() && left.get(0).getStatus() == RemoteRefUpdate.Status.NOT_ATTEMPTED) {
            return push(moves.subList(moves.size() - left.size(), moves.size()));
        }
        String answers = left.stream()
                .flatMap(update -> Stream.ofNullable(update.getMessage()))
                .filter(answer -> !answer.equals("atomic push failure"))
                .collect(Collectors.joining("\n"));
        String reason = Diagnosis.tidy(said + "\n" + (answers.isEmpty() ? Location.MOVED : answers));
        return Optional.of(location.failure(Diagnosis.recognise(reason)
                .orElseGet(() -> new LinkException(LinkException.Kind.REJECTED, reason, ""))));
    }

    boolean pushWithoutBlobs(Move move, boolean areThere) throws IOException {
        ObjectId commit = move.tip();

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
            return conversation.pushChecked(move, pack.toByteArray(), areThere);
        } catch (IOException e) {
            throw conversation.explain(e, carrier);
        } finally {
            conversation.close();
        }
    }

    int delete(Map<String, ObjectId> branches) throws IOException {
        Map<String, RemoteRefUpdate> updates = new HashMap<>();
        for (Map.Entry<String, ObjectId> branch : branches.entrySet()) {
            updates.put(branch.getKey(), update(branch.getKey(), branch.getValue(), ObjectId.zeroId()));
        }
        send(List.copyOf(updates.values()), false);
        return (int) updates.values().stream()
                .filter(update -> update.getStatus() == RemoteRefUpdate.Status.OK)
                .count();
    }

    private RemoteRefUpdate update(String branch, ObjectId expected, ObjectId tip) throws IOException {
        return new RemoteRefUpdate(objects, tip.name(), tip, branch, false, null, expected);
    }

    /**
     * Returns what the server said. Updates whose branch has moved already are left out; the server checks the rest again.
     *
     * @param isChain whether each depends on those before it, so that only the first is sent unless all can be at once
     */
    private String send(List<RemoteRefUpdate> updates, boolean isChain) throws IOException {

        try (PushView view = new PushView(local)) {
            Conversation conversation = new Conversation(view.repository(), carrier.open(Exchange.PUSH));
            try {
                return send(conversation, view, updates, isChain);
            } catch (IOException e) {
                throw conversation.explain(e, carrier);
            } finally {
                conversation.close();
            }
        }
    }

    private String send(Conversation conversation, PushView view, List<RemoteRefUpdate> updates, boolean isChain)
            throws IOException {
        PushConnection connection = conversation.openPush();
        Map<String, ObjectId> branches = Conversation.branches(connection);
        List<RemoteRefUpdate> current = updates.stream()
                .filter(update -> branches.getOrDefault(update.getRemoteName(), ObjectId.zeroId())
                        .equals(update.getExpectedOldObjectId()))
                .toList();
        if (current.isEmpty() || (isChain && current.size() < updates.size())) {
            return "";
        }
        if (isChain && current.size() > 1) {
            Optional<PushConnection> atomic = mayHideVaults(branches) ? Optional.empty() : conversation.atomically();
            connection = atomic.orElse(connection);
            current = atomic.isPresent() ? current : current.subList(0, 1);
        }
        Map<String, RemoteRefUpdate> ordered = new LinkedHashMap<>();
        for (RemoteRefUpdate update : current) {
            ordered.put(update.getRemoteName(), update);
            if (!update.isDelete()) {
                view.prepare(update.getNewObjectId(), Set.copyOf(branches.values()));
            }
        }
        connection.push(NullProgressMonitor.INSTANCE, ordered);
        return connection.getMessages();
    }

    /** Even in an atomic push, git refuses a hidden branch and moves the others. An empty database has no vault to show. */
    private boolean mayHideVaults(Map<String, ObjectId> branches) {
        ObjectId catalog = branches.get(Branches.CATALOG);
        return Vault.among(branches).isEmpty()
                && catalog != null
                && Commits.tree(local, catalog).exists(Layout.OBJECTS);
    }
}
