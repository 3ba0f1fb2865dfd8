package dev.tenon.format.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.testing.Needs;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.ObjectId;

/** A bare repository that stock git writes and judges. */
public record GitRepository(Path folder) {
    public static GitRepository in(Path folder) throws IOException {
        Store.create(folder);
        return new GitRepository(folder);
    }

    /** One commit on a branch for each map, which sets files to texts. An empty text removes the file. */
    public void commit(String branch, List<Map<String, String>> commits) {
        StringBuilder stream = new StringBuilder();
        String from = git("for-each-ref", "--format=from %(objectname)", "refs/heads/" + branch);
        for (Map<String, String> files : commits) {
            stream.append("commit refs/heads/" + branch + "\ncommitter a <a> 1 +0000\ndata 1\n" + branch.charAt(0)
                            + "\n")
                    .append(from);
            from = "";
            files.forEach((path, text) -> stream.append(
                    text.isEmpty()
                            ? "D " + path + "\n"
                            : "M 644 inline " + path + "\ndata " + text.length() + "\n" + text + "\n"));
        }
        run(stream.toString(), "-c", "fastimport.unpackLimit=0", "fast-import", "--quiet", "--depth=0");
    }

    public ObjectId id(String revision) {
        return ObjectId.fromString(git("rev-parse", revision).strip());
    }

    public List<GitObject> objects() {
        return git("cat-file", "--batch-all-objects", "--batch-check=%(objectname) %(objecttype)")
                .lines()
                .map(line -> new GitObject(
                        ObjectId.fromString(line.substring(0, 40)),
                        Map.of("commit", 1, "tree", 2, "blob", 3).get(line.substring(41))))
                .toList();
    }

    public Path onlyPack() {
        try (Store store = Store.open(folder)) {
            List<Path> packs = ObjectFiles.packs(store);
            assertThat(packs).hasSize(1);
            assertThat(packs.get(0).toFile().setWritable(true)).isTrue();
            return packs.get(0);
        }
    }

    public String git(String... arguments) {
        return run("", arguments);
    }

    public String run(String input, String... arguments) {
        Needs.program("git");
        List<String> command = new ArrayList<>(List.of("git", "-c", "user.name=a", "-c", "user.email=a"));
        command.addAll(List.of(arguments));
        try {
            Process git = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            try (OutputStream in = git.getOutputStream()) {
                in.write(input.getBytes(UTF_8));
            }
            String said = new String(git.getInputStream().readAllBytes(), UTF_8);
            assertThat(git.onExit().join().exitValue())
                    .as(command + ": " + said)
                    .isZero();
            return said;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
