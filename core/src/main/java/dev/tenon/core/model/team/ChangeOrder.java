package dev.tenon.core.model.team;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Label;
import dev.tenon.format.Caller;
import dev.tenon.format.Hashes;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.trust.Decision;
import dev.tenon.format.trust.Manifest;
import dev.tenon.format.trust.SignedRelease;
import dev.tenon.format.trust.Veto;
import dev.tenon.format.yaml.Fields;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A proposal to release one configuration under one label. It lies in a project and never changes; what people decide
 * lies beside it.
 *
 * @param version as built, it is the configuration
 * @param receiver the name of the database that the release is for
 * @param asked the members who could sign when it was opened
 */
public record ChangeOrder(
        String project,
        int number,
        VersionId version,
        String receiver,
        Manifest manifest,
        String quantities,
        Decision proposal,
        List<String> asked) {
    private static final String DECISIONS = "decisions";
    private static final String WITHDRAWN = "withdrawn";

    /** Those of every project, oldest first in each. */
    public static List<ChangeOrder> all(Databases databases) {
        return databases.sharedNames().stream()
                .map(databases::catalog)
                .flatMap(project -> IntStream.rangeClosed(1, newestNumber(project))
                        .mapToObj(number -> ifReadable(project, number))
                        .flatMap(Optional::stream))
                .toList();
    }

    /** An order can never be removed, so one that was spoiled by hand must not stop every command. */
    private static Optional<ChangeOrder> ifReadable(Catalog project, int number) {
        try {
            return of(project, number);
        } catch (TenonException malformed) {
            return Optional.empty();
        }
    }

    public static int newestNumber(Catalog project) {
        return project.highest(Layout.ORDERS, any -> true);
    }

    public static Optional<ChangeOrder> of(Catalog project, int number) {
        Fields fields = project.fields(Layout.numbered(Layout.ORDERS, number, ""));
        if (fields.isEmpty()) {
            return Optional.empty();
        }
        Decision proposal = Decision.read(fields.fields("proposal"));
        String quantities = fields.text("quantities");
        return Optional.of(new ChangeOrder(
                project.name(),
                number,
                VersionId.parse(fields.text("version")),
                fields.text("database"),
                new Manifest(
                        fields.text("database_id"),
                        fields.text("object"),
                        fields.text("label"),
                        fields.text("id"),
                        proposal.designer(),
                        fields.text("checksums"),
                        fields.text("structure"),
                        Hashes.sha256(quantities)),
                quantities,
                proposal,
                fields.texts("asked")));
    }

    public void store(Catalog catalog) {
        catalog.put(
                path(""),
                new Fields()
                        .put("id", id())
                        .put("version", version.toString())
                        .put("database", receiver)
                        .put("database_id", manifest.database())
                        .put("object", manifest.object())
                        .put("label", label())
                        .put("checksums", manifest.checksums())
                        .put("structure", manifest.structure())
                        .put("quantities", quantities)
                        .put("proposal", proposal.fields())
                        .put("asked", asked));
    }

    public String id() {
        return manifest.order();
    }

    public String label() {
        return manifest.label();
    }

    public String author() {
        return manifest.author();
    }

    /** What it is for, as in {@code feeder@v1.3}. */
    public String release() {
        return manifest.object() + "@" + label();
    }

    public boolean isFor(Catalog database, String object) {
        return manifest.database().equals(database.info().id()) && Names.same(manifest.object(), object);
    }

    /** Each person's last word, as it was recorded. Nothing is checked here. */
    public List<Decision> decisions(Databases databases) {
        return databases.catalog(project).fields(path(DECISIONS)).items(DECISIONS).stream()
                .map(Decision::read)
                .toList();
    }

    /** Replaces a person's decision, or with none removes it. */
    public void decide(Catalog catalog, String designer, Optional<Decision> decision) {
        Stream<Decision> others = catalog.fields(path(DECISIONS)).items(DECISIONS).stream()
                .map(Decision::read)
                .filter(other -> !other.isBy(designer));
        catalog.put(
                path(DECISIONS),
                new Fields()
                        .put(
                                DECISIONS,
                                Stream.concat(others, decision.stream())
                                        .map(Decision::fields)
                                        .toList()));
    }

    public void withdraw(Catalog catalog, Caller caller, String why) {
        catalog.put(
                path(WITHDRAWN),
                new Fields()
                        .put("designer", caller.designer())
                        .put("time", caller.now())
                        .put("why", why));
    }

    /** Empty in a workspace that does not know it. */
    public Optional<Catalog> receiverIn(Databases databases) {
        return Optional.of(receiver)
                .filter(databases::knows)
                .map(databases::catalog)
                .filter(known -> known.info().id().equals(manifest.database()));
    }

    public boolean isWithdrawn(Databases databases) {
        return databases.catalog(project).tree().exists(path(WITHDRAWN))
                || receiverIn(databases).stream()
                        .flatMap(known -> Veto.on(known, id()).stream())
                        .anyMatch(veto -> proposal.isBy(veto.designer()));
    }

    /** The release is all that says so, which makes it one step. */
    public boolean isReleased(Databases databases) {
        return receiverIn(databases)
                .flatMap(known -> SignedRelease.of(known, manifest.object(), label()))
                .filter(record -> record.order().equals(id()))
                .isPresent();
    }

    public boolean isLabelTaken(Databases databases) {
        return receiverIn(databases).stream()
                .flatMap(known -> Label.of(known, manifest.object()).stream())
                .anyMatch(given -> Names.same(given.text(), label()));
    }

    public boolean isOpen(Databases databases) {
        return !isLabelTaken(databases) && !isWithdrawn(databases);
    }

    public boolean awaits(Databases databases, String designer) {
        return asked.stream().anyMatch(name -> Names.same(name, designer))
                && isOpen(databases)
                && decisions(databases).stream().noneMatch(decision -> decision.isBy(designer));
    }

    /** How a command names it. */
    public String typed(Databases databases) {
        return number
                + (databases.sharedNames().stream()
                                        .filter(name -> !name.equals(DatabaseInfo.PUBLIC))
                                        .count()
                                > 1
                        ? " --in " + project
                        : "");
    }

    private String path(String kind) {
        return Layout.numbered(Layout.ORDERS, number, kind);
    }

    @Override
    public String toString() {
        return "change order " + number;
    }
}
