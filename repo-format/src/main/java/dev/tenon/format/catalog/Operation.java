package dev.tenon.format.catalog;

import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/** One commit of a catalog: who did what, when and why. */
public final class Operation {
    public static final String ID = "Operation";
    public static final String COMMAND = "Command";

    private final Store store;
    private final ObjectId id;
    private final RevCommit commit;

    Operation(Store store, ObjectId id) {
        this.store = store;
        this.id = id;
        commit = Commits.read(store, id);
    }

    static String message(String summary, String why, Map<String, String> trailers) {
        StringBuilder message = new StringBuilder(summary.replace('\n', ' ')).append("\n\n");
        if (!why.isBlank()) {
            message.append(why.strip().replace('\0', ' ')).append("\n\n");
        }
        trailers.forEach(
                (key, value) -> message.append(key).append(": ").append(value).append('\n'));
        return message.toString();
    }

    public String id() {
        return trailer(ID).orElse(id.name());
    }

    public String command() {
        return trailer(COMMAND).orElse("");
    }

    public String designer() {
        return commit.getAuthorIdent().getName();
    }

    public Instant time() {
        return commit.getAuthorIdent().getWhenAsInstant();
    }

    public String summary() {
        return commit.getShortMessage();
    }

    /** The designer's own message; empty if there was none. */
    public String why() {
        String message = commit.getFullMessage();
        int start = message.indexOf("\n\n");
        int end = message.lastIndexOf("\n\n");
        return start == end ? "" : message.substring(start, end).strip();
    }

    /** Only the last paragraph counts, so a designer's message cannot pose as a trailer. */
    public Optional<String> trailer(String key) {
        String message = commit.getFullMessage();
        return message.substring(message.lastIndexOf("\n\n") + 1)
                .lines()
                .filter(line -> line.startsWith(key + ": "))
                .map(line -> line.substring(key.length() + 2))
                .findFirst();
    }

    public Optional<Operation> previous() {
        return Optional.ofNullable(Commits.parent(commit)).map(parent -> new Operation(store, parent));
    }

    /** Whether it left a file or folder of that name. */
    public boolean left(String path) {
        return Commits.tree(store, id).exists(path);
    }

    /** The database as this operation left it. */
    public Catalog result() {
        return new Catalog(store, id);
    }
}
