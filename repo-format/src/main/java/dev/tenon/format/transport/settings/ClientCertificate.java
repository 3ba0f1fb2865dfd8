package dev.tenon.format.transport.settings;

import dev.tenon.format.GitConfig;
import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jspecify.annotations.Nullable;

/** The certificate with which a designer logs in. Like git, it offers it whichever authorities the server lists. */
public final class ClientCertificate extends X509ExtendedKeyManager {
    private static final String ALIAS = "designer";
    private static final Pattern IN_WINDOWS = Pattern.compile("(?i)CurrentUser\\\\MY\\\\([0-9a-f]{40})");

    private final @Nullable PrivateKey key;
    private final List<Certificate> chain;

    private volatile boolean wasAskedFor;

    private ClientCertificate(@Nullable PrivateKey key, List<Certificate> chain) {
        this.key = key;
        this.chain = chain;
    }

    public static ClientCertificate none() {
        return new ClientCertificate(null, List.of());
    }

    /** A server that misses or dislikes a certificate may just hang up, so this is the only sign of why. */
    public boolean wasAskedFor() {
        return wasAskedFor;
    }

    /** The names are those of git's settings. {@code key} is empty if the certificate's file holds it. */
    public static ClientCertificate read(
            GitConfig git, String certificate, String key, String type, Supplier<char[]> password) {
        try {
            Matcher stored = IN_WINDOWS.matcher(certificate);
            if (stored.matches()) {
                KeyStore store = KeyStore.getInstance("Windows-MY");
                store.load(null, null);
                return in(store, stored.group(1), new char[0]);
            }
            Path file = git.file(certificate);
            if (type.equalsIgnoreCase("P12") || (type.isEmpty() && certificate.matches("(?i).*\\.(p12|pfx)"))) {
                return bundled(file, password);
            }
            List<Certificate> chain = Authorities.certificates(file);
            byte[] keyFile = Files.readAllBytes(key.isEmpty() ? file : git.file(key));
            return new ClientCertificate(Pem.key(keyFile, chain.get(0).getPublicKey(), password), chain);
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw TenonException.badInput(
                            "bad_setting",
                            "the client certificate " + certificate + " or its key cannot be read: "
                                    + (e instanceof NoSuchFileException ? "there is no file " : "") + e.getMessage(),
                            "Check git's http.sslCert and http.sslKey, or GIT_SSL_CERT and GIT_SSL_KEY, and the key's password.")
                    .causedBy(e);
        }
    }

    private static ClientCertificate bundled(Path file, Supplier<char[]> password)
            throws IOException, GeneralSecurityException {
        byte[] bytes = Files.readAllBytes(file);
        KeyStore store = KeyStore.getInstance("PKCS12");
        char[] secret = {};
        try {
            store.load(new ByteArrayInputStream(bytes), secret);
        } catch (IOException locked) {
            secret = password.get();
            store.load(new ByteArrayInputStream(bytes), secret);
        }
        return in(store, "", secret);
    }

    private static ClientCertificate in(KeyStore store, String thumbprint, char[] password)
            throws GeneralSecurityException {
        for (String alias : Collections.list(store.aliases())) {
            if (store.isKeyEntry(alias)
                    && (thumbprint.isEmpty()
                            || thumbprint.equalsIgnoreCase(Hashes.hex(Hashes.sha1()
                                    .digest(store.getCertificate(alias).getEncoded()))))
                    && store.getKey(alias, password) instanceof PrivateKey found) {
                return new ClientCertificate(found, List.of(store.getCertificateChain(alias)));
            }
        }
        throw new KeyStoreException("there is no such certificate with a key");
    }

    @Override
    public @Nullable String chooseClientAlias(String[] types, Principal[] issuers, Socket socket) {
        wasAskedFor = true;
        return key != null && List.of(types).contains(key.getAlgorithm()) ? ALIAS : null;
    }

    @Override
    public String[] getClientAliases(String type, Principal[] issuers) {
        return new String[] {ALIAS};
    }

    @Override
    public X509Certificate[] getCertificateChain(String alias) {
        return chain.stream().map(X509Certificate.class::cast).toArray(X509Certificate[]::new);
    }

    @Override
    public @Nullable PrivateKey getPrivateKey(String alias) {
        return key;
    }

    @Override
    public String[] getServerAliases(String type, Principal[] issuers) {
        return new String[0];
    }

    @Override
    public @Nullable String chooseServerAlias(String type, Principal[] issuers, Socket socket) {
        return null;
    }
}
