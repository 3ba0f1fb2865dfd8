package dev.tenon.format.transport;

import dev.tenon.format.TenonException;
import dev.tenon.format.transport.settings.Login;
import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The way to a web server: direct, or through the proxy that git would choose. It answers only a proxy's login. */
final class HttpProxy extends Authenticator {
    private static final Pattern FORM = Pattern.compile(
            "(?:(http|socks5h?)://)?(?:([^:]*)(?::(.*))?@)?(\\[[0-9a-fA-F:.]+\\]|[\\w.-]+)(?::([0-9]{1,5}))?/?");
    private static final int PORT = 1080;
    private static final int MAX_PORT = 65535;

    private final Proxy proxy;
    private final String user;
    private final String password;

    /** How often the current request has been asked for the login. */
    private int challenges;

    private HttpProxy(Proxy proxy, String user, String password) {
        this.proxy = proxy;
        this.user = user;
        this.password = password;
    }

    /** {@code configured} is git's http.proxy, which turns the proxy off when it is empty. */
    static HttpProxy of(Address address, OwnGit git, @Nullable String configured) {
        // Java otherwise withholds a Basic login from the proxy of an https connection. It reads this only once.
        System.setProperty("jdk.http.auth.tunneling.disabledSchemes", "");
        String named = address.isSecureWeb()
                ? git.variable("https_proxy", "HTTPS_PROXY", "all_proxy", "ALL_PROXY")
                : git.variable("http_proxy", "all_proxy", "ALL_PROXY");
        named = Objects.requireNonNullElse(configured, named).strip();
        if (named.isEmpty() || isExempt(address, git.variable("no_proxy", "NO_PROXY"))) {
            return new HttpProxy(Proxy.NO_PROXY, "", "");
        }
        Matcher parts = FORM.matcher(named);
        int port = parts.matches() ? Integer.parseInt(Objects.requireNonNullElse(parts.group(5), "" + PORT)) : 0;
        if (port == 0 || port > MAX_PORT) {
            throw TenonException.badInput(
                    "bad_setting",
                    "the proxy setting is not one that Tenon can use",
                    "Write it as http://[USER:PASSWORD@]HOST:PORT or socks5://HOST:PORT.");
        }
        Proxy.Type type = named.startsWith("socks") ? Proxy.Type.SOCKS : Proxy.Type.HTTP;
        return new HttpProxy(
                new Proxy(type, new InetSocketAddress(parts.group(4), port)),
                Address.decode(Objects.requireNonNullElse(parts.group(2), "")),
                Address.decode(Objects.requireNonNullElse(parts.group(3), "")));
    }

    private static boolean isExempt(Address address, String list) {
        String host = address.host().toLowerCase(Locale.ROOT);
        return Stream.of(list.toLowerCase(Locale.ROOT).split("[,\\s]+", -1))
                .map(entry -> entry.replaceFirst("^\\*?\\.", ""))
                .anyMatch(entry -> entry.equals("*")
                        || entry.equals(host)
                        || entry.equals(address.authority())
                        || (!entry.isEmpty() && host.endsWith("." + entry)));
    }

    HttpURLConnection open(URI uri) throws IOException {
        HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection(proxy);
        challenges = 0;
        connection.setAuthenticator(this);
        if (!user.isEmpty()
                && proxy.type() == Proxy.Type.HTTP
                && uri.getScheme().equals("http")) {
            // Unasked, because Java cannot answer a challenge to a request whose body it has streamed.
            connection.setRequestProperty("Proxy-Authorization", "Basic " + new Login(user, password).basic());
            challenges = 1;
        }
        return connection;
    }

    @Override
    protected @Nullable PasswordAuthentication getPasswordAuthentication() {
        return getRequestorType() == RequestorType.PROXY && !user.isEmpty() && challenges++ == 0
                ? new PasswordAuthentication(user, password.toCharArray())
                : null;
    }
}
