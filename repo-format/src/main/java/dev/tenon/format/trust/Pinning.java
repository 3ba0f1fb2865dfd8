package dev.tenon.format.trust;

import static java.util.Objects.requireNonNull;

import dev.tenon.format.Caller;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Policy;
import dev.tenon.format.catalog.Signers;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.Tree;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.ObjectId;

/** What a workspace takes on trust when it first sees a policy, and holds on to from then on. */
public record Pinning(Store store, Caller caller) {
    /** Tells of the policy in a checked history. {@code turns} are its commits that change the policy. */
    public void announce(List<ObjectId> turns, Catalog arrived, boolean isFirstContact) {
        ObjectId founding = null;
        for (ObjectId turn : turns) {
            Catalog after = new Catalog(store, turn);
            Optional<Policy> was =
                    Policy.of(after.lastOperation().previous().orElseThrow().result());
            Optional<Policy> is = Policy.of(after);
            String designer = after.lastOperation().designer();
            if (was.isEmpty()) {
                founding = turn;
            } else if (!isFirstContact) {
                caller.reporter()
                        .warn(
                                is.isEmpty()
                                        ? designer + " removed the policy of " + after.name()
                                                + ", so nothing there needs a signature"
                                        : designer + " changed the policy of " + after.name() + " from " + was.get()
                                                + " to " + is.get());
            }
        }
        if (founding != null && arrived.tree().exists(Layout.POLICY)) {
            caller.reporter()
                    .note(arrived.name()
                            + " has a policy, and this workspace now trusts these keys. Confirm them with their owners by another route."
                            + "\n  "
                            + new SignedStep(store, caller, 1).signer(founding).orElseThrow() + "  "
                            + new Catalog(store, founding).lastOperation().designer() + ", who set it"
                            + Signers.of(arrived).administrators().stream()
                                    .flatMap(signer -> signer.fingerprints().stream()
                                            .map(key -> "\n  " + key + "  " + signer.designer() + ", administrator"))
                                    .collect(Collectors.joining()));
        }
    }

    /**
     * Whether a workspace may go on from a host that has lost part of what it has seen. Going back must not bring back a
     * removed key or a weaker policy, unless an administrator whom the workspace knows has set them since.
     */
    public boolean survives(Catalog known, Catalog host) {
        if (!known.tree().exists(Layout.POLICY)) {
            return true;
        }
        Set<ObjectId> seen = Set.copyOf(Commits.line(store, null, requireNonNull(known.commit())));
        Signers trusted = Signers.of(known);
        SignedStep step = new SignedStep(store, caller, 1);
        String government = "";
        boolean vouched = false;
        for (ObjectId commit : Commits.line(store, null, requireNonNull(host.commit()))) {
            Tree tree = Commits.tree(store, commit);
            String next = SignedStep.government(tree);
            if (seen.contains(commit)) {
                vouched = next.equals(SignedStep.government(known.tree()));
            } else if (!vouched && !next.equals(government) && tree.exists(Layout.POLICY)) {
                vouched = step.signer(commit)
                        .filter(key -> trusted.administrators().stream()
                                .anyMatch(signer -> signer.key(key).isPresent()))
                        .isPresent();
            }
            government = next;
        }
        return vouched;
    }
}
