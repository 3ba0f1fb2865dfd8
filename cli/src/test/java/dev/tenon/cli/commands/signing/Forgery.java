package dev.tenon.cli.commands.signing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.format.Hashes;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.yaml.Fields;
import dev.tenon.format.yaml.RecordYaml;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A clone of a catalog, edited by hand and committed with stock git. */
final class Forgery {
    final Path clone;
    private final Firm firm;

    /** It starts with the files of {@code content}, on top of the commit {@code parent}. */
    Forgery(Firm firm, String parent, String content) {
        this.firm = firm;
        clone = firm.team.root().resolve("clone-" + Hashes.randomId());
        Programs.run(
                        firm.team.root(),
                        "git",
                        "clone",
                        "-q",
                        firm.team.repository(firm.receiver).toString(),
                        clone.toString())
                .exits(0);
        git("reset", "-q", "--hard", content);
        git("reset", "-q", "--soft", parent);
    }

    static String of(String object, String file) {
        return Layout.objectFolder(object) + "/" + file;
    }

    String git(String... arguments) {
        return Programs.run(
                        clone,
                        Map.of(),
                        Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .exits(0)
                .out()
                .strip();
    }

    String read(String path) {
        return Desk.io(() -> Files.readString(clone.resolve(path)));
    }

    Forgery write(String path, String text) {
        Desk.io(() -> Files.createDirectories(clone.resolve(path).getParent()));
        Desk.io(() -> Files.writeString(clone.resolve(path), text));
        return this;
    }

    Forgery replace(String path, String old, String now) {
        assertThat(read(path)).contains(old);
        return write(path, read(path).replace(old, now));
    }

    Forgery record(String path, Consumer<Fields> change) {
        Fields fields = RecordYaml.read(read(path).getBytes(UTF_8));
        change.accept(fields);
        return write(path, new String(RecordYaml.write(fields), UTF_8));
    }

    Forgery remove(String path) {
        Desk.io(() -> Files.deleteIfExists(clone.resolve(path)));
        return this;
    }

    Forgery commit(String author) {
        return commit(author, author);
    }

    /** An empty {@code key} leaves it unsigned. */
    Forgery commit(String author, String key) {
        git("add", "-A");
        git(
                "-c",
                "user.name=" + author,
                "-c",
                "user.email=" + author,
                "-c",
                "gpg.format=ssh",
                "commit",
                "-q",
                "--allow-empty",
                "-m",
                "by hand",
                key.isEmpty() ? "--no-gpg-sign" : "-S" + firm.keys.key(key));
        return this;
    }

    /** Puts the commits on the host without moving main, and returns the last. */
    String send() {
        git("push", "-q", "--force", "origin", "HEAD:refs/heads/forged");
        return git("rev-parse", "HEAD");
    }
}
