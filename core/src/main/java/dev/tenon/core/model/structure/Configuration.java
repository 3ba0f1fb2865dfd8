package dev.tenon.core.model.structure;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.schema.Uses;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Some versions and everything that they refer to, at any depth. Each is visited once, however many paths reach it. */
public final class Configuration {

    private static final class Member {
        final Version version;
        final @Nullable Member firstUser;
        final Map<String, Version> targets = new LinkedHashMap<>();
        final Map<String, Version> loops = new LinkedHashMap<>();

        /** The reference that is being followed from here. */
        String following = "";

        boolean finished;
        int height;

        Member(Version version, @Nullable Member firstUser) {
            this.version = version;
            this.firstUser = firstUser;
        }
    }

    private record Link(VersionId from, String reference) {}

    private final Binder binder;
    private final boolean complete;
    private final Map<VersionId, Member> members = new HashMap<>();
    private final List<Version> bottomUp = new ArrayList<>();

    private final Set<Link> cut = new HashSet<>();
    private boolean mustRestart;

    private Configuration(Binder binder, Collection<Version> roots, boolean complete) {
        this.binder = binder;
        this.complete = complete;
        do {
            mustRestart = false;
            members.clear();
            bottomUp.clear();
            roots.forEach(root -> visit(root, null, 0));
            for (int i = 0; i < bottomUp.size() && !cut.isEmpty(); i++) {
                loops(bottomUp.get(i)).values().forEach(target -> visit(target, null, 0));
            }
        } while (mustRestart);
    }

    /** Refuses a cycle, and a reference that means nothing. */
    public static Configuration of(Binder binder, Collection<Version> roots) {
        return new Configuration(binder, roots, true);
    }

    public static Configuration of(Binder binder, Version root) {
        return of(binder, List.of(root));
    }

    /** Refuses a cycle, and passes over references that mean nothing. */
    public static Configuration asFarAsItResolves(Binder binder, Collection<Version> roots) {
        return new Configuration(binder, roots, false);
    }

    private Member visit(Version version, @Nullable Member user, int depth) {
        Member known = members.get(version.id());
        if (known != null) {
            requireOneReading(known, version);
            return known;
        }
        Member member = new Member(version, user);
        members.put(version.id(), member);
        checkDepth(version, depth);
        for (String reference : version.bindings().keySet()) {
            Optional<Version> target = binder.resolve(version, reference);
            if (target.isPresent()) {
                member.following = reference;
                Member used =
                        cut.contains(new Link(version.id(), reference)) ? null : visit(target.get(), member, depth + 1);
                if (used == null || !used.finished) {
                    if (used != null) {
                        cutLoop(member, used);
                    }
                    member.loops.put(reference, target.get());
                    continue;
                }
                member.targets.put(reference, target.get());
                member.height = Math.max(member.height, used.height + 1);
            } else if (complete) {
                throw binder.unresolved(version, Reference.parse(reference));
            }
        }
        checkDepth(version, member.height);
        member.finished = true;
        bottomUp.add(version);
        return member;
    }

    /** A version is in a configuration once, so it cannot be both as a label fixes it and as it resolves today. */
    private void requireOneReading(Member known, Version again) {
        boolean sameWay = known.version.isLabelled() == again.isLabelled()
                && (!again.isLabelled()
                        || known.version.body().asBuilt().equals(again.body().asBuilt()));
        for (String reference : sameWay || binder.isAsBuilt() ? Set.<String>of() : known.targets.keySet()) {
            Version first = requireNonNull(known.targets.get(reference));
            Optional<Version> second = binder.resolve(again, reference);
            if (!second.map(Version::id).equals(Optional.of(first.id()))) {
                throw TenonException.refused(
                        "two_versions",
                        again + " is needed with " + first + " and also with "
                                + second.map(Version::toString).orElse("nothing")
                                + ", since a label fixes it as it was built",
                        "Use the release by its number and not its label, or use the same release in both places.");
            }
            requireOneReading(requireNonNull(members.get(first.id())), second.orElseThrow());
        }
    }

    /** Objects may refer to each other through ref attributes. The order holds if each circle is cut at one of those. */
    private void cutLoop(Member last, Member first) {
        for (Member step = last; step != null; step = step == first ? null : step.firstUser) {
            if (Uses.mayLoop(binder, step.version, step.following)) {
                cut.add(new Link(step.version.id(), step.following));
                mustRestart |= step != last;
                return;
            }
        }
        throw cycle(last, last.following, first);
    }

    private static void checkDepth(Version version, int levels) {
        if (levels > Binder.MAX_DEPTH) {
            throw TenonException.refused(
                    "limit_exceeded",
                    "the configuration around " + version + " is more than " + Binder.MAX_DEPTH + " levels deep",
                    "Flatten the structure.");
        }
    }

    private TenonException cycle(Member last, String reference, Member first) {
        List<Version> path = path(last.version);
        List<Version> loop = new ArrayList<>(path.subList(path(first.version).size() - 1, path.size()));
        loop.add(first.version);
        return TenonException.refused(
                "cycle",
                binder.placeOf(last.version, reference) + ": a cycle: " + describe(loop),
                "An object cannot contain itself. Remove one of these references, or have it name another version.");
    }

    public static String describe(List<Version> path) {
        return path.stream().map(Version::toString).collect(Collectors.joining(" > "));
    }

    public Binder binder() {
        return binder;
    }

    /** Every version after all that it refers to. */
    public List<Version> bottomUp() {
        return Collections.unmodifiableList(bottomUp);
    }

    public boolean contains(VersionId id) {
        return members.containsKey(id);
    }

    /** The references of a member that close a circle, whose targets may come after it in {@link #bottomUp}. */
    public Map<String, Version> loops(Version member) {
        return requireNonNull(members.get(member.id())).loops;
    }

    /** What each of a member's other references means. */
    public Map<String, Version> targets(Version member) {
        return requireNonNull(members.get(member.id())).targets;
    }

    /** One way from a root down to a member. */
    public List<Version> path(Version to) {
        Deque<Version> path = new ArrayDeque<>();
        for (Member member = members.get(to.id()); member != null; member = member.firstUser) {
            path.addFirst(member.version);
        }
        return List.copyOf(path);
    }
}
