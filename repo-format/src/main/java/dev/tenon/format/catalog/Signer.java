package dev.tenon.format.catalog;

import dev.tenon.format.signing.SshKey;
import java.util.List;
import java.util.Optional;

/** A member of a database who has keys there. */
public record Signer(String designer, boolean isAdministrator, List<SshKey> keys, List<String> roles) {
    public Optional<SshKey> key(String fingerprint) {
        return keys.stream()
                .filter(key -> key.fingerprint().equals(fingerprint))
                .findFirst();
    }

    public List<String> fingerprints() {
        return keys.stream().map(SshKey::fingerprint).toList();
    }

    public boolean has(String role) {
        return role.equals(Policy.ANY) || roles.contains(role);
    }
}
