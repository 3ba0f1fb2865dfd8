package dev.tenon.format.trust;

import dev.tenon.format.Caller;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Policy;
import dev.tenon.format.catalog.Signers;
import dev.tenon.format.yaml.Fields;
import java.util.List;
import java.util.Optional;

/**
 * The record that comes with a label under a policy. It holds no hash: whoever checks it works out the manifest from the
 * versions that are really there.
 *
 * @param proposal the author's signature, without which anyone could be called the author
 */
public record SignedRelease(
        String label, String order, Decision proposal, String quantities, List<Decision> approvals) {
    static final String NOTE = "release-";

    public static Optional<SignedRelease> of(Catalog catalog, String name, String label) {
        Fields fields = catalog.fields(path(name, label));
        return fields.isEmpty()
                ? Optional.empty()
                : Optional.of(new SignedRelease(
                        fields.text("label"),
                        fields.text("order"),
                        Decision.read(fields.fields("proposal")),
                        fields.text("quantities", ""),
                        fields.items("approvals").stream().map(Decision::read).toList()));
    }

    static String path(String name, String label) {
        return Layout.objectFolder(name) + "/" + NOTE + Layout.key(label) + ".yaml";
    }

    public void store(Catalog catalog, String name) {
        catalog.put(
                path(name, label),
                new Fields()
                        .put("label", label)
                        .put("order", order)
                        .put("proposal", proposal.fields())
                        .put("quantities", quantities)
                        .put(
                                "approvals",
                                approvals.stream().map(Decision::fields).toList()));
    }

    public Manifest manifest(Catalog receiver, ReleaseContents contents) {
        return Manifest.of(receiver, contents, label, order, proposal.designer(), quantities);
    }

    /** {@code ruling} is the state whose policy and keys decide. */
    public Tally tally(Manifest manifest, Catalog ruling, Caller caller) {
        return Tally.of(
                manifest,
                approvals,
                Veto.on(ruling, order),
                Policy.of(ruling).orElseThrow(),
                Signers.of(ruling),
                caller);
    }

    /** What is wrong with the author's part, if anything. */
    public Optional<String> flaw(Manifest manifest, Catalog ruling, Caller caller) {
        String author = proposal.designer();
        if (Veto.on(ruling, order).stream().anyMatch(veto -> proposal.isBy(veto.designer()))) {
            return Optional.of(author + " withdrew it");
        }
        return manifest.signedBy(
                                Signers.of(ruling).named(author), Manifest.Stance.PROPOSE, proposal.signature(), caller)
                        .isPresent()
                ? Optional.empty()
                : Optional.of("it is not what " + author
                        + " proposed, or the proposal is not signed by a current key of theirs");
    }
}
