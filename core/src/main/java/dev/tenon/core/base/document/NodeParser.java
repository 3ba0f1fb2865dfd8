package dev.tenon.core.base.document;

import dev.tenon.core.base.document.Node.Entry;
import dev.tenon.core.base.document.Node.Mapping;
import dev.tenon.core.base.document.Node.Scalar;
import dev.tenon.core.base.document.Node.Sequence;
import dev.tenon.core.base.document.Node.Span;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Reads YAML into nodes. It takes the events of Jackson's underlying parser, because Jackson's own tokens drop the
 * quoting, anchors and exact positions that keeping text as text and editing in place depend on.
 */
public final class NodeParser {
    public static final int MAX_DEPTH = 64;

    /** How many values aliases may stand for, in all. */
    public static final int MAX_ALIASED = 100_000;

    /** What nearly every document says is kept once for all of them. */
    private static final Map<String, String> USUAL = Stream.of(
                    "name", "attributes", "files", "components", "of", "quantity", "1", "2", "4")
            .collect(Collectors.toUnmodifiableMap(word -> word, word -> word));

    private record Anchored(Node node, int size, int depth) {}

    private final String text;
    private final String source;
    private final Parser events;
    private final int @Nullable [] offsets;
    private final Map<String, Anchored> anchors = new HashMap<>();
    /** Keys and names repeat, and are kept once. */
    private final Map<String, String> spellings = new HashMap<>();

    private int nodes;
    private int aliased;
    private int deepest;

    private NodeParser(String text, String source) {
        this.text = text;
        this.source = source;
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        events = new ParserImpl(new StreamReader(text), options);
        offsets = text.codePointCount(0, text.length()) == text.length() ? null : offsets(text);
    }

    /** The parser counts code points, and strings count chars. */
    private static int[] offsets(String text) {
        return IntStream.rangeClosed(0, text.length())
                .filter(i -> i == text.length() || !Character.isLowSurrogate(text.charAt(i)))
                .toArray();
    }

    /** {@code source} names the text in errors. */
    public static Node parse(String text, String source) {
        try {
            return new NodeParser(text, source).stream();
        } catch (MarkedYAMLException e) {
            Mark mark = e.getProblemMark();
            Mark context = e.getContextMark();
            boolean earlier = context != null && mark != null && context.getLine() < mark.getLine();
            String problem = e.getProblem() + (earlier ? ", " + e.getContext() + " from line " + lineOf(context) : "");
            throw malformed(source, lineOf(mark), problem).causedBy(e);
        } catch (ReaderException e) {
            int at = Math.max(0, text.indexOf(e.getCodePoint()));
            int line = (int) text.substring(0, at + 1).lines().count();
            throw malformed(source, line, String.format(Locale.ROOT, "U+%04X is not allowed", e.getCodePoint()))
                    .causedBy(e);
        } catch (YAMLException | IllegalArgumentException e) {
            throw malformed(source, 1, String.valueOf(e.getMessage())).causedBy(e);
        }
    }

    private static int lineOf(@Nullable Mark mark) {
        return mark == null ? 1 : mark.getLine() + 1;
    }

    private static TenonException malformed(String source, int line, String problem) {
        return TenonException.badInput(
                "malformed_yaml",
                source + ":" + line + ": not valid YAML: " + problem,
                "Indent with spaces, close every bracket and quote, and quote text that holds ': ' or starts with a"
                        + " symbol.");
    }

    private Node stream() {
        events.getEvent();
        if (events.getEvent().is(Event.ID.StreamEnd)) {
            return new Scalar("", false, new Span(1, text.length(), text.length()));
        }
        Node root = node(1);
        events.getEvent();
        while (!events.getEvent().is(Event.ID.StreamEnd)) {
            Node more = node(1);
            if (!more.isAbsent()) {
                throw malformed(source, more.line(), "a second document starts here, and a file holds one object");
            }
            events.getEvent();
        }
        return root;
    }

    private Node node(int depth) {
        NodeEvent event = (NodeEvent) events.getEvent();
        if (event instanceof AliasEvent) {
            return alias(event, depth);
        }
        int nodesBefore = nodes++;
        int deepestBefore = deepest;
        deepest = 0;
        reach(depth, event);
        Node node;
        if (event instanceof ScalarEvent scalar) {
            node = new Scalar(
                    spelling(scalar.getValue()), !scalar.isPlain() || scalar.getTag() != null, span(event, end(event)));
        } else {
            CollectionStartEvent start = (CollectionStartEvent) event;
            node = event.is(Event.ID.MappingStart) ? mapping(start, depth) : sequence(start, depth);
        }
        if (event.getAnchor() != null) {
            anchors.put(event.getAnchor(), new Anchored(node, nodes - nodesBefore, deepest - depth));
        }
        deepest = Math.max(deepest, deepestBefore);
        return node;
    }

