package dev.tenon.format.yaml;

import dev.tenon.format.TenonException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A mapping in a stored record. Values are text, numbers, flags, lists or mappings; everything is read back as text
 * and given its type by the accessor. Empty values are left out, and read as their defaults.
 */
public final class Fields {
    private final Map<String, Object> values = new LinkedHashMap<>();

    /** Sets a value, or removes the key if the value is null, false or empty. */
    public Fields put(String key, @Nullable Object value) {
        if (value == null || isBlank(value)) {
            values.remove(key);
        } else {
            values.put(key, value instanceof Instant ? value.toString() : value);
        }
        return this;
    }

    public static Fields of(Map<String, ?> map) {
        Fields fields = new Fields();
        map.forEach(fields::put);
        return fields;
    }

    private static boolean isBlank(Object value) {
        return value.equals(false)
                || value.equals("")
                || (value instanceof Collection<?> list && list.isEmpty())
                || (value instanceof Fields fields && fields.isEmpty());
    }

    /** Shares nothing that can be changed. */
    public Fields copy() {
        Fields copy = new Fields();
        values.forEach((key, value) -> copy.values.put(key, copyOf(value)));
        return copy;
    }

    private static Object copyOf(Object value) {
        if (value instanceof List<?> items) {
            List<Object> copy = new ArrayList<>(items.size());
            items.forEach(item -> copy.add(copyOf(item)));
            return copy;
        }
        return value instanceof Fields fields ? fields.copy() : value;
    }

    public boolean isEmpty() {
        return values.isEmpty();
    }

    public boolean has(String key) {
        return values.containsKey(key);
    }

    public Set<String> keys() {
        return Collections.unmodifiableSet(values.keySet());
    }

    Map<String, Object> values() {
        return values;
    }

    public String text(String key) {
        Object value = values.get(key);
        if (value == null || value instanceof Fields || value instanceof List) {
            throw malformed(key);
        }
        return value.toString();
    }

    public String text(String key, String fallback) {
        return has(key) ? text(key) : fallback;
    }

    public @Nullable String optionalText(String key) {
        return has(key) ? text(key) : null;
    }

    public long size(String key) {
        try {
            return Long.parseLong(text(key));
        } catch (NumberFormatException e) {
            throw malformed(key).causedBy(e);
        }
    }

    public int number(String key) {
        long number = size(key);
        if (number < 0 || number > Integer.MAX_VALUE) {
            throw malformed(key);
        }
        return (int) number;
    }

    public int number(String key, int fallback) {
        return has(key) ? number(key) : fallback;
    }

    public boolean flag(String key) {
        return text(key, "false").equals("true");
    }

    public Fields fields(String key) {
        if (values.getOrDefault(key, new Fields()) instanceof Fields fields) {
            return fields;
        }
        throw malformed(key);
    }

    public List<Fields> items(String key) {
        List<Fields> items = new ArrayList<>();
        for (Object item : list(key)) {
            if (!(item instanceof Fields fields)) {
                throw malformed(key);
            }
            items.add(fields);
        }
        return items;
    }

    public List<String> texts(String key) {
        List<String> texts = new ArrayList<>();
        for (Object item : list(key)) {
            if (item instanceof Fields || item instanceof List) {
                throw malformed(key);
            }
            texts.add(item.toString());
        }
        return texts;
    }

    private List<?> list(String key) {
        if (values.getOrDefault(key, List.of()) instanceof List<?> list) {
            return list;
        }
        throw malformed(key);
    }

    private static TenonException malformed(String key) {
        return TenonException.damaged("a stored record's '" + key + "' is missing or malformed");
    }
}
