package dev.tenon.core.base.formats.cad.container;

import java.util.Optional;
import java.util.Set;

/** A file that holds named members. They are only ever read: what Tenon stores is the file as it is. */
public interface Container {
    /** With {@code /} between folders. */
    Set<String> names();

    /** Unpacked, and at most {@link CadLimits#MAX_BYTES}. */
    Optional<byte[]> member(String name);
}
