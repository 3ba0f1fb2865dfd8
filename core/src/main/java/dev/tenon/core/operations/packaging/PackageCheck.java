package dev.tenon.core.operations.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Label;
import dev.tenon.format.Caller;
import dev.tenon.format.Hashes;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Policy;
import dev.tenon.format.catalog.Signer;
import dev.tenon.format.catalog.Signers;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.signing.SshKey;
import dev.tenon.format.trust.Decision;
import dev.tenon.format.trust.Manifest;
import dev.tenon.format.trust.ReleaseProof;
import dev.tenon.format.trust.Tally;
import dev.tenon.format.yaml.Fields;
import dev.tenon.format.yaml.RecordYaml;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A package whose signatures and files hold, by the keys that it names itself. It needs no workspace. */
public record PackageCheck(Manifest manifest, Policy policy, Tally tally, int files) {
    private static final Set<String> UNSIGNED = Set.of(
            "bom.csv",
            "bom.xlsx",
            "report.html",
            "SHA256SUMS",
            ApprovalPapers.MANIFEST,
            ApprovalPapers.ALLOWED,
            ApprovalPapers.POLICY,
            ApprovalPapers.GUIDE);

    /** Refuses a package of which anything is wrong. {@code typed} names it in errors. */
    public static PackageCheck of(Path file, String typed, Caller caller) {
        try (PackageZip zip = new PackageZip(file)) {
            if (!zip.paths().contains(ApprovalPapers.MANIFEST)) {
                throw TenonException.refused(
                        "not_signed",
                        typed + " holds no signatures",
                        "Ask for a package of a release that was signed. SHA256SUMS shows only that nothing was damaged on the way.");
            }
            return of(zip, typed, caller);
        } catch (IOException | IllegalArgumentException e) {
            throw TenonException.badInput(
                            "bad_package",
                            typed + " cannot be read as a zip file: " + e.getMessage(),
                            "Give the zip as 'tenon package' wrote it, or ask for it again.")
                    .causedBy(e);
        } catch (TenonException e) {
            throw e.code().equals("damaged")
                    ? wrong(typed, List.of(ApprovalPapers.POLICY + " is missing or malformed"))
                            .causedBy(e)
                    : e;
        }
    }

    private static PackageCheck of(PackageZip zip, String typed, Caller caller) throws IOException {
        Manifest manifest = Manifest.parse(zip.text(ApprovalPapers.MANIFEST))
                .orElseThrow(() -> wrong(typed, List.of("its manifest is not that of an approval")));
        Fields stated = RecordYaml.read(zip.text(ApprovalPapers.POLICY).getBytes(UTF_8));
        Policy policy = Policy.read(stated);
        Set<String> expected = new HashSet<>(UNSIGNED);
        List<Signer> signers = new ArrayList<>();
        List<Decision> approvals = new ArrayList<>();
        List<String> allowed = zip.text(ApprovalPapers.ALLOWED).lines().toList();
        for (Fields signer : stated.items("signers").stream().limit(1000).toList()) {
            String principal = signer.text("principal");
            signers.add(new Signer(
                    signer.text("designer"),
                    false,
                    allowed.stream()
                            .map(line -> line.split(" ", 3))
                            .filter(words -> words.length == 3 && words[0].equals(principal))
                            .flatMap(words -> SshKey.parse(words[2]).stream())
                            .toList(),
                    signer.texts("roles")));
            approvals.add(new Decision(
                    signer.text("designer"),
                    Manifest.Stance.APPROVE,
                    zip.text(ApprovalPapers.signatureOf(principal)),
                    "",
                    ""));
            expected.add(ApprovalPapers.signatureOf(principal));
        }
        Tally tally = Tally.of(manifest, approvals, List.of(), policy, new Signers(signers), caller);
        List<String> problems = new ArrayList<>(tally.ignored());
        new Signers(signers).ambiguity().ifPresent(problems::add);
        if (!tally.lacking().isEmpty()) {
            problems.add("it lacks the approval of " + Policy.spelled(tally.lacking()));
        }
        for (Map.Entry<String, String> list : new TreeMap<>(Map.of(
                        Manifest.CHECKSUMS,
                        manifest.checksums(),
                        Manifest.STRUCTURE,
                        manifest.structure(),
                        Manifest.QUANTITIES,
                        manifest.quantities()))
                .entrySet()) {
            expected.add(list.getKey());
            if (!Hashes.sha256(zip.text(list.getKey())).equals(list.getValue())) {
                problems.add(list.getKey() + " is not what was signed");
            }
        }
        int files = problems.isEmpty() ? PackedFiles.check(zip, expected, problems, caller.reporter()) : 0;
        if (!problems.isEmpty()) {
            throw wrong(typed, problems);
        }
        return new PackageCheck(manifest, policy, tally, files);
    }

    private static TenonException wrong(String typed, List<String> problems) {
        return TenonException.refused(
                "bad_signature",
                typed + " is not what was approved:"
                        + problems.stream()
                                .limit(10)
                                .map(problem -> "\n  " + problem)
                                .collect(Collectors.joining())
                        + (problems.size() > 10 ? "\n  and " + (problems.size() - 10) + " more" : ""),
                "Do not use it. Ask its sender for the package again.");
    }

    /** The release that this is a package of. Empty if its database is none of these; refuses if that says otherwise. */
    public Optional<Version> releaseIn(Databases databases, String typed, Caller caller) {
        return databases.sharedNames().stream()
                .map(databases::catalog)
                .filter(catalog -> catalog.info().id().equals(manifest.database()))
                .findFirst()
                .map(catalog -> {
                    Version release = Label.of(catalog, manifest.object()).stream()
                            .filter(label -> Names.same(label.text(), manifest.label()))
                            .findFirst()
                            .flatMap(label -> databases.evenIfDeleted(label.version()))
                            .orElseThrow(
                                    () -> TenonException.refused(
                                            "bad_signature",
                                            catalog.name() + " has no release " + manifest.object() + "@"
                                                    + manifest.label() + ", as far as this workspace has fetched",
                                            "Run 'tenon sync' and try again. If it is still not there, do not use the package."));
                    if (ReleaseProof.of(catalog, release, manifest.label(), caller)
                            .filter(proof -> proof.manifest().equals(manifest)
                                    && proof.policy().equals(policy)
                                    && signing(proof.tally()).equals(signing(tally)))
                            .isEmpty()) {
                        throw wrong(typed, List.of("its contents or its keys are not those of " + release));
                    }
                    return release;
                });
    }

    private static List<String> signing(Tally tally) {
        return tally.counted().stream()
                .map(approval -> approval.key() + " " + approval.signer().designer() + " "
                        + approval.signer().roles())
                .toList();
    }
}
