package dev.tenon.format.transport.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Reads OpenSSL's files. Java takes keys only as PKCS #8, so the older forms are wrapped into that. */
final class Pem {
    private static final int SEQUENCE = 0x30;
    private static final int OCTETS = 0x04;
    private static final int LONG_FORM = 0x80;

    private Pem() {}

    static List<byte[]> blocks(byte[] file, String label) {
        return Pattern.compile("-----BEGIN " + label + "-----([A-Za-z0-9+/\\s]*+)[=\\s]*-----END")
                .matcher(new String(file, ISO_8859_1))
                .results()
                .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
                .toList();
    }

    /** {@code mate} is the certificate's key, which tells the algorithm. */
    static PrivateKey key(byte[] file, PublicKey mate, Supplier<char[]> password)
            throws IOException, GeneralSecurityException {
        KeyFactory factory = KeyFactory.getInstance(mate.getAlgorithm());
        List<byte[]> locked = blocks(file, "ENCRYPTED PRIVATE KEY");
        if (!locked.isEmpty()) {
            return factory.generatePrivate(unlock(new EncryptedPrivateKeyInfo(locked.get(0)), password.get()));
        }
        if (new String(file, ISO_8859_1).contains("Proc-Type: 4,ENCRYPTED")) {
            throw new InvalidKeyException("its encryption is of an old kind, which 'openssl pkcs8 -topk8' converts");
        }
        byte[] key =
                blocks(file, "(?:RSA |EC )?PRIVATE KEY").stream().findFirst().orElse(file);
        try {
            return factory.generatePrivate(new PKCS8EncodedKeySpec(key));
        } catch (GeneralSecurityException olderForm) {
            byte[] version = {2, 1, 0};
            return factory.generatePrivate(new PKCS8EncodedKeySpec(
                    element(SEQUENCE, version, firstIn(mate.getEncoded()), element(OCTETS, key))));
        }
    }

    private static PKCS8EncodedKeySpec unlock(EncryptedPrivateKeyInfo locked, char[] password)
            throws GeneralSecurityException {
        // For PBES2, only the parameters name the cipher.
        String scheme = locked.getAlgName().matches("PBES2|[0-9.]+")
                ? String.valueOf(locked.getAlgParameters())
                : locked.getAlgName();
        Cipher cipher = Cipher.getInstance(scheme);
        cipher.init(
                Cipher.DECRYPT_MODE,
                SecretKeyFactory.getInstance(scheme).generateSecret(new PBEKeySpec(password)),
                locked.getAlgParameters());
        return locked.getKeySpec(cipher);
    }

    /** The first element of a DER sequence, which in a public key is its short algorithm identifier. */
    private static byte[] firstIn(byte[] sequence) {
        int start = 2 + ((sequence[1] & LONG_FORM) == 0 ? 0 : sequence[1] & (LONG_FORM - 1));
        return Arrays.copyOfRange(sequence, start, start + 2 + sequence[start + 1]);
    }

    private static byte[] element(int tag, byte[]... parts) {
        int length = Stream.of(parts).mapToInt(part -> part.length).sum();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (length >= LONG_FORM) {
            out.write(LONG_FORM | (length > 0xff ? 2 : 1));
        }
        if (length > 0xff) {
            out.write(length >> Byte.SIZE);
        }
        out.write(length);
        Stream.of(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
