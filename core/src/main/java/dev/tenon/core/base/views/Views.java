package dev.tenon.core.base.views;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Shape;
import dev.tenon.core.base.formats.DrawingFormat;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A document's views. Their {@code from} keys join them into trees, so one path of maps leads from any to another. */
public final class Views {
    /** Where a designer defines maps, from the top of the workspace. */
    public static final String SETTINGS = ".tenon/settings.yaml";

    public static final int MAX_VIEWS = 100;

    private final Shape shape;
    private final Map<String, View> views = new LinkedHashMap<>();
    private final List<Pair> pairs = new ArrayList<>();

    private Views(Document document) {
        shape = document.shape();
        document.section("views").entries().forEach((name, entry) -> add(ViewReader.read(shape, entry)));
        for (View view : views.values()) {
            View.Link link = view.link();
            if (link != null) {
                pairs.add(checked(new Pair(source(view, link), view, link)));
            }
        }
        views.values().forEach(this::root);
    }

    /** Refuses, with file and line, views that cannot work. */
    public static Views of(Document document) {
        return new Views(document);
    }

    public static boolean areIn(Document document) {
        return document.value("views").isPresent();
    }

    private void add(View view) {
        if (views.size() == MAX_VIEWS) {
            throw shape.error(
                    view.written(), "a document may have at most " + MAX_VIEWS + " views", "Split the object.");
        }
        String folded = Names.fold(view.location()) + "/";
        for (View other : views.values()) {
            String theirs = Names.fold(other.location()) + "/";
            if (folded.startsWith(theirs) || theirs.startsWith(folded)) {
                throw shape.error(
                        view.written(),
                        "the views '" + other + "' and '" + view + "' overlap at " + view.path(),
                        "Give each its own file or folder.");
            }
        }
        views.put(view.name(), view);
    }

    private View source(View view, View.Link link) {
        View source = views.get(link.from());
        if (source == null) {
            throw shape.error(
                    view.written(),
                    "'" + view + "' is made from '" + link.from() + "', which is not a view",
                    choices(link.from()));
        }
        return source;
    }

    private Pair checked(Pair pair) {
        if (pair.link().map().isEmpty()
                && (pair.view().format().isEmpty()
                        || pair.source()
                                .format()
                                .filter(DrawingFormat::isReadable)
                                .isEmpty())) {
            throw shape.error(
                    pair.view().written(),
                    "no built-in map turns " + pair.source().path() + " into "
                            + pair.view().path(),
                    "Those go from .igs, .iges or .dxf to one of these or .svg. Name your own with 'map', and define it in "
                            + SETTINGS + ".");
        }
        return pair;
    }

    /** The view that a tree starts from. */
    public View root(View view) {
        List<View> path = new ArrayList<>(List.of(view));
        for (View at = view; at.link() != null; ) {
            at = source(at, at.link());
            if (path.contains(at)) {
                throw shape.error(
                        view.written(),
                        "views are made from one another in a circle: "
                                + path.stream().map(View::name).collect(Collectors.joining(" > ")) + " > " + at,
                        "Take out one 'from'. One is enough for two views to follow each other both ways.");
            }
            path.add(at);
        }
        return path.get(path.size() - 1);
    }

    /** A view may be missing only if another in its tree is there to make it from. */
    public void requireContent(Collection<String> paths) {
        Set<View> present = views.values().stream()
                .filter(view -> paths.stream().anyMatch(view::holds))
                .map(this::root)
                .collect(Collectors.toSet());
        for (View view : views.values()) {
            if (!present.contains(root(view))) {
                throw TenonException.refused(
                        "missing_file",
                        shape.place(root(view).written()) + ": there is no "
                                + root(view).path() + ", nor any view to make it from",
                        "Paths start at the workspace's top folder. Correct it, or take it out of 'views'.");
            }
        }
    }

    public List<View> all() {
        return List.copyOf(views.values());
    }

    public List<Pair> pairs() {
        return pairs;
    }

    public List<Pair> pairsOf(View view) {
        return pairs.stream().filter(pair -> pair.touches(view)).toList();
    }

    public View named(String name) {
        View view = views.get(name);
        if (view == null) {
            throw TenonException.refused("unknown_view", shape.source() + " has no view '" + name + "'", choices(name));
        }
        return view;
    }

    private String choices(String typed) {
        return Spelling.suggestion(typed, views.keySet()) + "The views are " + String.join(", ", views.keySet()) + ".";
    }
}
