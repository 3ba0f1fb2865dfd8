package dev.tenon.core.operations.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.content.PortablePath;
import dev.tenon.format.trust.Manifest;
import dev.tenon.format.trust.ReleaseProof;
import dev.tenon.format.trust.Tally;
import dev.tenon.format.yaml.Fields;
import dev.tenon.format.yaml.RecordYaml;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** The folder of a package with which a supplier checks who approved it. */
final class ApprovalPapers {
    static final String MANIFEST = Manifest.FOLDER + "manifest.txt";
    static final String ALLOWED = Manifest.FOLDER + "allowed_signers";
    static final String POLICY = Manifest.FOLDER + "policy.yaml";
    static final String GUIDE = Manifest.FOLDER + "README.txt";

    private ApprovalPapers() {}

    static String signatureOf(String principal) {
        return Manifest.FOLDER + principal + ".sig";
    }

    static Map<String, byte[]> of(ReleaseProof proof) {
        Map<String, Tally.Counted> principals = new LinkedHashMap<>();
        proof.tally()
                .counted()
                .forEach(approval ->
                        principals.put(principal(approval.signer().designer(), principals.keySet()), approval));
        Map<String, String> texts = new TreeMap<>();
        texts.put(Manifest.CHECKSUMS, proof.contents().checksums());
        texts.put(Manifest.STRUCTURE, proof.contents().structure());
        texts.put(Manifest.QUANTITIES, proof.quantities());
        texts.put(
                ALLOWED,
                lines(
                        principals,
                        (name, approval) -> name + " namespaces=\"" + Manifest.NAMESPACE + "\" " + approval.key()));
        texts.put(GUIDE, guide(proof, principals));
        principals.forEach((name, approval) ->
                texts.put(signatureOf(name), approval.decision().signature()));
        Map<String, byte[]> papers = new TreeMap<>();
        texts.forEach((path, text) -> papers.put(path, text.getBytes(UTF_8)));
        papers.put(MANIFEST, proof.manifest().bytes(Manifest.Stance.APPROVE));
        papers.put(
                POLICY,
                RecordYaml.write(proof.policy()
                        .fields()
                        .put(
                                "signers",
                                principals.entrySet().stream()
                                        .map(entry -> new Fields()
                                                .put(
                                                        "designer",
                                                        entry.getValue()
                                                                .signer()
                                                                .designer())
                                                .put("principal", entry.getKey())
                                                .put(
                                                        "roles",
                                                        entry.getValue()
                                                                .signer()
                                                                .roles()))
                                        .toList())));
        return papers;
    }

    /** A name that means only itself in a shell, in a list of allowed signers and as a file on any system. */
    private static String principal(String designer, Set<String> taken) {
        String plain = designer.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9@._+-]|^[^a-z0-9]", "_");
        String name = plain.substring(0, Math.min(plain.length(), 100));
        while (taken.contains(name) || PortablePath.problem(name + ".sig").isPresent()) {
            name = "_" + name;
        }
        return name;
    }

    private static String lines(Map<String, Tally.Counted> principals, BiFunction<String, Tally.Counted, String> line) {
        return principals.entrySet().stream()
                .map(entry -> line.apply(entry.getKey(), entry.getValue()) + "\n")
                .collect(Collectors.joining());
    }

    private static String guide(ReleaseProof proof, Map<String, Tally.Counted> principals) {
        return "This is " + proof.manifest().object() + " " + proof.manifest().label() + ". It needed " + proof.policy()
                + ", and was approved with these keys:\n\n"
                + lines(principals, (name, approval) -> "- " + approval.key().fingerprint() + "  " + name)
                + """

            THE KEYS THEMSELVES MUST BE CONFIRMED BY ANOTHER ROUTE, such as a telephone
            call or your contract. Anyone can make a key in any name and sign a package
            with it. Once you have confirmed allowed_signers, keep it, and check later
            packages against your own copy.

            To check this package, run these lines in the folder that holds 'approval'
            and 'files'. Each must succeed. They need only OpenSSH and sha256sum.

            """
                + lines(
                        principals,
                        (name, approval) -> "    ssh-keygen -Y verify -f " + ALLOWED + " -I " + name + " -n "
                                + Manifest.NAMESPACE + " -s " + signatureOf(name) + " < " + MANIFEST)
                + "    sha256sum -c " + MANIFEST + "\n    sha256sum -c " + Manifest.CHECKSUMS + "\n"
                + """

            Then read manifest.txt: it must say 'approve', and name the object and the
            label that you expect.

            These lines do not notice a file that was added, so use only those that files.sha256 lists.
            'tenon verify PACKAGE.zip' checks that too.

            The signatures cover the files that files.sha256 lists and no others, the
            parts in quantities.csv, and structure.txt. bom.csv, bom.xlsx and report.html
            are made from those for your convenience, and are not signed.
            """;
    }
}
