package dev.tenon.format.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.transport.LinkException.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpRetryException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Objects;
import javax.net.ssl.SSLHandshakeException;
import org.eclipse.jgit.util.TemporaryBuffer;
import org.jspecify.annotations.Nullable;

/** Requests to one repository over HTTP or HTTPS. Credentials belong to one origin, and never follow a redirect. */
final class Http implements Exchange.Carrier {
    private static final int MAX_REDIRECTS = 5;
    private static final int MAX_LEFT_OVER = 1024;
    private static final int MAX_EXPLANATION = 500;

    private final OwnGit git;
    private final WaitLimit patience;
    private final Throttle throttle;
    private Address address;
    private HttpSettings settings;
    private Credentials credentials;
    private boolean hasAnswered;

    Http(Address address, OwnGit git) throws IOException {
        this.git = git;
        this.address = address;
        patience = git.patience();
        throttle = new Throttle(git);
        settings = new HttpSettings(address, git, true);
        credentials = new Credentials(address, git);
    }

    @Override
    public Exchange open(String service) throws IOException {
        return new HttpExchange(this, service, request(service, null));
    }

    /** Without a body, asks for the service's advertisement. Returns the answer's body. */
    InputStream request(String service, @Nullable TemporaryBuffer body) throws IOException {
        int redirects = 0;
        while (true) {
            throttle.requireLeave();
            HttpURLConnection connection = prepare(service, body == null);
            int status = send(connection, body);
            hasAnswered = true;
            if (throttle.obeys(connection, status, address.authority())) {
                continue;
            }
            if (status == HttpURLConnection.HTTP_OK) {
                return answer(connection, service);
            }
            if (status / 100 == 3 && body == null && redirects++ < MAX_REDIRECTS) {
                follow(connection);
            } else if (status != HttpURLConnection.HTTP_UNAUTHORIZED || !credentials.tryAnother()) {
                throw refusal(connection, status);
            } else {
                // Read to its end, the answer leaves its connection free for the login.
                explanation(connection);
            }
        }
    }

    /** Java keeps a connection for the next request only once its answer has been read to the end. */
    void release(InputStream answer) {
        patience.aside(() -> {
            try {
                answer.readNBytes(MAX_LEFT_OVER);
            } catch (IOException broken) {
                // Then the next request makes a new connection.
            }
        });
    }

    private HttpURLConnection prepare(String service, boolean isGreeting) throws IOException {
        HttpURLConnection connection =
                settings.open(URI.create(address.url() + (isGreeting ? "/info/refs?service=" : "/") + service));
        connection.setInstanceFollowRedirects(false);
        connection.setUseCaches(false);
        // Some hosts speak git's protocol only to agents whose name starts like git's.
        connection.setRequestProperty("User-Agent", "git/2 (Tenon)");
        connection.setRequestProperty("Accept", isGreeting ? "*/*" : "application/x-" + service + "-result");
        if (!isGreeting) {
            connection.setRequestProperty("Content-Type", "application/x-" + service + "-request");
        }
        if (service.equals(Exchange.FETCH)) {
            connection.setRequestProperty("Git-Protocol", "version=2");
        }
        credentials.header().ifPresent(header -> connection.setRequestProperty("Authorization", header));
        return connection;
    }

    private int send(HttpURLConnection connection, @Nullable TemporaryBuffer body) throws IOException {
        try {
            if (body != null) {
                connection.setDoOutput(true);
                connection.setFixedLengthStreamingMode(body.length());
                OutputStream out = patience.bound(patience.await(connection::getOutputStream));
                body.writeTo(out, null);
                out.flush();
            }
            return patience.await(connection::getResponseCode);
        } catch (HttpRetryException answered) {
            return answered.responseCode();
        } catch (IOException e) {
            patience.aside(connection::disconnect);
            throw explain(e);
        }
    }

