package dev.tenon.core.model.marks;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.yaml.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Keeps and carries a version's fields. A setting that gave way is remembered, so that no copy brings it back. */
public final class DescriptorFields {
    private static final String NOTE = "fields";
    private static final String REPLACED = "replaced";

    private final Catalog catalog;
    private final Version version;
    private final Map<String, DescriptorField> byName = new TreeMap<>();
    private final Set<String> replaced;

    public DescriptorFields(Databases databases, Version version) {
        this.version = version;
        catalog = databases.catalog(version.database());
        Fields note = catalog.note(version.id(), NOTE);
        note.items(NOTE).stream()
                .map(DescriptorField::read)
                .filter(field -> field.copiedTo().isEmpty() || field.copiedTo().equals(version.identity()))
                .forEach(field -> byName.put(Names.fold(field.name()), field));
        replaced = new TreeSet<>(note.texts(REPLACED));
    }

    /** Case does not tell names apart. */
    public static Optional<DescriptorField> named(Databases databases, Version version, String name) {
        return Optional.ofNullable(new DescriptorFields(databases, version).byName.get(Names.fold(name.strip())));
    }

    /** In order of name. */
    public List<DescriptorField> all() {
        return List.copyOf(byName.values());
    }

    public void set(DescriptorField field) {
        DescriptorField old = byName.get(Names.fold(field.name()));
        if (old == null || !old.value().equals(field.value()) || !old.copiedTo().isEmpty()) {
            remove(field.name());
            byName.put(Names.fold(field.name()), field);
            store();
        }
    }

    /** Returns whether there was such a field. */
    public boolean remove(String name) {
        DescriptorField old = byName.remove(Names.fold(name.strip()));
        if (old != null) {
            replaced.add(old.id());
            store();
        }
        return old != null;
    }

    /**
     * Gives a copy what its source has. Where each has set a field without seeing the other's, the copy keeps its own.
     * Returns a warning for each of those, once.
     */
    public static List<String> carry(Databases databases, Version source, Version copy) {
        DescriptorFields from = new DescriptorFields(databases, source);
        if (from.byName.isEmpty() && from.replaced.isEmpty()) {
            return List.of();
        }
        DescriptorFields to = new DescriptorFields(databases, copy);
        to.replaced.addAll(from.replaced);
        to.byName.values().removeIf(field -> to.replaced.contains(field.id()));
        List<String> warnings = new ArrayList<>();
        from.byName.forEach((name, field) -> {
            DescriptorField there = to.byName.get(name);
            if (there == null && !to.replaced.contains(field.id())) {
                to.byName.put(name, field.in(copy.id().isPrivate() ? copy.identity() : ""));
            } else if (there != null
                    && !there.id().equals(field.id())
                    && to.replaced.add(field.id())
                    && !there.value().equals(field.value())) {
                warnings.add(copy + " keeps " + there.name() + "=" + there.value() + ", which " + there.by()
                        + " set; to change that, run 'tenon annotate " + Phrases.typed(copy) + " --field "
                        + Phrases.typed(field.name() + "=" + field.value()) + "'");
            }
        });
        to.store();
        return List.copyOf(warnings);
    }

    private void store() {
        catalog.putNote(
                version.id(),
                NOTE,
                new Fields()
                        .put(
                                NOTE,
                                byName.values().stream()
                                        .map(DescriptorField::fields)
                                        .toList())
                        .put(REPLACED, List.copyOf(replaced)));
    }
}
