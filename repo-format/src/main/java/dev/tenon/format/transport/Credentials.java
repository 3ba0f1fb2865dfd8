package dev.tenon.format.transport;

import dev.tenon.format.transport.settings.Login;
import dev.tenon.format.transport.settings.Netrc;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;

/**
 * The login for one origin: the token that is meant for it, else as for git the address's own, that of .netrc, and what
 * the credential helpers give. Memory only.
 */
final class Credentials {
    private static final String TOKEN = "TENON_TOKEN";
    private static final String TOKEN_HOST = "TENON_TOKEN_HOST";

    private final Address address;
    private final OwnGit git;
    private final boolean isToken;
    /** The name that the address gives, if any. */
    private final String user;

    private final Deque<IOSupplier<Optional<Login>>> sources = new ArrayDeque<>();
    private Optional<Login> login = Optional.empty();
    /** Git's answer, which it wants back whole with the verdict. */
    private String filled = "";

    private boolean wasAccepted;

    Credentials(Address address, OwnGit git) {
        this.address = address;
        this.git = git;
        user = address.hasSecret() ? "" : address.user();
        isToken = !git.variable(TOKEN).isBlank()
                && Stream.of(git.variable(TOKEN_HOST).split("[,\\s]+", -1)).anyMatch(this::isNamedBy);
        if (isToken) {
            login = Optional.of(new Login(
                    user.isEmpty() ? "x-access-token" : user,
                    git.variable(TOKEN).strip()));
        } else if (address.hasSecret()) {
            String[] parts = address.user().split(":", 2);
            login = Optional.of(new Login(parts[0], parts.length == 1 ? "" : parts[1]));
        } else {
            sources.add(() -> Netrc.find(git.config().home(), address.host(), user));
            sources.add(this::askHelpers);
        }
    }

    /** A bare host name does not allow plain http, except on this machine. */
    private boolean isNamedBy(String entry) {
        String named = entry.toLowerCase(Locale.ROOT).replaceAll("/+$", "");
        if (!named.contains("://") && (address.isSecureWeb() || address.isLoopback())) {
            named = address.scheme() + "://" + named;
        }
        return named.replaceFirst(address.isSecureWeb() ? ":443$" : ":80$", "").equals(address.origin());
    }

    Optional<String> header() {
        return login.map(given -> "Basic " + given.basic());
    }

    /**
     * After a refusal. A refused login is not sent again, since hosts lock accounts for that. One that the host has just
     * accepted is good for reading at least, so the helpers keep it.
     */
    boolean tryAnother() throws IOException {
        if (!filled.isEmpty() && !wasAccepted) {
            git.ask(filled, "credential", "reject");
        }
        filled = "";
        while (!sources.isEmpty()) {
            Optional<Login> next = sources.remove().get();
            if (next.isPresent() && !next.equals(login)) {
                login = next;
                wasAccepted = false;
                return true;
            }
        }
        return false;
    }

    private Optional<Login> askHelpers() throws IOException {
        String question = "protocol=" + address.scheme() + "\nhost=" + address.authority() + "\npath="
                + address.path().replaceAll("^/+|/+$", "") + "\n"
                + (user.isEmpty() ? "" : "username=" + user + "\n");
        filled = git.ask(question, "credential", "fill");
        return Optional.of(new Login(OwnGit.field(filled, "username"), OwnGit.field(filled, "password")))
                .filter(given -> !given.secret().isEmpty());
    }

    void accepted() throws IOException {
        if (!filled.isEmpty() && !wasAccepted) {
            git.ask(filled, "credential", "approve");
        }
        wasAccepted = login.isPresent();
    }

    /** A token may stand in the place of the name. */
    String hiddenIn(String text) {
        String hidden = text;
        if (login.isPresent()) {
            for (String secret : List.of(
                    login.get().basic(),
                    login.get().secret(),
                    address.hasSecret() ? login.get().user() : "")) {
                hidden = secret.isEmpty() ? hidden : hidden.replace(secret, "***");
            }
        }
        return hidden;
    }

    String hint() {
        if (isToken) {
            return "Check that " + TOKEN + " has not expired, and may read and write this repository.";
        }
        if (address.hasSecret()) {
            return "Check the login that git's url.*.insteadOf puts into the location.";
        }
        String host = TOKEN_HOST + "=" + (address.isSecureWeb() ? address.authority() : address.origin());
        if (!git.variable(TOKEN).isBlank()) {
            return TOKEN + " was not sent. If it is meant for this host, set " + host + ".";
        }
        return login.map(given -> wasAccepted
                        ? "The login of " + given.user() + " may read. Ask the repository's owner to let it write."
                        : "Check the login of " + given.user() + ", or ask the repository's owner for access.")
                .orElse("Set up a git credential helper, or set " + TOKEN + " and " + host + ".");
    }
}
