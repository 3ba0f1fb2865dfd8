package dev.tenon.format.trust;

import dev.tenon.format.Caller;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Operation;
import dev.tenon.format.catalog.Policy;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A signed release, checked again from its versions as they are stored, by the policy and keys of when it was made.
 *
 * @param release the operation that made it
 */
public record ReleaseProof(
        Manifest manifest, ReleaseContents contents, String quantities, Policy policy, Tally tally, Operation release) {
    /** Empty if no policy applied when the label was given. Refuses signatures that do not hold. */
    public static Optional<ReleaseProof> of(Catalog catalog, Version root, String label, Caller caller) {
        if (SignedRelease.of(catalog, root.name(), label).isEmpty()) {
            return Optional.empty();
        }
        Operation release = giving(catalog, root.name(), label);
        Catalog then = release.result();
        Catalog ruling = release.previous()
                .filter(earlier -> earlier.left(Layout.POLICY))
                .map(Operation::result)
                .orElse(then);
        Optional<Policy> policy = Policy.of(ruling);
        Optional<SignedRelease> record = SignedRelease.of(then, root.name(), label);
        if (policy.isEmpty() || record.isEmpty()) {
            return Optional.empty();
        }
        ReleaseContents contents = ReleaseContents.of(catalog, root);
        Manifest manifest = record.get().manifest(catalog, contents);
        Tally tally = record.get().tally(manifest, ruling, caller);
        Optional<String> flaw = record.get().flaw(manifest, ruling, caller).or(tally::shortfall);
        if (flaw.isPresent()) {
            throw TenonException.refused(
                    "bad_signature",
                    "the signatures of " + root.name() + "@" + label + " do not hold: " + flaw.get(),
                    "Do not use this release. 'tenon fsck " + catalog.name()
                            + "' shows what has happened to the database.");
        }
        return Optional.of(
                new ReleaseProof(manifest, contents, record.get().quantities(), policy.get(), tally, release));
    }

    /** A label never goes, so the history can be halved. */
    private static Operation giving(Catalog catalog, String name, String label) {
        List<Operation> newestFirst = new ArrayList<>();
        for (Optional<Operation> next = Optional.of(catalog.lastOperation());
                next.isPresent();
                next = next.get().previous()) {
            newestFirst.add(next.get());
        }
        int with = 0;
        int without = newestFirst.size();
        while (without - with > 1) {
            int middle = (with + without) / 2;
            if (newestFirst.get(middle).left(Layout.INFO)
                    && newestFirst.get(middle).result().note(name, Layout.LABELS).items(Layout.LABELS).stream()
                            .anyMatch(given -> Names.same(given.text("label"), label))) {
                with = middle;
            } else {
                without = middle;
            }
        }
        return newestFirst.get(with);
    }
}
