package dev.tenon.core.model.schema;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.Use;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds every place where a document refers to another object. These are what a checkin carries and rewrites. */
public final class Uses {
    private Uses() {}

    /** {@code version} is in its catalog with its document, though its bindings may not be filled in yet. */
    public static List<Use> of(Binder binder, Version version) {
        return of(binder, version, binder.databases().document(version));
    }

    /** The same in another document for that version. */
    public static List<Use> of(Binder binder, Version version, Document document) {
        List<Use> uses = new ArrayList<>(document.uses());
        uses.addAll(AttributeUses.of(binder, version, document));
        return uses;
    }

    /**
     * Whether a reference may lead in a circle, as a department's manager works in that department. It must be a bare
     * name, which a checkin need not rewrite, and give the version neither a component nor anything to inherit.
     */
    public static boolean mayLoop(Binder binder, Version version, String reference) {
        Schema schema = new Schemas(binder).of(version);
        return Reference.parse(reference).isBare()
                && Stream.concat(
                                schema.document().uses().stream(),
                                schema.components().values().stream()
                                        .map(part -> part.occurrence().of()))
                        .noneMatch(use -> use.reference().toString().equals(reference));
    }
}
