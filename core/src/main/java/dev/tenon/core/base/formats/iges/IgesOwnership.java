package dev.tenon.core.base.formats.iges;

import dev.tenon.core.base.formats.curve.InvalidCurveException;
import dev.tenon.core.base.formats.drawing.Nesting;
import dev.tenon.core.base.formats.drawing.Omission;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Who holds whom. Careless writers flag a composite's members as independent, and a group's as dependent. */
final class IgesOwnership {
    private final IgesFile file;
    private final IgesCurves curves;
    private final List<Omission> omissions;
    private final Nesting<Entry> nesting = new Nesting<>(Entry::place);
    private final Set<Entry> owned = new HashSet<>();
    private final Set<Entry> grouped = new HashSet<>();

    IgesOwnership(IgesFile file, IgesCurves curves, List<Omission> omissions) {
        this.file = file;
        this.curves = curves;
        this.omissions = omissions;
        file.entries().stream().filter(entry -> entry.type() == 308).forEach(subfigure -> claim(subfigure, owned));
        for (Entry entry : file.entries()) {
            if (entry.isGroup() && !entry.isBlanked() && !entry.isDependent() && !owned.contains(entry)) {
                claim(entry, grouped);
            }
        }
        for (Entry entry : file.entries()) {
            if (entry.type() == 102 && (owned.contains(entry) || (standsAlone(entry) && entry.isModel()))) {
                claim(entry, owned);
            }
        }
    }

    /** Whether it is drawn as part of a composite or a subfigure, and so not by itself. */
    boolean isOwned(Entry entry) {
        return owned.contains(entry);
    }

    boolean standsAlone(Entry entry) {
        return !entry.isDependent() || grouped.contains(entry);
    }

    boolean hasGroups() {
        return !grouped.isEmpty();
    }

    /** What a subfigure draws, with its groups dissolved. */
    List<Entry> contents(Entry subfigure) {
        Set<Entry> members = new LinkedHashSet<>();
        claim(subfigure, members);
        Set<Entry> parts = new HashSet<>();
        members.stream().filter(member -> member.type() == 102).forEach(composite -> claim(composite, parts));
        return members.stream()
                .filter(member -> !member.isStructure() && !parts.contains(member))
                .toList();
    }

    /** Adds the members, and those of any group among them or any composite in a composite. */
    private void claim(Entry parent, Set<Entry> claimed) {
        try {
            if (parent.type() == 102) {
                curves.checkExpansion(parent);
            }
            for (Entry member : file.list(file.parameters(parent), parent.type() == 308 ? 3 : 1)) {
                if (claimed.add(member) && (member.isGroup() || (member.type() == 102 && parent.type() == 102))) {
                    nesting.inside(member, () -> {
                        claim(member, claimed);
                        return member;
                    });
                }
            }
        } catch (InvalidCurveException e) {
            omissions.add(Omission.invalid(parent.source(), e.reason()));
        }
    }
}
