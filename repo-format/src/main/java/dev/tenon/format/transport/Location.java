package dev.tenon.format.transport;

import dev.tenon.format.TenonException;
import dev.tenon.format.disk.DiskFault;
import dev.tenon.format.transport.LinkException.Kind;
import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a shared database is: an absolute folder, or a URL that git would take. */
public record Location(String text) {
    public static final String UNAUTHORIZED = "unauthorized";

    static final String MOVED = "the branch has moved";

    private static final Pattern URL = Pattern.compile("([a-zA-Z][a-zA-Z0-9+.-]*)://.*", Pattern.DOTALL);
    private static final Pattern SCP = Pattern.compile("[^/\\\\:]{2,}:.*", Pattern.DOTALL);
    private static final Set<String> SCHEMES = Set.of("file", "ssh", "git", "http", "https");

    /** Reads what a designer typed, in the folder where it was typed. */
    public static Location parse(String typed, Path folder) {
        if (typed.isBlank() || typed.startsWith("-")) {
            throw bad("'" + typed + "' is not a location");
        }
        Matcher url = URL.matcher(typed);
        if (url.matches() && !SCHEMES.contains(url.group(1))) {
            throw bad("Tenon cannot reach a location of the kind " + url.group(1) + "://");
        }
        Location location = new Location(typed);
        Optional<Path> path = location.folder();
        if (path.isEmpty()) {
            Address.parse(typed);
        } else if (!url.matches()) {
            return new Location(
                    folder.resolve(typed).toAbsolutePath().normalize().toString());
        } else if (!path.get().isAbsolute()) {
            throw bad("a file:// location needs a full path, as in file:///srv/rover.git");
        }
        return location;
    }

    static TenonException bad(String reason) {
        return TenonException.badInput(
                "bad_location", reason, "Give a folder, user@host:path, or a file, ssh, git, http or https URL.");
    }

    /** The folder, if the database is on a file system. */
    public Optional<Path> folder() {
        if (text.startsWith("file://")) {
            String path = Address.decode(text.replaceFirst("^file://(localhost(?=/))?", ""));
            return Optional.of(Path.of(File.separatorChar == '/' ? path : onWindows(path)));
        }
        return URL.matcher(text).matches() || SCP.matcher(text).matches()
                ? Optional.empty()
                : Optional.of(Path.of(text));
    }

    /** What follows file:// names a drive, as in /Z:/rover.git, or a server and its share. */
    static String onWindows(String path) {
        if (path.matches("(?s)/?[a-zA-Z]:.*")) {
            return path.replaceFirst("^/", "");
        }
        return path.matches("(?s)[^/\\\\.][^/]*/[^/].*") ? "//" + path : path;
    }

    /** The error for a designer. Its code tells whether to mend the network, the login or the location. */
    public TenonException failure(IOException cause) {
        Optional<LinkException> known = LinkException.behind(cause);
        Optional<TenonException> ofDisk = known.isEmpty() ? DiskFault.explain(cause, folder()) : Optional.empty();
        return ofDisk.orElseGet(
                () -> explain(known.orElseGet(() -> classify(cause))).causedBy(cause));
    }

    private static LinkException classify(IOException cause) {
        String reason = String.valueOf(cause.getMessage());
        if (cause instanceof AccessDeniedException) {
            return new LinkException(Kind.UNAUTHORIZED, "permission denied for " + reason, "");
        }

        boolean denied = Diagnosis.mentions(reason, "read-only file system|permission denied");
        return new LinkException(denied ? Kind.UNAUTHORIZED : Kind.UNREACHABLE, reason, "");
    }

    private TenonException explain(LinkException failure) {
        String reason = String.valueOf(failure.getMessage());
        return switch (failure.kind()) {
            case UNREACHABLE ->
                TenonException.database(
                        "unreachable",
                        "cannot reach " + text + ": " + reason,
                        failure.hintOr("Check the location and the network, then run the command again."));
            case UNAUTHORIZED ->
                TenonException.database(
                        UNAUTHORIZED,
                        "no permission for " + text + ": " + reason,
                        failure.hintOr("Ask its owner for access."));
            case NOT_A_DATABASE ->
                TenonException.database(
                        "not_a_database",
                        text + " is not a Tenon database" + (reason.isEmpty() ? "" : ": " + reason),
                        failure.hintOr("Check the location. 'tenon init --project NAME LOCATION' makes a database in a"
                                + " new folder or an empty repository."));
            case REJECTED ->
                TenonException.refused(
                        "push_rejected",
                        text + " refused the change: " + reason,
                        failure.hintOr("Ask its administrator whether you may push to the branches main and vault/*."));
            case DAMAGED -> TenonException.damaged(text + " cannot send what it should hold: " + reason);
        };
    }

    TenonException rejected(String reason) {
        return explain(new LinkException(Kind.REJECTED, reason, ""));
    }

    public TenonException notADatabase() {
        return explain(new LinkException(Kind.NOT_A_DATABASE, "", ""));
    }

    @Override
    public String toString() {
        return text;
    }
}
