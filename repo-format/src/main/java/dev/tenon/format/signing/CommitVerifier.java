package dev.tenon.format.signing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tenon.format.git.Store;
import java.io.IOException;
import java.security.PublicKey;
import java.util.Optional;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.GpgConfig;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.SignatureVerifier;
import org.eclipse.jgit.signing.ssh.SigningKeyDatabase;
import org.eclipse.jgit.signing.ssh.SshSignatureVerifierFactory;

/** Checks commits' signatures in this process. It takes as long to start as a hundred runs of ssh-keygen. */
public final class CommitVerifier {
    private final SignatureVerifier verifier = new SshSignatureVerifierFactory().create();
    private final GpgConfig config = new GpgConfig(new Config());
    private final Repository repository;

    /** JGit is asked only which key signed. Whether that key may is for the database's own records to say. */
    private static final class AnyKey implements SigningKeyDatabase {
        @Override
        public boolean isRevoked(Repository repository, GpgConfig config, PublicKey key) {
            return false;
        }

        @Override
        public String isAllowed(
                Repository repository, GpgConfig config, PublicKey key, String namespace, PersonIdent ident) {
            return "anyone";
        }
    }

    public CommitVerifier(Store store) {
        SigningKeyDatabase.setInstance(new AnyKey());
        repository = store.repository();
    }

    /** The signing key's fingerprint. Empty also for what JGit cannot read, on which ssh-keygen has the last word. */
    public Optional<String> signer(SignedCommit commit) {
        try {
            return Optional.ofNullable(verifier.verify(
                            repository,
                            config,
                            commit.signedBytes(),
                            commit.signature().getBytes(ISO_8859_1)))
                    .filter(SignatureVerifier.SignatureVerification::verified)
                    .map(SignatureVerifier.SignatureVerification::keyFingerprint);
        } catch (IOException | RuntimeException unreadable) {
            return Optional.empty();
        }
    }
}
