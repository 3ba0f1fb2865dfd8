package dev.tenon.core.base.formats.drawing;

import java.util.List;

/** An entity of the file that was read, which is what a report counts, with whatever reading it approximated. */
public record Source(int id, String type, List<Approximation> approximations) {
    public Source(int id, String type) {
        this(id, type, List.of());
    }
}
