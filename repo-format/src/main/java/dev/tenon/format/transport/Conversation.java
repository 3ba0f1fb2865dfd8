package dev.tenon.format.transport;

import dev.tenon.format.git.Packs;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.jgit.errors.TransportException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.transport.BasePackFetchConnection;
import org.eclipse.jgit.transport.BasePackPushConnection;
import org.eclipse.jgit.transport.Connection;
import org.eclipse.jgit.transport.FetchConnection;
import org.eclipse.jgit.transport.GitProtocolConstants;
import org.eclipse.jgit.transport.PackTransport;
import org.eclipse.jgit.transport.PushConnection;
import org.eclipse.jgit.transport.RefSpec;
import org.eclipse.jgit.transport.TagOpt;
import org.eclipse.jgit.transport.Transport;
import org.eclipse.jgit.transport.URIish;
import org.jspecify.annotations.Nullable;

/**
 * One fetch or one push: JGit's protocol over an {@link Exchange}. JGit's own transports are not used, because they take
 * their settings from the process and cannot time out a write.
 */
final class Conversation extends Transport implements PackTransport {
    /** What JGit's messages call the other side. */
    static final String PEER = "remote";

    private final Exchange exchange;
    private @Nullable Connection connection;
    private final Greeting greeting;

    private boolean closed;

    Conversation(Repository objects, Exchange exchange) {
        super(objects, new URIish().setPath(PEER));
        this.exchange = exchange;
        greeting = new Greeting(exchange.in());
        setTagOpt(TagOpt.NO_TAGS);
        setPackConfig(Packs.asStored());
    }

    @Override
    public FetchConnection openFetch() throws TransportException {
        Fetch fetch = new Fetch();
        connection = fetch;
        fetch.greet();
        return fetch;
    }

    @Override
    public PushConnection openPush() throws TransportException {
        Push push = new Push();
        connection = push;
        push.greet(greeting);
        return push;
    }

    /**
     * Pushes exactly this pack, where JGit would add all that it cannot prove the server to have. Returns whether the
     * branch moved. Only git itself is known to check that a push leaves nothing dangling, so no other server is asked
     * unless the pack {@code isEnough} for certain.
     */
    boolean pushChecked(Link.Move move, byte[] pack, boolean isEnough) throws IOException {
        Push push = new Push();
        connection = push;
        push.greet(greeting);
        return (isEnough || String.valueOf(push.getPeerUserAgent()).startsWith("git"))
                && push.send(move.branch(), move.expectedOrZero(), move.tip(), pack);
    }

    /** Follows {@link #openPush}: the same connection as one that moves all branches or none, if the server can. */
    Optional<PushConnection> atomically() throws TransportException {
        if (!(connection instanceof Push plain && plain.offersAtomic())) {
            return Optional.empty();
        }
        // JGit must be told before the greeting, and fails if that then lacks the offer.
        setPushAtomic(true);
        Push push = new Push();
        connection = push;
        push.greet(greeting.again());
        return Optional.of(push);
    }

    /** Whether the server has said that it serves only the tips of its branches. */
    boolean servesOnlyTips() {
        return !exchange.isStateless()
                && !greeting.offers("version 2")
                && !greeting.offers(BasePackFetchConnection.OPTION_ALLOW_REACHABLE_SHA1_IN_WANT);
    }

    static Map<String, ObjectId> branches(Connection connection) {
        Map<String, ObjectId> branches = new TreeMap<>();
        for (Ref ref : connection.getRefs()) {
            ObjectId id = ref.getObjectId();
            if (id != null && ref.getName().startsWith(Constants.R_HEADS)) {
                branches.put(ref.getName(), id);
            }
        }
        return branches;
    }

    /** Ends the conversation, and explains a failure by all that the other side said. */
    LinkException explain(IOException failure, Exchange.Carrier carrier) {
        close();
        LinkException explained =
                Diagnosis.of(failure, exchange.remarks() + "\n" + (connection == null ? "" : connection.getMessages()));
        if (explained.kind() == LinkException.Kind.UNREACHABLE) {
            carrier.reset();
        }
        return explained;
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            if (connection != null) {
                connection.close();
            }
            exchange.close();
        }
    }

    private final class Fetch extends BasePackFetchConnection {
        Fetch() {
            super(Conversation.this);
        }

        void greet() throws TransportException {
            statelessRPC = exchange.isStateless();
            init(greeting, exchange.out());
            boolean hasRefs = readAdvertisedRefs();
            greeting.end();
            if (!hasRefs) {
                lsRefs(List.of(new RefSpec("refs/heads/*:refs/heads/*")));
            }
        }
    }

    private final class Push extends BasePackPushConnection {
        Push() {
            super(Conversation.this);
        }

        void greet(InputStream words) throws TransportException {
            statelessRPC = exchange.isStateless();
            init(words, exchange.out());
            readAdvertisedRefs();
            greeting.end();
        }

        boolean offersAtomic() {
            return isCapableOf(GitProtocolConstants.CAPABILITY_ATOMIC);
        }

        boolean send(String branch, ObjectId expected, ObjectId tip, byte[] pack) throws IOException {
            outNeedsEnd = false;
            pckOut.writeString(expected.name() + " " + tip.name() + " " + branch + "\0" + CAPABILITY_REPORT_STATUS);
            pckOut.end();
            out.write(pack);
            out.flush();
            boolean moved = false;
            for (String line : pckIn.readStrings()) {
                moved |= line.equals("ok " + branch);
            }
            return moved;
        }

        /** JGit would connect again to find out why, where the other side's words tell it. */
        @Override
        protected TransportException noRepository(Throwable cause) {
            return new TransportException("the connection was closed", cause);
        }
    }
}