    private IOException explain(IOException failure) {
        String reason = String.valueOf(failure.getMessage());
        if (failure instanceof SSLHandshakeException
                && Diagnosis.mentions(reason, "PKIX|subject alternative|no name")) {
            return new LinkException(
                            Kind.UNREACHABLE,
                            "its certificate is not trusted: "
                                    + reason.substring(reason.lastIndexOf(": ") + 1)
                                            .strip(),
                            "If your company has its own CA, name its file in git's http.sslCAInfo or GIT_SSL_CAINFO.")
                    .causedBy(failure);
        }
        if (!hasAnswered && settings.wasAskedForCertificate() && !(failure instanceof LinkException)) {
            return new LinkException(
                            Kind.UNAUTHORIZED,
                            "it asked for a client certificate, and then hung up: " + reason,
                            "Name one that it trusts in git's http.sslCert and http.sslKey.")
                    .causedBy(failure);
        }
        if (failure instanceof UnknownHostException) {
            return new LinkException(Kind.UNREACHABLE, "the host " + reason + " is unknown", "").causedBy(failure);
        }
        return Diagnosis.mentions(reason, "tunnel through proxy.* 407") ? proxyRefusal() : failure;
    }

    private static LinkException proxyRefusal() {
        return new LinkException(
                Kind.UNAUTHORIZED,
                "the proxy refused the login (HTTP 407)",
                "Give the proxy as http://USER:PASSWORD@HOST:PORT in https_proxy, http_proxy or git's http.proxy.");
    }

    private InputStream answer(HttpURLConnection connection, String service) throws IOException {
        if (!String.valueOf(connection.getContentType()).startsWith("application/x-" + service)) {
            patience.aside(connection::disconnect);
            throw new LinkException(
                    Kind.NOT_A_DATABASE,
                    "the server does not speak git's smart protocol there",
                    "Give the address that 'git clone' takes, not that of a web page or a login page.");
        }
        credentials.accepted();
        return patience.bound(connection.getInputStream());
    }

    private void follow(HttpURLConnection connection) throws IOException {
        String target;
        try {
            target = URI.create(address.url() + "/info/refs")
                    .resolve(Objects.requireNonNullElse(connection.getHeaderField("Location"), ""))
                    .toString();
        } catch (IllegalArgumentException malformed) {
            target = "";
        }
        int end = target.indexOf("/info/refs");
        if (end < 0 || !target.matches("https?://[^/@?]+/.*") || target.lastIndexOf('?', end) >= 0) {
            throw new LinkException(
                    Kind.UNAUTHORIZED, "the server redirects to a web page, probably to log in", credentials.hint());
        }
        Address next = Address.parse(target.substring(0, end));
        if (address.isSecureWeb() && !next.isSecureWeb()) {
            throw new LinkException(
                    Kind.UNREACHABLE, "the server redirects from https to plain http", "Tell its administrator.");
        }
        if (!next.origin().equals(address.origin())) {
            settings = new HttpSettings(next, git, false);
            credentials = new Credentials(next, git);
        }
        address = next;
    }

    private LinkException refusal(HttpURLConnection connection, int status) {
        String reason = "HTTP " + status + explanation(connection);
        return switch (status) {
            case 401, 403 -> new LinkException(Kind.UNAUTHORIZED, reason, credentials.hint());
            case 407 -> proxyRefusal();
            case 404, 410 ->
                new LinkException(
                        Kind.NOT_A_DATABASE,
                        reason,
                        "Check the location. Some hosts answer so for a repository that you may not read.");
            case 413 -> new LinkException(Kind.REJECTED, reason + ", the push is too large", "");
            default -> new LinkException(Kind.UNREACHABLE, reason, "");
        };
    }

    /** Hosts say in plain text why they refuse, and a careless one repeats the credentials. */
    private String explanation(HttpURLConnection connection) {
        try {
            InputStream body = connection.getErrorStream();
            if (body == null) {
                return "";
            }
            byte[] bytes = patience.await(() -> body.readNBytes(MAX_EXPLANATION));
            String text = Diagnosis.tidy(new String(bytes, UTF_8));
            return text.isEmpty()
                            || !String.valueOf(connection.getContentType()).startsWith("text/plain")
                            || bytes.length == MAX_EXPLANATION
                            || settings.hasExtraHeaders()
                    ? ""
                    : " (" + credentials.hiddenIn(text) + ")";
        } catch (IOException unreadable) {
            return "";
        }
    }
}
