package dev.tenon.core.model.schema;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.model.schema.Element.Constraint;
import dev.tenon.core.model.schema.Element.Declaration;
import dev.tenon.core.model.schema.Element.Definition;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a version possesses: what its document says, and what it inherits. Its own elements come first.
 *
 * @param prototype what it {@code extends}
 * @param types what it {@code refines}
 * @param lineage the version itself and all that it inherits from
 * @param role empty if it has none
 * @param broken why part of what it inherits is missing
 */
public record Schema(
        Version version,
        Document document,
        @Nullable Schema prototype,
        List<Schema> types,
        Map<VersionId, Version> lineage,
        Map<String, Declaration> declarations,
        Map<String, Definition> definitions,
        Map<String, Component> components,
        List<Constraint> constraints,
        Set<String> designAttributes,
        String role,
        boolean sealed,
        @Nullable TenonException broken) {

    /** This schema, unless an answer from it could be wrong. */
    public Schema whole() {
        if (broken != null) {
            throw broken;
        }
        return this;
    }

    /** The prototype, then the types. */
    public List<Schema> bases() {
        return Stream.concat(Stream.ofNullable(prototype), types.stream()).toList();
    }

    /** The prototype, its prototype, and so on. */
    public List<Schema> prototypes() {
        List<Schema> chain = new ArrayList<>();
        for (Schema next = prototype; next != null; next = next.prototype) {
            chain.add(next);
        }
        return chain;
    }

    public Type typeOf(String attribute) {
        Declaration declaration = declarations.get(attribute);
        return declaration == null ? Type.ANY : declaration.type();
    }

    public boolean holds(Element element) {
        return element.holder().id().equals(version.id());
    }

    /** Whether it is or inherits from the other version or a copy of it, or with {@code anyVersion} from its object. */
    public boolean isA(Version other, boolean anyVersion) {
        return lineage.values().stream().anyMatch(ancestor -> same(ancestor, other, anyVersion));
    }

    public static boolean same(Version one, Version other, boolean anyVersion) {
        return Names.same(one.name(), other.name())
                && (anyVersion || one.identity().equals(other.identity()));
    }
}
