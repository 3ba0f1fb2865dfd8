package dev.tenon.core.model.schema;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Node.Mapping;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.Use;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;

/**
 * A place where a document says that it owns another object: a line with {@code owned}, or the value of an owned ref.
 * What a version only inherits stays its prototype's.
 */
public record Claim(Use use, boolean isLine) {
    public static List<Claim> in(Schemas schemas, Version version) {
        List<Claim> claims = new ArrayList<>();
        if (version.bindings().isEmpty()) {
            return claims;
        }
        Document document = schemas.binder().databases().document(version);
        if (AttributeUses.isTyped(document)) {
            add(claims, document, schemas.of(version), document.section("interface"));
            add(claims, document, schemas.of(version), document.section("attributes"));
        }
        for (Occurrence line : document.occurrences().values()) {
            if (line.owned()) {
                claims.add(new Claim(line.of(), true));
            }
            if (!line.attributes().entries().isEmpty()) {
                schemas.binder()
                        .resolve(version, line.reference())
                        .filter(part -> AttributeUses.isTyped(
                                schemas.binder().databases().document(part)))
                        .ifPresent(part -> add(claims, document, schemas.of(part), line.attributes()));
            }
        }
        // A value that was saved as text, before its attribute became a ref, refers to nothing.
        claims.removeIf(
                claim -> !version.bindings().containsKey(claim.reference().toString()));
        return claims;
    }

    private static void add(List<Claim> claims, Document document, Schema schema, Mapping assignments) {
        assignments
                .entries()
                .forEach((name, entry) -> schema.typeOf(name)
                        .ownedIn(entry.value())
                        .forEach(written -> claims.add(new Claim(Use.read(document.shape(), name, written), false))));
    }

    public Reference reference() {
        return use.reference();
    }

    /** The name of the owned object. */
    public String name() {
        return use.reference().name();
    }
}
