package dev.tenon.format.transport.settings;

import dev.tenon.format.TenonException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** Whose signature makes a server's certificate trusted. */
public final class Authorities {
    private Authorities() {}

    public static TrustManager[] in(Path file) {
        try {
            return trusting(certificates(file));
        } catch (IOException | GeneralSecurityException e) {
            throw TenonException.badInput(
                            "bad_setting",
                            "no certificates can be read from " + file,
                            "GIT_SSL_CAINFO, git's http.sslCAInfo or SSL_CERT_FILE must name a PEM file.")
                    .causedBy(e);
        }
    }

    /** Windows fetches public authorities only as its own programs meet them, so Java's count too. Empty elsewhere. */
    public static Optional<TrustManager[]> ofWindows() throws IOException, GeneralSecurityException {
        KeyStore store;
        try {
            store = KeyStore.getInstance("Windows-ROOT");
        } catch (KeyStoreException notWindows) {
            return Optional.empty();
        }
        store.load(null, null);
        List<Certificate> all = new ArrayList<>();
        for (String alias : Collections.list(store.aliases())) {
            all.add(store.getCertificate(alias));
        }
        for (TrustManager javas : managers(null)) {
            all.addAll(List.of(((X509TrustManager) javas).getAcceptedIssuers()));
        }
        return Optional.of(trusting(all));
    }

    /** Those of a PEM file, whatever else it holds, or the one of a DER file. */
    static List<Certificate> certificates(Path file) throws IOException, CertificateException {
        CertificateFactory factory = CertificateFactory.getInstance("X.509");
        byte[] bytes = Files.readAllBytes(file);
        List<Certificate> found = new ArrayList<>();
        for (byte[] block : Pem.blocks(bytes, "CERTIFICATE")) {
            found.add(factory.generateCertificate(new ByteArrayInputStream(block)));
        }
        if (found.isEmpty()) {
            found.addAll(factory.generateCertificates(new ByteArrayInputStream(bytes)));
        }
        if (found.isEmpty()) {
            throw new CertificateException("it holds no certificate");
        }
        return found;
    }

    private static TrustManager[] trusting(List<Certificate> certificates)
            throws IOException, GeneralSecurityException {
        KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
        trusted.load(null, null);
        for (Certificate certificate : certificates) {
            trusted.setCertificateEntry("ca" + trusted.size(), certificate);
        }
        return managers(trusted);
    }

    private static TrustManager[] managers(@Nullable KeyStore trusted) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(trusted);
        return factory.getTrustManagers();
    }
}
