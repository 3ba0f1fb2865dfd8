package dev.tenon.cli.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Chou and Kim's rules in plain collections: no storage, no documents, nothing shared with the product. */
final class Model {
    static final List<String> SHARED = List.of("rover", "lander", "public");

    /** A reference: dynamic if it has no fixed version. */
    record Ref(String name, Item fixed) {
        @Override
        public String toString() {
            return fixed == null ? name : fixed.toString();
        }
    }

    /** A version. Every save has a content of its own, so equal content means a copy. */
    static final class Item {
        String owner;
        String database;
        String name;
        int number;
        String state;
        Item parent;
        String content;
        List<Ref> refs;
        String built;
        boolean deleted;

        /** The shared version that it is a copy of, or else its nearest ancestor in another shared database. */
        Item source;

        boolean isCopyOfSource;
        boolean namesake;
        Item supersededBy;
        final List<Item> alsoContains = new ArrayList<>();

        @Override
        public String toString() {
            return name + "@" + database + ":" + number;
        }
    }

    final List<Item> items = new ArrayList<>();
    private final Map<String, Item> defaults = new HashMap<>();

    private static String home(String designer, String database) {
        return database.equals("private") ? designer : database;
    }

    List<Item> versions(String designer, String database, String name) {
        return items.stream()
                .filter(item -> !item.deleted && item.owner.equals(home(designer, database)) && item.name.equals(name))
                .toList();
    }

    Item add(String designer, String database, String name, Item parent, String content, List<Ref> refs) {
        Item item = new Item();
        item.owner = home(designer, database);
        item.database = database;
        item.name = name;
        item.number = 1
                + (int) items.stream()
                        .filter(other -> other.owner.equals(item.owner) && other.name.equals(name))
                        .count();
        item.state = database.equals("private") ? "transient" : database.equals("public") ? "released" : "working";
        item.parent = parent;
        item.content = content;
        item.refs = refs;
        if (parent != null && parent.state.equals("transient")) {
            parent.state = "working";
        }
        items.add(item);
        return item;
    }

    void setDefault(Item item) {
        defaults.put(item.owner + item.name, item);
    }

    void delete(Item item) {
        item.deleted = true;
        items.stream().filter(child -> child.parent == item).forEach(this::delete);
    }

    /** Null if the reference means nothing. */
    Item resolve(String designer, String from, Ref ref) {
        if (ref.fixed() != null) {
            return ref.fixed().deleted ? null : ref.fixed();
        }

        for (String database :
                from.equals("private") ? List.of("private", "rover", "lander", "public") : List.of(from, "public")) {
            Item found = defaultOf(designer, database, ref.name());
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    Item defaultOf(String designer, String database, String name) {
        Item chosen = defaults.get(home(designer, database) + name);
        return chosen != null && !chosen.deleted
                ? chosen
                : versions(designer, database, name).stream()
                        .filter(item -> item.supersededBy == null || item.supersededBy.deleted)
                        .reduce((older, newer) -> newer)
                        .orElse(null);
    }

    /** The configuration as text, with ? for what does not resolve. */
    String tree(String designer, Item item, UnaryOperator<Item> place) {
        return item == null
                ? "?"
                : place.apply(item)
                        + item.refs.stream()
                                .map(ref -> tree(designer, resolve(designer, item.database, ref), place))
                                .toList()
                                .toString();
    }

    /** The configuration's versions, components first. */
    void collect(String designer, Item item, Map<Item, List<Item>> found) {
        List<Item> components = item.refs.stream()
                .map(ref -> resolve(designer, item.database, ref))
                .toList();
        components.forEach(component -> collect(designer, component, found));
        found.putIfAbsent(item, components);
    }

    /** Returns what stands for the root in the target.  */
    Item checkin(String designer, Item root, String target) {
        Map<Item, List<Item>> configuration = new LinkedHashMap<>();
        collect(designer, root, configuration);
        Map<Item, Item> placed = new HashMap<>();
        Map<Item, String> below = new HashMap<>();
        configuration.forEach((item, components) -> {
            below.put(
                    item,
                    components.stream()
                            .map(used -> placed.get(used) + below.get(used))
                            .toList()
                            .toString());
            if (item.database.equals(target) || item.database.equals("public")) {
                placed.put(item, item);
                return;
            }
            List<Ref> refs = item.refs.stream()
                    .map(ref -> ref.fixed() == null ? ref : new Ref(ref.name(), placed.get(ref.fixed())))
                    .toList();
            List<Item> copies = new ArrayList<>(versions(designer, target, item.name));
            copies.removeIf(copy -> !copy.content.equals(item.content) || !copy.refs.equals(refs));
            Collections.reverse(copies);
            Item copy = copies.stream()
                    .filter(candidate -> candidate.built.equals(below.get(item)))
                    .findFirst()
                    .orElse(item == root || copies.isEmpty() ? null : copies.get(0));
            if (copy == null) {
                copy = new ParentRule(this, designer, item, target).file(refs);
                copy.built = below.get(item);
            }
            placed.put(item, copy);
            item.state = item.state.equals("transient") ? "working" : item.state;
        });
        return placed.get(root);
    }
}
