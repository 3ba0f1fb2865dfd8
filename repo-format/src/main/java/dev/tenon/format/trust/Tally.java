package dev.tenon.format.trust;

import dev.tenon.format.Caller;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Policy;
import dev.tenon.format.catalog.Signer;
import dev.tenon.format.catalog.Signers;
import dev.tenon.format.signing.SshKey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The signatures of one manifest, counted under a policy.
 *
 * @param rejecting the designers whose rejections stand
 * @param ignored why each other signature does not count
 * @param lacking how many more of each role must approve
 */
public record Tally(
        List<Counted> counted, List<String> rejecting, List<String> ignored, SortedMap<String, Integer> lacking) {
    /** An approval that holds, and the key that made it. */
    public record Counted(Signer signer, SshKey key, Decision decision) {}

    public static Tally of(
            Manifest manifest,
            List<Decision> decisions,
            List<Veto> vetoes,
            Policy policy,
            Signers signers,
            Caller caller) {
        Map<String, Counted> counted = new LinkedHashMap<>();
        Map<String, String> rejecting = new TreeMap<>();
        List<String> ignored = new ArrayList<>();
        vetoes.stream()
                .filter(Veto::isRejection)
                .forEach(veto -> rejecting.put(Names.fold(veto.designer()), veto.designer()));
        for (Decision decision : decisions) {
            String name = decision.designer();
            Signer signer = signers.named(name);
            if (decision.isBy(manifest.author())) {
                ignored.add(name + " is the author, whose own signature does not count");
                continue;
            }
            if (counted.containsKey(Names.fold(name))) {
                ignored.add(name + " counts only once");
                continue;
            }
            Optional<SshKey> key = manifest.signedBy(signer, decision.stance(), decision.signature(), caller);
            if (key.isEmpty()) {
                ignored.add(
                        signer.keys().isEmpty()
                                ? name + " is not a member with a key"
                                : "the signature of " + name
                                        + " is not for this release, or not by a current key of theirs");
            } else if (decision.stance() == Manifest.Stance.REJECT) {
                rejecting.put(Names.fold(name), name);
            } else if (decision.stance() != Manifest.Stance.APPROVE
                    || vetoes.stream().anyMatch(veto -> decision.isBy(veto.designer()))) {
                ignored.add(name + " has taken the approval back");
            } else {
                counted.put(Names.fold(name), new Counted(signer, key.get(), decision));
            }
        }
        return new Tally(
                List.copyOf(counted.values()),
                List.copyOf(rejecting.values()),
                ignored,
                policy.lacking(counted.values().stream().map(Counted::signer).toList()));
    }

    /** Why these signatures do not allow the release, if they do not. */
    public Optional<String> shortfall() {
        if (!rejecting.isEmpty()) {
            return Optional.of(String.join(" and ", rejecting) + " rejected it");
        }
        return lacking.isEmpty()
                ? Optional.empty()
                : Optional.of("it still needs " + Policy.spelled(lacking)
                        + (ignored.isEmpty() ? "" : " (" + String.join("; ", ignored) + ")"));
    }
}
