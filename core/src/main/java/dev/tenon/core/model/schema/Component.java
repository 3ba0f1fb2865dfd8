package dev.tenon.core.model.schema;

import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.format.catalog.Version;
import java.util.Optional;

/**
 * An occurrence in a version's structure, with the version that it means.
 *
 * @param holder the version whose document has the occurrence, and from whose database its reference is looked up
 * @param version empty if the reference means nothing
 */
public record Component(Occurrence occurrence, Version holder, Optional<Version> version) {
    public Version require(Binder binder) {
        return version.orElseThrow(() -> binder.unresolved(holder, occurrence.reference()));
    }
}
