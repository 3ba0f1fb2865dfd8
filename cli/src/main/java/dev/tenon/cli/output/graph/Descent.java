package dev.tenon.cli.output.graph;

import static java.util.Objects.requireNonNull;

import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** How some versions of one object descend from each other, within databases and across them. */
public final class Descent {
    /** One step of descent. {@code how} is empty for a derivation within one database. */
    public record Link(VersionId from, VersionId to, String how) {
        public boolean crossesDatabases() {
            return !how.isEmpty();
        }
    }

    private final Map<VersionId, Version> versions = new LinkedHashMap<>();
    private final List<Link> links = new ArrayList<>();

    public Descent(List<Version> all) {
        all.forEach(version -> versions.put(version.id(), version));
        for (Version version : all) {
            if (version.parent() != 0) {
                link(version.id().withNumber(version.parent()), version, "");
            }
            VersionId origin = version.origin();
            VersionId basis = version.provenance().basis();
            if (origin != null && isSource(origin, version)) {
                link(origin, version, version.id().isPrivate() ? "checkout" : "checkin");
            } else if (basis != null) {
                link(basis, version, "via a workspace");
            }
        }
    }

    /** Every workspace calls its own database private, so such an origin may well be someone else's version. */
    private boolean isSource(VersionId origin, Version copy) {
        Version source = versions.get(origin);
        return source != null
                && (!origin.isPrivate()
                        || (source.identity().equals(copy.identity())
                                && source.provenance()
                                        .creator()
                                        .equals(copy.provenance().creator())
                                && !copy.id().equals(source.origin())));
    }

    private void link(VersionId from, Version to, String how) {
        if (versions.containsKey(from)) {
            links.add(new Link(from, to.id(), how));
        }
    }

    public List<Link> links() {
        return links;
    }

    /** Each version after its sources, and otherwise by time. */
    public List<Version> inOrder() {
        List<Version> byTime = new ArrayList<>(versions.values());
        byTime.sort(Comparator.comparing(version -> version.provenance().created()));
        Map<VersionId, List<Link>> sources = links.stream().collect(Collectors.groupingBy(Link::to));
        Set<VersionId> seen = new HashSet<>();
        List<Version> ordered = new ArrayList<>();
        Deque<VersionId> pending = new ArrayDeque<>();
        for (Version start : byTime) {
            if (seen.add(start.id())) {
                pending.push(start.id());
            }
            while (!pending.isEmpty()) {
                Optional<VersionId> source = sources.getOrDefault(pending.element(), List.of()).stream()
                        .map(Link::from)
                        .filter(id -> !seen.contains(id))
                        .findFirst();
                if (source.isPresent()) {
                    seen.add(source.get());
                    pending.push(source.get());
                } else {
                    ordered.add(requireNonNull(versions.get(pending.pop())));
                }
            }
        }
        return ordered;
    }

    /** {@code group} gives the title of the frame that a version is drawn in. */
    public Graph graph(Function<Version, String> group) {
        Map<VersionId, Integer> places = new HashMap<>();
        List<Graph.Vertex> vertices = new ArrayList<>();
        for (Version version : versions.values()) {
            places.put(version.id(), vertices.size());
            vertices.add(new Graph.Vertex(
                    List.of(version.toString(), version.revision() + ", " + version.state()),
                    Graph.Look.of(version.state()),
                    group.apply(version)));
        }
        return new Graph(
                vertices,
                links.stream()
                        .map(link -> new Graph.Edge(
                                requireNonNull(places.get(link.from())),
                                requireNonNull(places.get(link.to())),
                                link.how(),
                                link.crossesDatabases()))
                        .toList());
    }
}
