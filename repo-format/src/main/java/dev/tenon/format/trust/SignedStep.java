package dev.tenon.format.trust;

import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Policy;
import dev.tenon.format.catalog.Signer;
import dev.tenon.format.catalog.Signers;
import dev.tenon.format.catalog.Succession;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.Tree;
import dev.tenon.format.signing.CommitVerifier;
import dev.tenon.format.signing.Keygen;
import dev.tenon.format.signing.SignedCommit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/** One commit, judged by the policy and the keys of its parent. A first policy is judged by its own. */
final class SignedStep {
    private static final List<String> GOVERNING = List.of(Layout.MEMBERS, Layout.SIGNERS, Layout.POLICY);

    /** From here on, starting JGit's verifier costs less than running ssh-keygen for each commit. */
    private static final int MANY = 100;

    /** In this process, which may serve many commands. */
    private static final AtomicLong JUDGED = new AtomicLong();

    private final Store store;
    private final Caller caller;
    private final @Nullable CommitVerifier bulk;
    private final Map<String, Signers> rosters = new ConcurrentHashMap<>();

    /** {@code count} is how many commits will be judged. Several threads may do that at once. */
    SignedStep(Store store, Caller caller, int count) {
        this.store = store;
        this.caller = caller;
        bulk = JUDGED.addAndGet(count) < MANY ? null : new CommitVerifier(store);
    }

    /** Changes whenever the members, their keys or the policy do. */
    static String government(Tree tree) {
        return GOVERNING.stream().map(tree::fingerprint).collect(Collectors.joining(" "));
    }

    Optional<String> signer(ObjectId commit) {
        return SignedCommit.read(store.read(commit, Constants.OBJ_COMMIT))
                .flatMap(signed -> Optional.ofNullable(bulk)
                        .flatMap(fast -> fast.signer(signed))
                        .or(() -> Keygen.signer(
                                signed.signedBytes(), signed.signature(), SignedCommit.NAMESPACE, caller)));
    }

    Optional<String> violation(ObjectId id) {
        RevCommit commit = Commits.read(store, id);
        if (commit.getParentCount() != 1 || commit.getAuthorIdent() == null) {
            return Optional.of("under a policy, a commit has one parent and an author");
        }
        try {
            return violation(
                    new Catalog(store, commit.getParent(0).copy()),
                    new Catalog(store, id),
                    id,
                    commit.getAuthorIdent().getName());
        } catch (TenonException e) {
            if (e.kind() == TenonException.Kind.BAD_INPUT) {
                // This machine cannot check, which says nothing of the commit.
                throw e;
            }
            return Optional.of(e.getMessage());
        }
    }

    private Optional<String> violation(Catalog before, Catalog after, ObjectId id, String name) {
        Catalog ruling = before.tree().exists(Layout.POLICY) ? before : after;
        Signer author = rosters.computeIfAbsent(government(ruling.tree()), any -> Signers.of(ruling))
                .named(name);
        Optional<String> key = signer(id);
        if (key.isEmpty()) {
            return Optional.of("a change is not signed");
        }
        if (author.key(key.get()).isEmpty()) {
            return Optional.of("a change is signed with " + key.get() + ", which is not a key of its author");
        }
        Optional<String> broken = Succession.violation(store, before, after);
        if (broken.isEmpty() && !government(before.tree()).equals(government(after.tree()))) {
            broken = author.isAdministrator()
                    ? flawIn(after)
                    : Optional.of("only an administrator may change the members, their keys or the policy");
        }
        return broken.or(() -> new ReleaseRules(before, after, ruling, author, caller)
                .violation(Tree.differences(before.tree(), after.tree())));
    }

    private static Optional<String> flawIn(Catalog state) {
        if (Policy.of(state).isEmpty()) {
            return Optional.empty();
        }
        if (state.fields(Layout.INFO).number("format") < DatabaseInfo.SIGNED_FORMAT) {
            return Optional.of("a policy was set without raising the format");
        }
        Signers signers = Signers.of(state);
        return signers.administrators().isEmpty()
                ? Optional.of("no administrator is left with a key")
                : signers.ambiguity();
    }
}
