package dev.tenon.format.transport;

import dev.tenon.format.transport.settings.Authorities;
import dev.tenon.format.transport.settings.ClientCertificate;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** The proxy, certificates and extra header that git would use for an address. */
final class HttpSettings {
    private final OwnGit git;
    private final Map<String, String> config = new HashMap<>();
    private final HttpProxy proxy;
    private final ClientCertificate certificate;
    private final @Nullable SSLSocketFactory sockets;

    /** An extra header is usually a secret, so an address that a server named, and not the designer, gets none. */
    HttpSettings(Address address, OwnGit git, boolean isChosen) throws IOException {
        this.git = git;
        boolean hasAny =
                git.config().all().stream().anyMatch(setting -> setting.key().startsWith("http."));
        String url = address.url()
                .replace(
                        "://",
                        address.user().matches("[\\w.-]+") && !address.hasSecret()
                                ? "://" + address.user() + "@"
                                : "://");
        String found = hasAny ? git.ask("", "config", "-z", "--get-urlmatch", "http", url) : "";
        for (String entry : found.split("\0", -1)) {
            String[] parts = entry.split("\n", 2);
            config.put(parts[0], parts.length == 1 ? "true" : parts[1]);
        }
        if (!isChosen) {
            config.remove("http.extraheader");
        }
        proxy = HttpProxy.of(address, git, config.get("http.proxy"));
        certificate = address.isSecureWeb() ? certificate() : ClientCertificate.none();
        sockets = address.isSecureWeb() ? secureSockets() : null;
    }

    HttpURLConnection open(URI uri) throws IOException {
        HttpURLConnection connection = proxy.open(uri);
        if (sockets != null && connection instanceof HttpsURLConnection secure) {
            secure.setSSLSocketFactory(sockets);
        }
        if (hasExtraHeaders()) {
            String[] header = config.getOrDefault("http.extraheader", "").split(":", 2);
            connection.setRequestProperty(header[0].strip(), header[1].strip());
        }
        return connection;
    }

    boolean wasAskedForCertificate() {
        return certificate.wasAskedFor();
    }

    boolean hasExtraHeaders() {
        return config.getOrDefault("http.extraheader", "").matches("[\\w-]+:.*");
    }

    private String setting(String variable, String key) {
        return git.variable(variable).isEmpty() ? config.getOrDefault(key, "") : git.variable(variable);
    }

    private SSLSocketFactory secureSockets() throws IOException {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(new KeyManager[] {certificate}, authorities().orElse(null), null);
            return context.getSocketFactory();
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }

    /** The system's bundle comes before Java's own, since that is where a company installs its authority. */
    private Optional<TrustManager[]> authorities() throws IOException, GeneralSecurityException {
        // Git for Windows names its own bundle whatever the backend, and with this one passes it over.
        if (config.getOrDefault("http.sslbackend", "").equalsIgnoreCase("schannel")
                && !config.getOrDefault("http.schannelusesslcainfo", "").matches("(?i)true|yes|on|1")) {
            Optional<TrustManager[]> windows = Authorities.ofWindows();
            if (windows.isPresent()) {
                return windows;
            }
        }
        return Stream.of(setting("GIT_SSL_CAINFO", "http.sslcainfo"), git.variable("SSL_CERT_FILE"))
                .filter(name -> !name.isEmpty())
                .map(git.config()::file)
                .findFirst()
                .or(() -> Stream.of("/etc/ssl/certs/ca-certificates.crt", "/etc/pki/tls/certs/ca-bundle.crt")
                        .map(Path::of)
                        .filter(Files::isReadable)
                        .findFirst())
                .map(Authorities::in);
    }

    private ClientCertificate certificate() throws IOException {
        String name = setting("GIT_SSL_CERT", "http.sslcert");
        if (name.isEmpty()) {
            return ClientCertificate.none();
        }
        StringBuilder filled = new StringBuilder();
        String verdict = "reject";
        try {
            ClientCertificate found = ClientCertificate.read(
                    git.config(),
                    name,
                    setting("GIT_SSL_KEY", "http.sslkey"),
                    setting("GIT_SSL_CERT_TYPE", "http.sslcerttype"),
                    () -> {
                        String path =
                                name.startsWith("~/") ? git.config().file(name).toString() : name;
                        filled.append(Uncheck.get(() ->
                                git.ask("protocol=cert\nhost=\nusername=\npath=" + path + "\n", "credential", "fill")));
                        return OwnGit.field(filled.toString(), "password").toCharArray();
                    });
            verdict = "approve";
            return found;
        } finally {
            if (!filled.isEmpty()) {
                git.ask(filled.toString(), "credential", verdict);
            }
        }
    }
}
