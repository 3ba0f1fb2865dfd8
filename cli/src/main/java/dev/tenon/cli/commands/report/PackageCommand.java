package dev.tenon.cli.commands.report;

import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.arguments.Viewing;
import dev.tenon.cli.commands.reading.RetiredParts;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.ReadingCommand;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.structure.BomSheet;
import dev.tenon.core.model.structure.CadSource;
import dev.tenon.core.operations.packaging.SupplierPackage;
import dev.tenon.core.operations.status.StalePin;
import dev.tenon.core.operations.status.Status;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.trust.ReleaseProof;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "package",
        header = "Write a shared version to one zip file for a supplier.",
        description = "The zip has the parts that the version had when it was shared or released. It holds their files"
                + " under files/, bom.csv, bom.xlsx, report.html and SHA256SUMS, and nothing that is private to"
                + " your workspace. Two runs give the same bytes. It overwrites only an earlier package, and never"
                + " a tracked file. A signed release also gets its signatures, under approval/.",
        footer = {
            "  tenon package feeder@v1.3 -o feeder-1.3.zip",
            "  tenon package feeder --annotations -o ../for-the-shop.zip"
        })
public final class PackageCommand extends ReadingCommand {
    @Mixin
    VersionName name = new VersionName();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The zip file to write.")
    @Nullable
    String output;

    @Option(names = "--annotations", description = "Put the shared remarks from 'tenon annotate' in the report.")
    boolean annotations;

    @Override
    protected void run() {
        String file = output;
        if (file == null || file.equals("-")) {
            throw usage("name the file to write, as in -o package.zip");
        }
        Destination destination = new Destination(workspace(), folder(), file, Destination.Kind.PACKAGE);
        Reference reference = reference(name.words());
        Databases databases = databasesRead();
        SupplierPackage parcel = new SupplierPackage(workspace(), databases, reference);
        if (reference.isBare() && date().isEmpty()) {
            warnOfFolder(parcel.shipment().versions(), databases);
        }
        Viewing.View view = new Viewing.View(parcel.binder(), parcel.root());
        CadSource.doubts(view.binder(), view.version()).forEach(reporter()::warn);
        addBom(parcel, view);
        Page page = new Page();
        parcel.addReport(report(page, view, parcel.proof()));
        page.gaps().forEach(reporter()::warn);
        destination.write(parcel::write);
        int files = parcel.shipment().files().size();
        List<String> signers = parcel.proof().stream()
                .flatMap(proof -> proof.tally().counted().stream())
                .map(approval -> approval.signer().designer())
                .toList();
        done(
                Json.object(
                        "version",
                        parcel.root(),
                        "output",
                        file,
                        "files",
                        files,
                        "warnings",
                        page.gaps(),
                        "signed_by",
                        signers),
                "Packed " + parcel.root() + " into " + file + ": " + Phrases.count(files, "file")
                        + (signers.isEmpty() ? "" : ", signed by " + Phrases.some(signers)) + ".");
    }

    /** Whoever gives a bare name is likely to expect what is in the folder. */
    private void warnOfFolder(List<Version> packed, Databases databases) {
        OpenVersions open = new OpenVersions(databases);
        Set<String> edited = Status.of(workspace()).edited().keySet().stream()
                .map(id -> Names.fold(id.name()))
                .collect(Collectors.toSet());
        // Where the design has two versions of a part, the folder can hold only one.
        Set<String> matching = packed.stream()
                .filter(member -> StalePin.openInstead(open, databases, member).isEmpty())
                .map(Version::name)
                .collect(Collectors.toSet());
        List<String> differing = packed.stream()
                .map(Version::name)
                .distinct()
                .filter(part -> edited.contains(Names.fold(part)) || !matching.contains(part))
                .toList();
        if (!differing.isEmpty()) {
            reporter()
                    .warn("the package holds " + packed.get(0)
                            + " as it was shared, and your folder differs from that in " + Phrases.some(differing));
        }
    }

    private static void addBom(SupplierPackage parcel, Viewing.View view) {
        BomSheet sheet = BomSheet.flat(view.binder(), view.version(), false);
        List<String> columns = Stream.concat(
                        BomSheet.FLAT_COLUMNS.stream(),
                        sheet.attributeNames().stream().filter(attribute -> !attribute.equals("retired")))
                .distinct()
                .toList();
        // Laying out the files has warned of each already.
        RetiredParts retired = new RetiredParts(view, warning -> {});
        parcel.addBom(
                retired.after(columns),
                sheet.rows().stream()
                        .map(row -> retired.after(sheet.cells(row, columns), columns, row.version()))
                        .toList());
    }

    /** Without history, flags or today's date, which are the team's own and change while the version does not. */
    private String report(Page page, Viewing.View view, Optional<ReleaseProof> proof) {
        DesignSections sections =
                new DesignSections(workspace(), new ReportedDesign(view, true), page, List.of(), List.of());
        proof.ifPresent(signed -> ApprovalSection.forSupplier(page, signed));
        sections.structure();
        sections.drawings();
        if (annotations) {
            sections.annotations();
        }
        return sections.finish(Optional.empty(), List.of());
    }
}
