package dev.tenon.core.base.document;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A mapping's entries in a quarter of a hash map's memory. Most mappings are one line, and a library holds them all. */
final class FewEntries extends AbstractMap<String, Node.Entry> {
    private static final int MOST = 8;

    private final Node.Entry[] entries;

    private FewEntries(Node.Entry[] entries) {
        this.entries = entries;
    }

    /** Each must be under its own key's text. */
    static Map<String, Node.Entry> ifFew(Map<String, Node.Entry> entries) {
        return entries.size() > MOST ? entries : new FewEntries(entries.values().toArray(new Node.Entry[0]));
    }

    @Override
    public Node.@Nullable Entry get(@Nullable Object key) {
        for (Node.Entry entry : entries) {
            if (entry.key().text().equals(key)) {
                return entry;
            }
        }
        return null;
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return get(key) != null;
    }

    @Override
    public int size() {
        return entries.length;
    }

    @Override
    public Collection<Node.Entry> values() {
        return Collections.unmodifiableList(Arrays.asList(entries));
    }

    @Override
    public Set<Map.Entry<String, Node.Entry>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return entries.length;
            }

            @Override
            public Iterator<Map.Entry<String, Node.Entry>> iterator() {
                return new Iterator<>() {
                    private int next;

                    @Override
                    public boolean hasNext() {
                        return next < entries.length;
                    }

                    @Override
                    public Map.Entry<String, Node.Entry> next() {
                        Node.Entry entry = entries[next++];
                        return Map.entry(entry.key().text(), entry);
                    }
                };
            }
        };
    }
}
