package dev.tenon.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.bench.Bench.Sample;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.zip.DeflaterOutputStream;

/** What checking signatures adds to a fetch. Two databases have the same long history, one of them under a policy. */
record SignedFetch(Bench bench, Results results, int commits) {
    private static final int SHORT_RUNS = 15;
    private static final int LONG_RUNS = 3;

    void measure() {
        results.section("Signed histories");
        bench.run(
                ".",
                "mkdir signing; cd signing; ssh-keygen -q -t ed25519 -N '' -f key; export TENON_SIGNING_KEY=$PWD/key; $T init admin;"
                        + " for d in signed plain; do $T init --project $d $d.git; $T -C admin remote add ../$d.git; $T -C admin member add $d bench --key ../key.pub; done;"
                        + " $T -C admin policy signed --require any=1");
        List<String> plain = grow("plain");
        List<String> signed = sign(grow("signed"));
        int few = commits / 10;
        List<Sample> first = bench.compare(
                LONG_RUNS,
                List.of(
                        firstFetch("signed", signed, few),
                        firstFetch("signed", signed, commits),
                        firstFetch("plain", plain, commits)));
        List<Sample> next = bench.compare(SHORT_RUNS, List.of(oneMore("signed", signed), oneMore("plain", plain)));
        results.time(
                "`sync` of one new signed commit, after " + commits, next.get(0), "an unsigned one", next.get(1), 1.5);
        results.time(
                "first fetch, for each of " + commits + " signed commits",
                first.get(1).per(commits),
                "each of " + few,
                first.get(0).per(few),
                1);
        results.time(
                "first fetch of " + commits + " signed commits",
                first.get(1),
                "unsigned ones",
                first.get(2),
                Results.NO_TARGET);
        bench.run(".", "rm -rf signing");
    }

    /** Adds commits that each leave a message, and returns them, oldest first. Git makes them far faster than operations would. */
    private List<String> grow(String database) {
        return bench.run(
                        "signing/" + database + ".git",
                        "seq " + (commits + SHORT_RUNS) + " | awk '{"
                                + " print \"commit refs/heads/all\\ncommitter bench <bench> 1772355600 +0000\\ndata 5\\nnote\"; if ($1 == 1) print \"from refs/heads/main\";"
                                + " printf \"M 644 inline messages/other/%d/%d.yaml\\ndata <<END\\noperation: %d\\nEND\\n\", $1 / 100, $1, $1 }'"
                                + " | git fast-import --quiet; git rev-list --reverse main..all")
                .lines()
                .toList();
    }

    /** Makes the same commits again, each signed by ssh-keygen. */
    private List<String> sign(List<String> unsigned) {
        Path repository = Path.of(bench.run("signing/signed.git", "pwd"));
        String parent = bench.run("signing/signed.git", "git rev-parse main");
        List<String> signed = new ArrayList<>();
        try {
            for (String tree : bench.run(
                            "signing/signed.git",
                            "git log --reverse --format=%T main.." + unsigned.get(unsigned.size() - 1))
                    .lines()
                    .toList()) {
                String head = "tree " + tree + "\nparent " + parent
                        + "\nauthor bench <bench> 1772355600 +0000\ncommitter bench <bench> 1772355600 +0000\n";
                Process keygen = new ProcessBuilder("ssh-keygen", "-q", "-Y", "sign", "-n", "git", "-f", "../key")
                        .directory(repository.toFile())
                        .start();
                try (OutputStream in = keygen.getOutputStream()) {
                    in.write((head + "\nnote\n").getBytes(UTF_8));
                }
                String signature = new String(keygen.getInputStream().readAllBytes(), UTF_8).strip();
                parent = store(repository, head + "gpgsig " + signature.replace("\n", "\n ") + "\n\nnote\n");
                signed.add(parent);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
        bench.run("signing/signed.git", "git update-ref refs/heads/all " + parent + "; git repack -adq");
        return signed;
    }

    private static String store(Path repository, String commit) throws IOException, NoSuchAlgorithmException {
        byte[] object = ("commit " + commit.length() + "\0" + commit).getBytes(UTF_8);
        String id = HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(object));
        Path folder = Files.createDirectories(repository.resolve("objects").resolve(id.substring(0, 2)));
        try (OutputStream out = new DeflaterOutputStream(Files.newOutputStream(folder.resolve(id.substring(2))))) {
            out.write(object);
        }
        return id;
    }

    private IntFunction<Sample> firstFetch(String database, List<String> history, int count) {
        return run -> {
            bench.run("signing", "rm -rf " + database + "; $T init " + database);
            return fetch(database, history.get(count - 1), "$T remote add ../" + database + ".git");
        };
    }

    private IntFunction<Sample> oneMore(String database, List<String> history) {
        return run -> fetch(database, history.get(commits + run), "$T sync");
    }

    /** A time counts only if the workspace has taken the commit. */
    private Sample fetch(String database, String tip, String command) {
        bench.run("signing", "git -C " + database + ".git update-ref refs/heads/main " + tip);
        Sample sample = bench.time("signing/" + database, command);
        bench.run("signing/" + database, "git --git-dir .tenon/private.git for-each-ref refs/shared | grep " + tip);
        return sample;
    }
}