    private String spelling(String value) {
        String usual = USUAL.get(value);
        return usual != null ? usual : spellings.computeIfAbsent(value, Function.identity());
    }

    private void reach(int depth, Event event) {
        deepest = Math.max(deepest, depth);
        if (depth > MAX_DEPTH) {
            throw tooLarge(event, "values are nested more than " + MAX_DEPTH + " deep");
        }
    }

    private Node alias(NodeEvent event, int depth) {
        Anchored anchored = anchors.get(event.getAnchor());
        if (anchored == null) {
            throw malformed(source, lineOf(event.getStartMark()), "*" + event.getAnchor() + " names no earlier anchor");
        }
        reach(depth + anchored.depth(), event);
        nodes += anchored.size();
        aliased += anchored.size();
        if (aliased > MAX_ALIASED) {
            throw tooLarge(event, "aliases stand for more than " + MAX_ALIASED + " values");
        }
        return anchored.node() instanceof Scalar scalar
                ? new Scalar(scalar.text(), scalar.quoted(), span(event, end(event)))
                : anchored.node();
    }

    private TenonException tooLarge(Event event, String problem) {
        return TenonException.badInput(
                "limit_exceeded",
                source + ":" + lineOf(event.getStartMark()) + ": " + problem,
                "Simplify the document, or keep the data in a file of the object.");
    }

    private Sequence sequence(CollectionStartEvent start, int depth) {
        List<Node> items = new ArrayList<>();
        int end = end(start);
        while (!events.checkEvent(Event.ID.SequenceEnd)) {
            Event next = events.peekEvent();
            items.add(node(depth + 1));
            end = Math.max(end(next), items.get(items.size() - 1).span().end());
        }
        Event close = events.getEvent();
        return new Sequence(items, start.isFlow(), span(start, start.isFlow() ? end(close) : end));
    }

    private Mapping mapping(CollectionStartEvent start, int depth) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        List<Node> merged = new ArrayList<>();
        int end = end(start);
        while (!events.checkEvent(Event.ID.MappingEnd)) {
            Node keyNode = node(depth + 1);
            if (!(keyNode instanceof Scalar key)) {
                throw malformed(source, keyNode.line(), "a key must be text");
            }
            Event next = events.peekEvent();
            Node value = node(depth + 1);
            end = Math.max(end(next), value.span().end());
            if (key.text().equals("<<") && !key.quoted()) {
                merged.addAll(value instanceof Sequence several ? several.items() : List.of(value));
            } else {
                add(entries, new Entry(key, value));
            }
        }
        for (Node node : merged) {
            if (!(node instanceof Mapping defaults)) {
                throw malformed(source, node.line(), "<< takes a mapping");
            }
            defaults.entries().forEach(entries::putIfAbsent);
        }
        Event close = events.getEvent();
        return new Mapping(FewEntries.ifFew(entries), start.isFlow(), span(start, start.isFlow() ? end(close) : end));
    }

    private void add(Map<String, Entry> entries, Entry entry) {
        Entry earlier = entries.putIfAbsent(entry.key().text(), entry);
        if (earlier != null) {
            throw TenonException.badInput(
                    "duplicate_key",
                    source + ":" + entry.key().line() + ": duplicate key '"
                            + entry.key().text() + "', first used on line "
                            + earlier.key().line(),
                    "Remove one of them, or give it another name.");
        }
    }

    private Span span(Event event, int end) {
        int start = offset(event.getStartMark());
        while (start < end && (text.charAt(start) == '&' || text.charAt(start) == '!')) {
            while (start < end && !Character.isWhitespace(text.charAt(start))) {
                start++;
            }
            while (start < end && Character.isWhitespace(text.charAt(start))) {
                start++;
            }
        }
        int last = end;
        while (last > start && Character.isWhitespace(text.charAt(last - 1))) {
            last--;
        }
        return new Span(lineOf(event.getStartMark()), start, last);
    }

    private int end(Event event) {
        return offset(event.getEndMark());
    }

    private int offset(Mark mark) {
        return offsets == null ? mark.getIndex() : offsets[mark.getIndex()];
    }
}
