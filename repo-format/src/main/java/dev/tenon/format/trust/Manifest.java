package dev.tenon.format.trust;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.Caller;
import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Signer;
import dev.tenon.format.signing.Keygen;
import dev.tenon.format.signing.SshKey;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the people who decide on a release sign. Its text is also a list for {@code sha256sum -c}.
 *
 * @param database the id of the one that receives the release
 * @param order the change order's id, which is random
 * @param checksums the SHA-256 of that text of the {@link ReleaseContents}; likewise {@code structure}
 * @param quantities the SHA-256 of the list of parts to make or buy
 */
public record Manifest(
        String database,
        String object,
        String label,
        String order,
        String author,
        String checksums,
        String structure,
        String quantities) {
    public static final String NAMESPACE = "tenon-release";
    public static final String FOLDER = "approval/";
    public static final String CHECKSUMS = FOLDER + "files.sha256";
    public static final String STRUCTURE = FOLDER + "structure.txt";
    public static final String QUANTITIES = FOLDER + "quantities.csv";

    private static final String FORM = """
        # Tenon release manifest 1
        # decision: %s
        # database: %s
        # object: %s
        # label: %s
        # order: %s
        # author: %s
        """ + "%s  " + CHECKSUMS + "\n%s  " + STRUCTURE + "\n%s  " + QUANTITIES + "\n";

    /** What a signature says. The author proposes. */
    public enum Stance {
        PROPOSE,
        APPROVE,
        REJECT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static Manifest of(
            Catalog receiver, ReleaseContents contents, String label, String order, String author, String quantities) {
        return new Manifest(
                receiver.info().id(),
                contents.members().get(0).name(),
                label,
                order,
                author,
                Hashes.sha256(contents.checksums()),
                Hashes.sha256(contents.structure()),
                Hashes.sha256(quantities));
    }

    /** Empty unless the text is exactly that of an approval. */
    public static Optional<Manifest> parse(String text) {
        Matcher form = Pattern.compile(Stream.of(FORM.split("%s", -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining("([^\\p{Cc}]*)")))
                .matcher(text);
        return form.matches() && form.group(1).equals(Stance.APPROVE.toString())
                ? Optional.of(new Manifest(
                        form.group(2),
                        form.group(3),
                        form.group(4),
                        form.group(5),
                        form.group(6),
                        form.group(7),
                        form.group(8),
                        form.group(9)))
                : Optional.empty();
    }

    public byte[] bytes(Stance stance) {
        return FORM.formatted(Stream.of(
                                stance.toString(),
                                database,
                                object,
                                label,
                                order,
                                author,
                                checksums,
                                structure,
                                quantities)
                        .map(Manifest::oneLine)
                        .toArray())
                .getBytes(UTF_8);
    }

    /** No value may pose as another line. */
    static String oneLine(String value) {
        if (value.chars().anyMatch(Character::isISOControl)) {
            throw TenonException.damaged("a name in a signed release holds a control character");
        }
        return value;
    }

    public boolean covers(ReleaseContents contents) {
        return checksums.equals(Hashes.sha256(contents.checksums()))
                && structure.equals(Hashes.sha256(contents.structure()));
    }

    /** The key of this signer that made a signature of this text, if one did. */
    public Optional<SshKey> signedBy(Signer signer, Stance stance, String signature, Caller caller) {
        return signer.keys().isEmpty()
                ? Optional.empty()
                : Keygen.signer(bytes(stance), signature, NAMESPACE, caller).flatMap(signer::key);
    }
}
