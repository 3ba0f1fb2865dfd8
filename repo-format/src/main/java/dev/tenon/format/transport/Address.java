package dev.tenon.format.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.TenonException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The parts of a network location. No error here repeats the location, in case it holds a secret.
 *
 * @param user empty if none is given
 * @param port 0 for the scheme's own
 * @param path with escapes resolved
 */
record Address(String scheme, String user, String host, int port, String path) {
    private static final String USER = "(?:([^/]*)@)?";
    private static final String HOST = "(\\[[0-9a-fA-F:.]+\\]|[^/:@\\[\\]]+)";
    private static final Pattern URL = Pattern.compile("([a-z]+)://" + USER + HOST + "(?::([0-9]{0,5}))?(/.*|)");
    private static final Pattern SCP = Pattern.compile("(?:([^/@]*)@)?" + HOST + ":(.+)");
    private static final Pattern TOKEN = Pattern.compile("(gh[pousr]_|github_pat_|gl[a-z]{2,4}-).{16,}|[0-9a-f]{40}");
    private static final int MAX_PORT = 65535;

    static Address parse(String text) {
        Address address = withSecret(text);
        if (address.hasSecret() || (address.isWeb() && text.contains("?"))) {
            throw TenonException.badInput(
                    "secret_in_location",
                    "the location holds a password, token or query, which Tenon would have to store",
                    "Leave it out, and let a git credential helper or TENON_TOKEN supply the secret.");
        }
        return address;
    }

    /** For an address from git's settings, which is neither stored nor printed. */
    static Address withSecret(String text) {
        Matcher url = URL.matcher(text);
        Matcher scp = SCP.matcher(text);
        Address address;
        if (url.matches()) {
            String port = Objects.requireNonNullElse(url.group(4), "");
            address = new Address(
                    url.group(1),
                    decode(Objects.requireNonNullElse(url.group(2), "")),
                    bare(url.group(3)),
                    port.isEmpty() ? 0 : Integer.parseInt(port),
                    decode(url.group(5)));
        } else if (!text.contains("://") && scp.matches()) {
            address = new Address(
                    "ssh", Objects.requireNonNullElse(scp.group(1), ""), bare(scp.group(2)), 0, scp.group(3));
        } else {
            throw Location.bad("the location is malformed");
        }
        address.check();
        return address;
    }

    boolean hasSecret() {
        return user.contains(":") || TOKEN.matcher(user).matches();
    }

    private void check() {
        // Ssh and the remote git would read a leading dash as an option.
        if (user.startsWith("-")
                || host.startsWith("-")
                || path.startsWith("-")
                || port > MAX_PORT
                || !host.matches("[\\p{L}\\p{N}._:-]+")
                || (user + path).chars().anyMatch(Character::isISOControl)) {
            throw Location.bad("the location's user, host, port or path is malformed");
        }
    }

    private static String bare(String host) {
        return host.startsWith("[") ? host.substring(1, host.length() - 1) : host;
    }

    static String decode(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException notEscaped) {
            return text;
        }
    }

    boolean isWeb() {
        return scheme.equals("http") || isSecureWeb();
    }

    boolean isSecureWeb() {
        return scheme.equals("https");
    }

    boolean isLoopback() {
        return host.matches("localhost|::1|127(\\.[0-9]{1,3}){3}");
    }

    /** Host and port, as credentials are filed: in lower case, and without the scheme's own port. */
    String authority() {
        boolean usual = port == 0 || (isWeb() && port == (isSecureWeb() ? 443 : 80));
        return (host.contains(":") ? "[" + host + "]" : host).toLowerCase(Locale.ROOT) + (usual ? "" : ":" + port);
    }

    String origin() {
        return scheme + "://" + authority();
    }

    /** The repository's URL, without a user or a final slash. */
    String url() {
        try {
            return origin() + new URI(null, null, path.replaceAll("/+$", ""), null).toASCIIString();
        } catch (URISyntaxException e) {
            throw Location.bad("the location's path is malformed").causedBy(e);
        }
    }
}
