package dev.tenon.format.trust;

import dev.tenon.format.Hashes;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.yaml.Fields;
import java.util.List;
import java.util.stream.Stream;

/**
 * A rejection or a withdrawal, kept in the database that would receive the release. Without it, whoever kept an earlier
 * approval could use that there.
 */
public record Veto(String designer, boolean isRejection) {
    static final String FOLDER = "vetoes";

    public static List<Veto> on(Catalog receiver, String order) {
        return receiver.tree().list(folder(order)).stream()
                .sorted()
                .flatMap(file -> {
                    Fields fields = receiver.fields(folder(order) + "/" + file);
                    String designer = fields.text("designer", "");
                    return file.equals(file(designer))
                            ? Stream.of(new Veto(designer, fields.flag("rejected")))
                            : Stream.empty();
                })
                .toList();
    }

    public void store(Catalog receiver, String order) {
        receiver.put(
                folder(order) + "/" + file(designer),
                new Fields().put("designer", designer).put("rejected", isRejection));
    }

    public static void lift(Catalog receiver, String order, String designer) {
        receiver.put(folder(order) + "/" + file(designer), new Fields());
    }

    private static String folder(String order) {
        String hash = Hashes.sha256(order);
        return FOLDER + "/" + hash.substring(0, 2) + "/" + hash.substring(2, 32);
    }

    static String file(String designer) {
        return Layout.key(designer) + ".yaml";
    }
}
