package dev.tenon.core.operations.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.formats.table.TableWriter;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Label;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.operations.exchange.Extent;
import dev.tenon.core.operations.exchange.Shipment;
import dev.tenon.core.operations.signing.Proofs;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.opening.Opening;
import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.Content;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.trust.ReleaseContents;
import dev.tenon.format.trust.ReleaseProof;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.io.function.Uncheck;

/** A shared version as built, in one zip file for someone who has no Tenon. */
public final class SupplierPackage {
    /** The zip's comment and so its last bytes, by which a later package knows that it may replace this one. */
    private static final String MARK = "Tenon package";

    private static final String FILES = ReleaseContents.FOLDER;

    private final Workspace workspace;
    private final Version root;
    private final Binder binder;
    private final Shipment shipment;
    private final Optional<ReleaseProof> proof;
    private final Map<String, byte[]> papers = new TreeMap<>();

    /** Fetches the files. A private version stands for its shared twin. */
    public SupplierPackage(Workspace workspace, Databases databases, Reference reference) {
        Version named = Binder.current(databases).findEvenIfDeleted(reference);
        this.workspace = workspace;
        root = new Lineage(databases)
                .sharedTwin(named)
                .orElseThrow(() -> TenonException.refused(
                        "not_built",
                        named + " has not been shared, and a package holds only shared work",
                        "Run 'tenon push' or 'tenon release' first, or name a shared version."));
        // In order of name, since workspaces add their databases in any order.
        binder = Binder.asBuilt(
                databases.only(databases.sharedNames().stream()
                        .sorted()
                        .map(databases::catalog)
                        .toList()),
                root);
        proof = Label.on(databases, root).isEmpty()
                ? Optional.empty()
                : Proofs.of(databases, reference, root, workspace.caller());
        if (proof.isPresent()) {
            shipment = Shipment.signed(binder.databases(), proof.get().contents(), workspace.reporter());
            papers.putAll(ApprovalPapers.of(proof.get()));
        } else {
            shipment = Shipment.of(binder, root, new Extent(List.of(), false), true, workspace.reporter());
            if (databases.anyHas(Layout.POLICY) || databases.anyHas(Layout.ORDERS)) {
                workspace
                        .reporter()
                        .warn(
                                root
                                        + " is not a signed release, so the package holds no signatures; to pack one, name it as NAME@LABEL");
            }
        }
        Opening.requireMembership(workspace, workspace.databases(), shipment.versions());
        workspace.remotes().download(shipment.versions());
    }

    public Version root() {
        return root;
    }

    /** Binds as built, and sees no private database. */
    public Binder binder() {
        return binder;
    }

    public Shipment shipment() {
        return shipment;
    }

    /** Empty unless it is a signed release. */
    public Optional<ReleaseProof> proof() {
        return proof;
    }

    public void addReport(String page) {
        papers.put("report.html", page.getBytes(UTF_8));
    }

    public void addBom(List<String> headings, List<List<TableWriter.Value>> rows) {
        Uncheck.run(() -> {
            ByteArrayOutputStream csv = new ByteArrayOutputStream();
            TableWriter.csv(headings, rows, csv);
            papers.put("bom.csv", csv.toByteArray());
            ByteArrayOutputStream workbook = new ByteArrayOutputStream();
            TableWriter.xlsx(headings, rows, workbook);
            papers.put("bom.xlsx", RepeatableZip.timeless(workbook.toByteArray()));
        });
    }

    /** The file appears whole or not at all. */
    public void write(Path file) throws IOException {
        Path partial = file.resolveSibling(".tenon-package-" + Hashes.randomId() + ".tmp");
        try {
            try (FileChannel channel = Disk.create(partial)) {
                fill(new RepeatableZip(channel));
                channel.force(true);
            }
            Disk.rename(partial, file);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private void fill(RepeatableZip zip) throws IOException {
        StringBuilder sums = new StringBuilder();
        for (Map.Entry<String, byte[]> paper : papers.entrySet()) {
            zip.add(paper.getKey(), paper.getValue());
            sums.append(Hashes.sha256(paper.getValue()))
                    .append("  ")
                    .append(paper.getKey())
                    .append('\n');
        }
        Content content = workspace.database().content();
        int done = 0;
        for (FileEntry file : new TreeMap<>(shipment.files()).values()) {
            zip.add(FILES + file.path(), file.size(), file.executable(), out -> content.restore(file, out));
            sums.append(file.sha256())
                    .append("  ")
                    .append(FILES)
                    .append(file.path())
                    .append('\n');
            workspace
                    .reporter()
                    .progress("Packing files", ++done, shipment.files().size());
        }
        zip.add("SHA256SUMS", sums.toString().getBytes(UTF_8));
        zip.finish(MARK);
    }

    /** Whether an existing file is an earlier package. */
    public static boolean isOne(Path file) throws IOException {
        byte[] mark = MARK.getBytes(UTF_8);
        try (InputStream in = Files.newInputStream(file)) {
            boolean isZip = Arrays.equals(in.readNBytes(2), "PK".getBytes(UTF_8));
            in.skipNBytes(Math.max(0, Files.size(file) - 2 - mark.length));
            return isZip && Arrays.equals(in.readAllBytes(), mark);
        }
    }
}
