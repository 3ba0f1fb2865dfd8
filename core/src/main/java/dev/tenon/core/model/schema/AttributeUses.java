package dev.tenon.core.model.schema;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Node.Mapping;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.document.Use;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;

/** Finds the references that only a type shows: the values of ref and component attributes, and each {@code to}. */
public final class AttributeUses {
    private AttributeUses() {}

    public static List<Use> of(Binder binder, Version version, Document document) {
        boolean typed = isTyped(document);
        List<Use> uses = new ArrayList<>();
        Schemas schemas = new Schemas(binder);
        if (typed) {
            Schema schema = schemas.with(version, document);
            schema.declarations().values().stream()
                    .filter(schema::holds)
                    .flatMap(declaration -> declaration.type().targets().stream())
                    // A type that names itself needs nothing carried, and would flag itself with each change.
                    .filter(to -> !(to.reference().isBare()
                            && Names.same(to.reference().name(), version.name())))
                    .forEach(uses::add);
            add(uses, document, schema, document.section("interface"));
            add(uses, document, schema, document.section("attributes"));
        }
        for (Occurrence occurrence : document.occurrences().values()) {
            if (!occurrence.attributes().entries().isEmpty()) {
                binder.resolve(version, occurrence.reference())
                        .filter(part -> isTyped(binder.databases().document(part)))
                        .ifPresent(part -> add(uses, document, schemas.of(part), occurrence.attributes()));
            }
        }
        return uses;
    }

    /** Whether a document has or inherits declarations. Most have none, and cost nothing here. */
    public static boolean isTyped(Document document) {
        return document.value("declare").isPresent()
                || document.value("extends").isPresent()
                || document.value("refines").isPresent();
    }

    private static void add(List<Use> uses, Document document, Schema schema, Mapping assignments) {
        assignments
                .entries()
                .forEach((name, entry) -> schema.typeOf(name)
                        .referencesIn(entry.value())
                        .forEach(written -> uses.add(Use.read(document.shape(), name, written))));
    }
}
