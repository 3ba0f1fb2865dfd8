package dev.tenon.core.model.structure;

import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.lineage.Renaming;
import dev.tenon.core.model.schema.AttributeUses;
import dev.tenon.core.model.schema.Claim;
import dev.tenon.core.model.schema.Schemas;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Biliris's "own ref", for components and attributes: an object has one owner, and goes with it. */
public final class Ownership {
    /** A version's claim to an object that another owns. */
    public record Dispute(Claim claim, Version owner, TenonException refusal) {}

    private final Binder binder;
    private final Databases databases;
    private final Schemas schemas;
    private final WhereUsed whereUsed;
    private final Map<VersionId, Map<String, List<Claim>>> claims = new HashMap<>();

    public Ownership(Binder binder) {
        this.binder = binder;
        databases = binder.databases();
        schemas = new Schemas(binder);
        whereUsed = new WhereUsed(binder);
    }

    private Map<String, List<Claim>> claimsByName(Version version) {
        return claims.computeIfAbsent(
                version.id(),
                id -> Claim.in(schemas, version).stream()
                        .collect(Collectors.groupingBy(
                                claim -> Names.fold(claim.name()), LinkedHashMap::new, Collectors.toList())));
    }

    public List<Claim> claimsOf(Version version) {
        return claimsByName(version).values().stream().flatMap(List::stream).toList();
    }

    public List<Claim> claimsOf(Version version, String name) {
        return claimsByName(version).getOrDefault(Names.fold(name), List.of());
    }

    /** Every version that claims an object, earlier ones too. */
    public List<Version> ownersOf(String name) {
        return whereUsed.direct(name).stream()
                .filter(user -> !claimsOf(user, name).isEmpty())
                .toList();
    }

    /**
     * Whether a version speaks for its object, as seen from a database: it is the default or the newest, and the object has
     * not gone on under another name. An earlier version does not, or nothing could ever change hands.
     */
    public boolean isCurrent(Version version, String from) {
        List<Catalog> visible = databases.searchOrder(from).stream()
                .filter(databases::knows)
                .map(databases::catalog)
                .toList();
        // A release carries no note of a renaming, so any database may know of it.
        boolean isRenamed = databases.names().stream()
                .flatMap(database -> Renaming.laterNames(databases.catalog(database), version.name()).stream())
                .anyMatch(later -> visible.stream().anyMatch(catalog -> catalog.has(later)));
        return !isRenamed
                && visible.stream()
                        .filter(catalog -> catalog.has(version.name()))
                        .limit(1)
                        .anyMatch(home -> home.name().equals(version.database())
                                && (home.versionsAfter(version.name(), version.number())
                                                .isEmpty()
                                        || Defaults.of(home, version.name())
                                                .filter(usual -> usual.id().equals(version.id()))
                                                .isPresent()));
    }

    /** Owners in other projects or in somebody's private database are met when they come to the same database. */
    public List<Dispute> disputes(Version version) {
        List<Dispute> disputes = new ArrayList<>();
        for (Claim claim : claimsOf(version)) {
            ownersOf(claim.name()).stream()
                    .filter(owner -> !isOneObject(owner, version) && isCurrent(owner, version.database()))
                    .findFirst()
                    .ifPresent(owner -> disputes.add(new Dispute(
                            claim,
                            owner,
                            TenonException.refused(
                                    "already_owned",
                                    place(version, claim) + ": '" + claim.name() + "' is owned by " + owner
                                            + ", and can have one owner only",
                                    claim.isLine()
                                            ? "Leave out 'owned', or give " + version.name()
                                                    + " an object of its own that extends it."
                                            : "Give " + version.name()
                                                    + " an object of its own that extends it, or first take it out of "
                                                    + owner.name() + "."))));
        }
        return disputes;
    }

    private boolean isOneObject(Version one, Version other) {
        return Names.same(one.name(), other.name()) || wasCalled(one, other.name()) || wasCalled(other, one.name());
    }

    private boolean wasCalled(Version version, String name) {
        return Renaming.formerNames(databases, version.name()).stream().anyMatch(former -> Names.same(former, name));
    }

    /** Refs may lead in a circle, but then each owner would be deleted with what it owns. */
    public void requireNoCircle(Version version) {
        Set<VersionId> seen = new HashSet<>();
        for (Claim claim : claimsOf(version)) {
            Deque<Version> pending = new ArrayDeque<>(
                    binder.resolve(version, claim.reference()).stream().toList());
            while (!pending.isEmpty()) {
                Version owned = pending.pop();
                if (owned.id().equals(version.id()) || (!claim.isLine() && Names.same(owned.name(), version.name()))) {
                    throw TenonException.refused(
                            "cycle",
                            place(version, claim) + ": through '" + claim.name() + "', " + version.name()
                                    + " would own itself",
                            "Make one of the references a ref without 'owned'.");
                }
                if (seen.add(owned.id())) {
                    claimsOf(owned)
                            .forEach(next ->
                                    binder.resolve(owned, next.reference()).ifPresent(pending::push));
                }
            }
        }
    }

    /** The current versions whose values a version's declarations may have turned into claims. */
    public List<Version> governedBy(Version type) {
        boolean declaresOwned = AttributeUses.isTyped(databases.document(type))
                && schemas.of(type).declarations().values().stream()
                        .anyMatch(declaration -> declaration.type().owns());
        return declaresOwned
                ? whereUsed.withAllAbove(whereUsed.direct(type)).stream()
                        .filter(user -> user.database().equals(type.database()) && isCurrent(user, type.database()))
                        .toList()
                : List.of();
    }

    private String place(Version version, Claim claim) {
        return schemas.place(version, claim.use().written());
    }
}
