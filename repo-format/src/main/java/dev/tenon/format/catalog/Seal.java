package dev.tenon.format.catalog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.git.Store;
import dev.tenon.format.signing.SignedCommit;
import dev.tenon.format.signing.SigningKey;
import java.nio.file.Path;

/** Signs the commit of an operation on a database that has a policy, or is getting one. */
final class Seal {
    private Seal() {}

    static byte[] on(byte[] commit, Catalog before, Catalog after, Store store, Caller caller) {
        Catalog ruling = before.tree().exists(Layout.POLICY) ? before : after;
        Signer author = Signers.of(ruling).named(caller.designer());
        Path workspace = Disk.parent(Disk.parent(store.folder()));
        SigningKey.Made made =
                new SigningKey(caller, workspace).sign(commit, SignedCommit.NAMESPACE, author.keys(), after.name());
        // The key that signs now is known to work. While it stays an administrator's, someone can put things right.
        Signer afterwards = Signers.of(after).named(caller.designer());
        if (author.isAdministrator()
                && after.tree().exists(Layout.POLICY)
                && !(afterwards.isAdministrator()
                        && afterwards.key(made.fingerprint()).isPresent())) {
            throw TenonException.refused(
                    "would_lock_out",
                    "this would take away the right or the key that you are signing with, and might lock everybody out of "
                            + after.name(),
                    "Have another administrator do it. To replace your key, add the new one, sign with that, and then remove the old one.");
        }
        return new SignedCommit(new String(commit, ISO_8859_1), made.signature()).commit();
    }
}
