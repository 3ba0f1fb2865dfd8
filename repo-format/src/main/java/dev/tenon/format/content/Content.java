package dev.tenon.format.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.Hashes;
import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import dev.tenon.format.git.GitObject;
import dev.tenon.format.git.Store;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/** Turns files into blobs and back, streaming, and checks what it hands out. Safe from several threads. */
public final class Content {

    private final Store store;

    public Content(Store store) {
        this.store = store;
    }

    public FileEntry save(String path, byte[] bytes) {
        return Uncheck.get(() -> save(path, new ByteArrayInputStream(bytes), bytes.length));
    }

    /** Stores a document as the one blob that a catalog keeps it in, so that it can be restored before its commit. */
    public FileEntry saveDocument(String path, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        add(bytes);
        return FileEntry.of(path, bytes);
    }

    /** Stores a stream of about {@code expectedSize} bytes. A small one stays whole, which suits git's deltas best. */
    public FileEntry save(String path, InputStream in, long expectedSize) throws IOException {
        if (expectedSize <= Chunker.MAX) {
            byte[] bytes = new byte[(int) expectedSize];
            bytes = in.readNBytes(bytes, 0, bytes.length) == bytes.length ? bytes : new byte[0];
            return new FileEntry(path, bytes.length, Hashes.sha256(bytes), false, List.of(add(bytes)));
        }
        MessageDigest sha256 = Hashes.sha256();
        Chunker chunker = new Chunker(in);
        List<String> blobs = new ArrayList<>();
        long size = 0;
        try (WorkAhead<String> adding = new WorkAhead<>(blobs::add)) {
            for (byte[] next = chunker.next(); next.length > 0; next = chunker.next()) {
                byte[] chunk = next;
                adding.start(() -> add(chunk));
                sha256.update(chunk);
                size += chunk.length;
            }
            adding.finish();
        }
        return new FileEntry(path, size, Hashes.hex(sha256.digest()), false, blobs);
    }

    private String add(byte[] bytes) {
        return store.add(Constants.OBJ_BLOB, bytes).name();
    }

    public boolean has(FileEntry file) {
        return file.blobs().stream().map(ObjectId::fromString).allMatch(store::has);
    }

    /** Whether every blob is there and undamaged. */
    public boolean isSound(FileEntry file) {
        return !Parallel.map(
                        file.blobs(),
                        blob -> store.isSound(new GitObject(ObjectId.fromString(blob), Constants.OBJ_BLOB)))
                .contains(false);
    }

    /** Writes a file's bytes. If they turn out wrong it fails, and the caller must discard what was written. */
    public void restore(FileEntry file, OutputStream out) throws IOException {
        MessageDigest sha256 = Hashes.sha256();
        AtomicLong size = new AtomicLong();
        IOConsumer<byte[]> writer = bytes -> {
            if (size.addAndGet(bytes.length) > file.size()) {
                throw mismatch(file);
            }
            sha256.update(bytes);
            out.write(bytes);
        };
        if (file.blobs().size() == 1) {
            writer.accept(read(file, file.blobs().get(0)));
        } else {
            try (WorkAhead<byte[]> reading = new WorkAhead<>(writer)) {
                for (String blob : file.blobs()) {
                    reading.start(() -> read(file, blob));
                }
                reading.finish();
            }
        }
        if (size.get() != file.size() || !Hashes.hex(sha256.digest()).equals(file.sha256())) {
            throw mismatch(file);
        }
    }

    private byte[] read(FileEntry file, String blob) {
        try {
            return store.read(ObjectId.fromString(blob), Constants.OBJ_BLOB);
        } catch (TenonException e) {
            throw e.at(file.path());
        }
    }

    private static TenonException mismatch(FileEntry file) {
        return TenonException.damaged("the stored content of " + file.path() + " does not match its SHA-256");
    }

    /** For files known to be small. */
    public byte[] bytes(FileEntry file) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Uncheck.run(() -> restore(file, out));
        return out.toByteArray();
    }
}
