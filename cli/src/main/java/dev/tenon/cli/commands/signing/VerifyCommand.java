package dev.tenon.cli.commands.signing;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Style;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.operations.exchange.Shipment;
import dev.tenon.core.operations.packaging.PackageCheck;
import dev.tenon.core.operations.signing.Proofs;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Signers;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.trust.Manifest;
import dev.tenon.format.trust.ReleaseContents;
import dev.tenon.format.trust.ReleaseProof;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        header = "Check who signed a release or a package.",
        description =
                "It works out again what was signed, and checks each signature. For a package it needs no workspace and no network, and checks every file."
                        + " A package names its own keys, so confirm them by another route; in a workspace that has the release, Tenon does that."
                        + "%nIt exits with 1 if anything is wrong, or nothing is signed.",
        footer = {"  tenon verify feeder@v1.3", "  tenon verify feeder-1.3.zip"})
public final class VerifyCommand extends Subcommand {
    @Parameters(paramLabel = "PATH|NAME", description = "A package's zip file, or a release as NAME@LABEL.")
    String subject = "";

    @Override
    protected void run() {
        boolean isZip = subject.toLowerCase(Locale.ROOT).endsWith(".zip");
        Optional<Path> file = file();
        if (file.isPresent()) {
            verifyPackage(file.get());
        } else if (isZip && !subject.contains("@")) {
            throw TenonException.badInput(
                    "bad_package", "there is no file " + subject, "Give the path of the zip file.");
        } else {
            verifyRelease();
        }
    }

    private Optional<Path> file() {
        try {
            return Optional.of(folder().resolve(subject)).filter(Files::isRegularFile);
        } catch (InvalidPathException isAName) {
            return Optional.empty();
        }
    }

    private void verifyRelease() {
        workspace().remotes().refresh().warn();
        Databases databases = workspace().databases();
        Reference reference = reference(subject);
        Version version = Binder.current(databases).findEvenIfDeleted(reference);
        ReleaseProof proof = Proofs.of(databases, reference, version, session().caller())
                .orElseThrow(
                        () -> TenonException.refused(
                                "not_signed",
                                version + " is not a signed release",
                                "Name a release as NAME@LABEL. It is signed only if its database had a policy when it was made."));
        Shipment.warnOfRetired(databases, proof.contents().members(), reporter());
        Signers today = Signers.of(databases.catalog(version.database()));
        proof.tally().counted().stream()
                .filter(approval ->
                        !today.named(approval.signer().designer()).keys().contains(approval.key()))
                .forEach(approval -> reporter()
                        .note("the key of " + approval.signer().designer()
                                + " was removed after this release, for which it still counts"));
        print(
                new PackageCheck(
                        proof.manifest(),
                        proof.policy(),
                        proof.tally(),
                        proof.contents().files().size()),
                version);
    }

    private void verifyPackage(Path file) {
        PackageCheck check = PackageCheck.of(file, subject, session().caller());
        Optional<Version> release = databasesIfAny()
                .flatMap(databases ->
                        check.releaseIn(databases, subject, session().caller()));
        release.ifPresent(version -> Shipment.warnOfRetired(
                workspace().databases(),
                ReleaseContents.of(workspace().databases().catalog(version.database()), version)
                        .members(),
                reporter()));
        print(check, release.orElse(null));
        if (!json()) {
            out().prose(
                            "",
                            "bom.csv has the signed quantities. Its other columns, bom.xlsx and report.html are not signed.");
            out().prose(
                            "",
                            release.map(version -> "These are the keys that signed " + version + ".")
                                    .orElse("The package names these keys itself. Confirm them by another route."));
        }
    }

    private Optional<Databases> databasesIfAny() {
        try {
            return Optional.of(workspace().databases());
        } catch (TenonException e) {
            if (e.code().equals("no_workspace")) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** {@code version} is null for a package that no database here vouches for. */
    private void print(PackageCheck check, @Nullable Version version) {
        Manifest manifest = check.manifest();
        if (json()) {
            out().json(Json.object(
                    "name",
                    manifest.object(),
                    "label",
                    manifest.label(),
                    "version",
                    version,
                    "database_id",
                    manifest.database(),
                    "author",
                    manifest.author(),
                    "require",
                    check.policy().required(),
                    "files",
                    check.files(),
                    "keys_confirmed",
                    version != null,
                    "signatures",
                    check.tally().counted().stream()
                            .map(approval -> Json.object(
                                    "designer",
                                    approval.signer().designer(),
                                    "roles",
                                    approval.signer().roles(),
                                    "key",
                                    approval.key().fingerprint()))
                            .toList()));
            return;
        }
        out().prose(
                        "",
                        manifest.object() + "@" + manifest.label() + " is as " + manifest.author()
                                + " proposed it, with " + Phrases.count(check.files(), "file") + ". It needed "
                                + check.policy() + ", and is signed by:");
        check.tally()
                .counted()
                .forEach(approval -> out().line(
                                "  ",
                                approval.key().fingerprint(),
                                "  ",
                                Style.NAME.on(approval.signer().designer()),
                                approval.signer().roles().isEmpty()
                                        ? ""
                                        : " ("
                                                + String.join(
                                                        ", ", approval.signer().roles()) + ")"));
    }
}
