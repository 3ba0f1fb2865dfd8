package dev.tenon.core.base.formats.drawing;

import java.util.List;

/**
 * An entity of the file that was read, which is what a report counts, with whatever reading it approximated.
 *
 * @param name see {@link EntityName}; empty if it has none
 * @param members the names of the entities that it is composed of
 */
public record Source(int id, String type, String name, List<String> members, List<Approximation> approximations) {
    public Source(int id, String type) {
        this(id, type, "");
    }

    public Source(int id, String type, String name) {
        this(id, type, name, List.of(), List.of());
    }

    public Source with(List<Approximation> others) {
        return new Source(id, type, name, members, others);
    }
}
