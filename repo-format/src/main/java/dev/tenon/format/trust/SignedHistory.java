package dev.tenon.format.trust;

import dev.tenon.format.Caller;
import dev.tenon.format.Parallel;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.jspecify.annotations.Nullable;

/**
 * The commits of a range that a policy governs. Each is looked at, since the two ends do not show a policy that was
 * weakened and restored, or taken away with the format.
 */
public final class SignedHistory {
    private static final int BATCH = 1000;

    private final Store store;
    private final Caller caller;
    private final List<ObjectId> governed = new ArrayList<>();
    private final List<ObjectId> turns = new ArrayList<>();

    /** The range is what lies after {@code known}, which has been checked, up to {@code tip}; or else all. */
    public SignedHistory(Store store, @Nullable ObjectId known, ObjectId tip, Caller caller) {
        this.store = store;
        this.caller = caller;
        String policy = known == null ? "" : policyIn(known);
        for (ObjectId commit : Commits.line(store, known, tip)) {
            String next = policyIn(commit);
            if (!policy.isEmpty() || !next.isEmpty()) {
                governed.add(commit);
            }
            if (!policy.equals(next)) {
                turns.add(commit);
            }
            policy = next;
        }
    }

    private String policyIn(ObjectId commit) {
        return Commits.tree(store, commit).fingerprint(Layout.POLICY);
    }

    /** The commits that set, change or remove the policy, oldest first. */
    public List<ObjectId> turns() {
        return turns;
    }

    /** The first rule that is broken, and where. Nothing after it can be judged. */
    public Optional<Breach> breach() {
        if (governed.isEmpty()) {
            return Optional.empty();
        }
        SignedStep step = new SignedStep(store, caller, governed.size());
        for (int from = 0; from < governed.size(); from += BATCH) {
            List<ObjectId> batch = governed.subList(from, Math.min(from + BATCH, governed.size()));
            Optional<Breach> breach = Parallel.map(
                            batch, commit -> step.violation(commit).map(reason -> Breach.in(store, commit, reason)))
                    .stream()
                    .flatMap(Optional::stream)
                    .findFirst();
            if (breach.isPresent()) {
                return breach;
            }
            caller.reporter().progress("Checking signatures", from + batch.size(), governed.size());
        }
        return Optional.empty();
    }

    /** Whether the range leaves a policy and comes back to it. */
    public boolean restoresAPolicy(ObjectId start) {
        List<String> policies = Stream.concat(Stream.of(start), turns.stream())
                .map(this::policyIn)
                .filter(policy -> !policy.isEmpty())
                .toList();
        return Set.copyOf(policies).size() < policies.size();
    }

    /** A commit that must not be accepted. */
    public record Breach(String reason, String commit, String author) {
        static Breach in(Store store, ObjectId commit, String reason) {
            PersonIdent author = Commits.read(store, commit).getAuthorIdent();
            return new Breach(reason, commit.name(), author == null ? "nobody" : author.getName());
        }

        @Override
        public String toString() {
            return reason + ", in commit " + commit + " in the name of " + author;
        }
    }
}
