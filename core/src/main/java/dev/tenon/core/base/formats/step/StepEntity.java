package dev.tenon.core.base.formats.step;

import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An entity instance. A simple one has one part; a complex one has a part for each of its types. */
record StepEntity(int id, Map<String, List<Object>> parts) {
    private static final int MAX_NESTING = 32;

    record Reference(int id) {}

    /** A string as written, with its escapes. */
    record Text(String raw) {}

    /** Parses a record's text after the equals sign. Values are references, texts, lists and bare tokens. */
    static StepEntity parse(int id, String text) {
        return new StepEntity(id, new Parser(id, text).parts());
    }

    boolean is(String type) {
        return parts.containsKey(type);
    }

    /** The attributes that {@code type} declares. In a simple instance of a subtype they come first. */
    StepEntity as(String type) {
        List<Object> own = parts.get(type);
        return own == null ? this : new StepEntity(id, Map.of(type, own));
    }

    String type() {
        return parts.keySet().iterator().next();
    }

    int size() {
        return parts.values().iterator().next().size();
    }

    Object get(int index) {
        return index < size() ? parts.values().iterator().next().get(index) : "$";
    }

    boolean isSet(int index) {
        return !get(index).equals("$");
    }

    String rawText(int index) {
        return get(index) instanceof Text text ? text.raw() : "";
    }

    int reference(int index) {
        if (get(index) instanceof Reference reference) {
            return reference.id();
        }
        throw wrong(index, "a reference");
    }

    List<Integer> references(int index) {
        List<Integer> ids = new ArrayList<>();
        if (get(index) instanceof List<?> list) {
            for (Object value : list) {
                if (value instanceof Reference reference) {
                    ids.add(reference.id());
                }
            }
        }
        return ids;
    }

    /** A number, or the numbers in a list or a typed value such as {@code LENGTH_MEASURE(25.4)}. */
    double[] numbers(int index) {
        List<?> values = get(index) instanceof List<?> list ? list : List.of(get(index));
        double[] numbers = new double[values.size()];
        try {
            for (int i = 0; i < numbers.length; i++) {
                numbers[i] = Double.parseDouble(values.get(i).toString());
            }
        } catch (NumberFormatException e) {
            throw wrong(index, "a number").causedBy(e);
        }
        if (numbers.length == 0) {
            throw wrong(index, "a number");
        }
        return numbers;
    }

    private TenonException wrong(int index, String expected) {
        return StepFile.damaged(this + " should have " + expected + " as its value " + (index + 1));
    }

    @Override
    public String toString() {
        return "#" + id + " (" + Labels.excerpt(type()) + ")";
    }

    private static final class Parser {
        private final int id;
        private final String text;
        private int at;

        Parser(int id, String text) {
            this.id = id;
            this.text = text;
        }

        Map<String, List<Object>> parts() {
            Map<String, List<Object>> parts = new LinkedHashMap<>();
            boolean complex = accept('(');
            do {
                parts.put(token(), list(0));
            } while (complex && !accept(')'));
            if (at < text.length()) {
                throw malformed();
            }
            return parts;
        }

        private List<Object> list(int depth) {
            if (depth > MAX_NESTING || !accept('(')) {
                throw malformed();
            }
            List<Object> values = new ArrayList<>();
            while (!accept(')')) {
                if (!values.isEmpty() && !accept(',')) {
                    throw malformed();
                }
                values.add(value(depth));
            }
            return values;
        }

        private Object value(int depth) {
            if (accept('\'')) {
                return string();
            }
            if (accept('#')) {
                int target = StepFile.number(token());
                if (target < 0) {
                    throw malformed();
                }
                return new Reference(target);
            }
            String token = token();
            return text.startsWith("(", at) ? list(depth + 1) : token;
        }

        private Text string() {
            int end = text.indexOf('\'', at);
            while (end >= 0 && text.startsWith("''", end)) {
                end = text.indexOf('\'', end + 2);
            }
            if (end < 0) {
                throw malformed();
            }
            Text string = new Text(text.substring(at, end).replace("''", "'"));
            at = end + 1;
            return string;
        }

        private String token() {
            int start = at;
            while (at < text.length() && "(),'#".indexOf(text.charAt(at)) < 0) {
                at++;
            }
            return text.substring(start, at);
        }

        private boolean accept(char expected) {
            boolean found = at < text.length() && text.charAt(at) == expected;
            at += found ? 1 : 0;
            return found;
        }

        private TenonException malformed() {
            return StepFile.damaged(
                    "#" + id + " is malformed near " + Labels.quote(text.substring(Math.max(0, at - 20))));
        }
    }
}
