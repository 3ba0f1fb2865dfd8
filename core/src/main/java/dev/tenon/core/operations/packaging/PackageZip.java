package dev.tenon.core.operations.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tenon.core.operations.signing.Quantities;
import dev.tenon.format.Hashes;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.IOUtils;

/** A package that has come from outside, and may hold anything. Nothing is unpacked to the disk. */
final class PackageZip implements Closeable {
    private static final int MAX_PAPER = 64 << 20;

    private final ZipFile zip;
    private final SortedMap<String, ZipEntry> entries = new TreeMap<>();
    private final List<String> doubled = new ArrayList<>();

    PackageZip(Path file) throws IOException {
        zip = new ZipFile(file.toFile());
        zip.stream().filter(entry -> !entry.isDirectory()).forEach(entry -> {
            if (entries.put(entry.getName(), entry) != null) {
                doubled.add(entry.getName());
            }
        });
    }

    Set<String> paths() {
        return entries.keySet();
    }

    /** Of two entries with one name, another program might unpack the one that was not checked. */
    List<String> doubled() {
        return doubled;
    }

    /** Empty text if there is no such file. */
    String text(String path) throws IOException {
        ZipEntry entry = entries.get(path);
        try (InputStream in = entry == null ? InputStream.nullInputStream() : zip.getInputStream(entry)) {
            byte[] bytes = in.readNBytes(MAX_PAPER + 1);
            if (bytes.length > MAX_PAPER) {
                throw new IOException(path + " is larger than 64 MiB");
            }
            return new String(bytes, UTF_8);
        }
    }

    /** Reading stops after {@code limit} bytes, where it is clear that the file is another. */
    boolean holds(String path, String sha256, long limit) throws IOException {
        MessageDigest digest = Hashes.sha256();
        try (InputStream in = zip.getInputStream(requireNonNull(entries.get(path)))) {
            IOUtils.copyLarge(in, new DigestOutputStream(OutputStream.nullOutputStream(), digest), 0, limit + 1);
        }
        return Hashes.hex(digest.digest()).equals(sha256);
    }

    /** The signed columns of each row of a list of parts, sorted. Empty if it is no such list. */
    Optional<List<String>> parts(String path) throws IOException {
        try (CSVParser rows = CSVFormat.RFC4180.parse(new StringReader(text(path)))) {
            List<List<String>> all = rows.stream().map(CSVRecord::toList).toList();
            List<Integer> columns =
                    Quantities.COLUMNS.stream().map(all.get(0)::indexOf).toList();
            return Optional.of(all.stream()
                    .map(row -> columns.stream().map(row::get).collect(Collectors.joining("\t")))
                    .sorted()
                    .toList());
        } catch (UncheckedIOException | IndexOutOfBoundsException malformed) {
            return Optional.empty();
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
